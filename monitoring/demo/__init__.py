"""The example installation that `manzua demo` sets up."""

from django.db import transaction

from assessment.models import Review, Run, Stock
from assessment.services.review import review_run
from monitoring.demo import green_lobster
from monitoring.models import DemoMark, User
from monitoring.roles import Role, save_with_new_password
from reports.services import publish
from sampling.models import CatchSeries, IndexSeries, LogEntry, Port


def holds_other_data() -> bool:
    """Whether the database has anything in it that the demo did not put there."""
    if not DemoMark.objects.exists():
        return any(model._default_manager.exists() for model in (User, Stock, CatchSeries, IndexSeries))
    return (
        Stock.objects.exclude(slug=green_lobster.SLUG).exists()
        or LogEntry.objects.exclude(by__username__in=Role.values).exists()
        or CatchSeries.objects.exclude(links__stock__slug=green_lobster.SLUG).exists()
        or IndexSeries.objects.exclude(links__stock__slug=green_lobster.SLUG).exists()
    )


@transaction.atomic
def load() -> list[Stock]:
    """The demo's stocks. One that is already here keeps whatever was done to it."""
    DemoMark.objects.get_or_create()
    return [Stock.objects.filter(slug=green_lobster.SLUG).first() or green_lobster.create()]


def publish_first_report(run: Run) -> None:
    """Approve and publish with no scientist, which the report then says."""
    if run.has_estimates:
        with transaction.atomic():
            if not hasattr(run, "review"):
                review_run(run, Review.Decision.APPROVED, "manzua demo", by=None)
            publish(Run.objects.get(pk=run.pk), by=None)


def reset_accounts() -> dict[Role, str]:
    """One account for each role, named after it, with a new password."""
    passwords = {
        role: save_with_new_password(User.objects.filter(username=role).first() or User(username=role.value), [role])
        for role in Role
    }
    User.objects.get(username=Role.SAMPLER).ports.add(*Port.objects.filter(code__in=("acarau", "itarema")))
    return passwords
