"""The example installation that `manzua demo` sets up."""

from django.db import transaction

from assessment.methods.method import Progress
from assessment.models import Analysis, Review, Run, Stock
from assessment.services.review import review_run
from monitoring.demo import green_biology, green_lobster, quota, red_lobster, targets
from monitoring.models import DemoMark, User
from monitoring.roles import Role, save_with_new_password
from reports.models import Draft, ReportPart
from reports.services import publish, save_draft
from sampling.models import Batch, CatchSeries, IndexSeries, LogEntry, Port, SamplingTarget

_SLUGS = (green_lobster.SLUG, red_lobster.SLUG)


def holds_other_data() -> bool:
    """Whether the database has anything in it that the demo did not put there."""
    if not DemoMark.objects.exists():
        return any(model._default_manager.exists() for model in (User, Stock, CatchSeries, IndexSeries, Batch))
    others = (
        Stock.objects.exclude(slug__in=_SLUGS),
        LogEntry.objects.filter(batch=None).exclude(by__username__in=Role.values),
        Batch.objects.filter(state=Batch.State.IMPORTED, options__simulated=False).exclude(
            by__username__in=Role.values
        ),
        *(
            model.objects.filter(derivation="", simulated=False).exclude(links__stock__slug__in=_SLUGS)
            for model in (CatchSeries, IndexSeries)
        ),
    )
    return any(rows.exists() for rows in others)


@transaction.atomic
def load(progress: Progress) -> list[Stock]:
    """The demo's stocks. One that is already here keeps whatever was done to it."""
    return [load_green(), load_red(progress)]


@transaction.atomic
def load_green() -> Stock:
    DemoMark.objects.get_or_create()
    stock = Stock.objects.filter(slug=green_lobster.SLUG).first()
    if stock is None:
        stock = green_lobster.create()
        green_biology.add(stock)
    return stock


def load_red(progress: Progress) -> Stock:
    """It counts as whole once it has a report."""
    if has_red_report():
        return Stock.objects.get(slug=red_lobster.SLUG)
    stock = red_lobster.create(progress)
    red_lobster.add_biology(stock, progress)
    return stock


def has_red_report() -> bool:
    return ReportPart.objects.filter(stock__slug=red_lobster.SLUG).exists()


def is_finished() -> bool:
    """The sampling targets come last."""
    return has_red_report() and SamplingTarget.history.filter(simulated=True).exists()


def is_reported(analysis: Analysis) -> bool:
    """Whether the stock's first report needs it."""
    method = analysis.method
    return bool(method.advice or method.quoted or "trips" in method.reads)


def publish_first_report(runs: list[Run]) -> None:
    """Approve and publish with no scientist, which the report then says. A model that reads lengths is preferred."""
    usable = [run for run in runs if run.has_estimates and not run.is_rejected]
    models = [run for run in usable if run.analysis.method.gives_advice]
    findings = [run for run in usable if run.analysis.method.quoted]
    if models:
        for run in (run for run in (*models, *findings) if not run.is_approved):
            review_run(run, Review.Decision.APPROVED, "manzua demo", by=None)
        chosen = max(models, key=lambda run: "lengths" in run.analysis.method.reads)
        # The site may be up, and somebody may just have accepted a landing.
        publish(save_draft(Draft(), [chosen, *findings], by=None), by=None, despite_newer_data=True)


def add_limits_and_targets() -> None:
    quota.record_limits()
    targets.add()


def reset_accounts() -> dict[Role, str]:
    """One account for each role, named after it, with a new password."""
    passwords = {
        role: save_with_new_password(User.objects.filter(username=role).first() or User(username=role.value), [role])
        for role in Role
    }
    User.objects.get(username=Role.SAMPLER).ports.add(*Port.objects.filter(code__in=("acarau", "itarema")))
    return passwords
