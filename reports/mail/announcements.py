from reports.mail import outbox
from reports.models import Report, Subscription, Withdrawal
from sampling.language import Text, say


def announce(report: Report) -> None:
    """Tell subscribers that a report was published, corrected or withdrawn. Call it within that transaction."""
    document, withdrawal = report.document, Withdrawal.objects.filter(report=report).first()
    values = {"title": document.title, "year": report.year}
    front = [
        document.advice,
        document.status,
        *(Text.joined([each.label, each.text], ". ") for each in document.notices),
    ]
    if withdrawal:
        subject = say("Advice for {year} withdrawn: {title}", **values)
        paragraphs = [say("This report was withdrawn, and its advice no longer stands."), withdrawal.reason]
    elif report.version > 1:
        subject = say("Advice for {year} corrected: {title}", **values)
        paragraphs = [say("This version replaces the one before it."), *front]
    else:
        subject, paragraphs = say("Advice for {year} published: {title}", **values), front
    event = f"report {report.pk} {'withdrawn' if withdrawal else 'published'}"
    message = outbox.Message(subject, [document.title, *paragraphs], report.get_absolute_url(), report.simulated)
    outbox.write(event, message, Subscription.objects.filter(reports=True))
