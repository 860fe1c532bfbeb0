"""From changes in the data to queued runs."""

from datetime import timedelta
from typing import Any

from django.conf import settings
from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from assessment.inputs.queries import inputs_of, subjects_of
from assessment.models import Analysis, PendingRerun, Run, Snapshot
from assessment.services import dispatch
from sampling.models import Change
from sampling.tables import BadInput

_CHANGES_AT_ONCE = 5000


def queue_due_reruns() -> list[Run]:
    """Refresh each analysis whose data has stopped changing, or has been changing for too long."""
    collect_changes()
    now = timezone.now()
    quiet = Q(pending__last_change_at__lte=now - timedelta(seconds=settings.RERUN_QUIET_SECONDS))
    overdue = Q(pending__first_change_at__lte=now - timedelta(seconds=settings.RERUN_LONGEST_WAIT_SECONDS))
    return [run for analysis in Analysis.objects.filter(quiet | overdue, active=True) if (run := refresh(analysis))]


def collect_changes() -> None:
    """Turn change notices into pending reruns.

    Notices are deleted by id once read. A cursor would skip one whose transaction began earlier but committed later.
    """
    while Change.objects.exists():
        with transaction.atomic():
            changes = list(Change.objects.select_for_update().order_by("pk")[:_CHANGES_AT_ONCE])
            for analysis in Analysis.objects.filter(active=True).select_related("stock"):
                subjects = subjects_of(analysis)
                if times := [change.made_at for change in changes if change.subject in subjects]:
                    PendingRerun.objects.update_or_create(
                        analysis=analysis,
                        defaults={"last_change_at": max(times)},
                        create_defaults={"first_change_at": min(times), "last_change_at": max(times)},
                    )
            Change.objects.filter(pk__in=[change.pk for change in changes]).delete()


def recheck_all() -> None:
    """Have every analysis looked at again, as after an upgrade that may have changed a method."""
    Change.objects.bulk_create(Change(subject=analysis.subject) for analysis in Analysis.objects.all())


@transaction.atomic
def refresh(analysis: Analysis, *, force: bool = False, ring: bool = True) -> Run | None:
    """Queue a run, unless the last one had the same input, settings and method version.

    `force` repeats a run that has ended all the same. Without `ring` no worker is told: the caller will execute it.
    """
    analysis = Analysis.objects.select_for_update().get(pk=analysis.pk)
    PendingRerun.objects.filter(analysis=analysis).delete()
    snapshot, run_settings = Snapshot.of(inputs_of(analysis)), _full_settings(analysis)
    last = analysis.runs.first()
    if last and _matches(last, snapshot.sha256, run_settings) and (last.is_under_way or not force):
        return None
    analysis.runs.filter(state=Run.State.QUEUED).update(state=Run.State.CANCELLED, finished_at=timezone.now())
    run = Run.objects.create(
        analysis=analysis,
        snapshot=snapshot,
        settings=run_settings,
        seed=run_settings.get("seed"),
        method_version=analysis.method.version,
    )
    if ring:
        dispatch.ring(run)
    return run


def is_current(run: Run) -> bool:
    """Whether the analysis would be run on the same input, in the same way, today."""
    return _matches(run, Snapshot.digest(inputs_of(run.analysis)), _full_settings(run.analysis))


def is_waiting(analysis: Analysis) -> bool:
    """Whether a change has been made that the analysis is yet to look at."""
    changes = Change.objects.filter(subject__in=subjects_of(analysis))
    return analysis.active and (hasattr(analysis, "pending") or changes.exists())


def _matches(run: Run, sha256: str, run_settings: dict[str, Any]) -> bool:
    return (run.snapshot.sha256, run.settings, run.method_version) == (
        sha256,
        run_settings,
        run.analysis.method.version,
    )


def _full_settings(analysis: Analysis) -> dict[str, Any]:
    """With the defaults filled in, so that writing a default down is no change."""
    try:
        return dict(analysis.method.settings.parse(analysis.settings).model_dump(mode="json"))
    except BadInput:
        return dict(analysis.settings)  # The run will say what is wrong with them.
