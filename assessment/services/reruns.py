"""From changes in the data to queued runs."""

import logging
from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import Any

from django.conf import settings
from django.db import OperationalError, transaction
from django.db.models import Q
from django.utils import timezone

from assessment.inputs.queries import inputs_of, query_of, subjects_of
from assessment.methods.method import DERIVED
from assessment.models import Analysis, PendingDerivation, PendingRerun, Run, Snapshot, Stock
from assessment.models.inputs import Inputs
from assessment.services import derivation, dispatch, series
from sampling.models import Change
from sampling.tables import BadInput

logger = logging.getLogger(__name__)

_CHANGES_AT_ONCE = 5000
#: The ends that leave an analysis without a result until someone asks again, or something changes.
HALTED = (Run.State.FAILED, Run.State.CANCELLED)


def queue_due_reruns() -> list[Run]:
    """Bring up to date whatever has had its data stop changing, or keep changing for too long."""
    derivation.announce_new_year()
    collect_changes()
    now = timezone.now()
    quiet = Q(pending__last_change_at__lte=now - timedelta(seconds=settings.RERUN_QUIET_SECONDS))
    overdue = Q(pending__first_change_at__lte=now - timedelta(seconds=settings.RERUN_LONGEST_WAIT_SECONDS))
    derivation.derive_each(Stock.objects.filter(quiet | overdue))
    collect_changes()
    due = Analysis.objects.filter(quiet | overdue, active=True)
    late = set(due.filter(overdue))
    in_order = sorted(due, key=lambda analysis: analysis.method.turn)
    return [run for each in in_order if (each in late or not awaits_derived_data(each)) and (run := _try(each))]


def _try(analysis: Analysis) -> Run | None:
    """An analysis whose input cannot be built stays pending, and holds up no other."""
    try:
        return refresh(analysis)
    except OperationalError:
        raise
    except Exception:
        logger.exception("The input of analysis %s could not be built", analysis.pk)
        now = timezone.now()
        PendingRerun.objects.update_or_create(
            analysis=analysis, defaults={"first_change_at": now, "last_change_at": now}
        )
        return None


def collect_changes() -> None:
    """Turn change notices into pending derivations and reruns.

    Notices are deleted by id once read. A cursor would skip one whose transaction began earlier but committed later.
    """
    while Change.objects.exists():
        with transaction.atomic():
            changes = list(Change.objects.select_for_update().order_by("pk")[:_CHANGES_AT_ONCE])
            for stock in Stock.objects.all():
                _mark(PendingDerivation, changes, derivation.subjects_of(stock), stock=stock)
            for analysis in Analysis.objects.filter(active=True).select_related("stock"):
                _mark(PendingRerun, changes, subjects_of(analysis), analysis=analysis)
            Change.objects.filter(pk__in=[change.pk for change in changes]).delete()


def _mark(pending: Any, changes: list[Change], subjects: set[str], **owner: Any) -> None:
    if times := [change.created_at for change in changes if change.is_about(subjects)]:
        _set_pending(pending, min(times), max(times), **owner)


def _set_pending(pending: Any, first: datetime, last: datetime, **owner: Any) -> None:
    pending.objects.update_or_create(
        **owner, defaults={"last_change_at": last}, create_defaults={"first_change_at": first, "last_change_at": last}
    )


def recheck_all() -> None:
    """Have every stock looked at again, as after an upgrade that may have changed a method."""
    Change.objects.bulk_create(Change(subject=stock.subject) for stock in Stock.objects.all())


def refresh(analysis: Analysis, *, force: bool = False, ring: bool = True) -> Run | None:
    """Queue a run, unless the last one had the same input, settings and method version.

    `force` repeats a run that has ended all the same. Without `ring` no worker is told: the caller will execute it.

    The records are read with no transaction open, which on SQLite would hold up every sampler. The analysis is marked
    as pending meanwhile, and the mark tells afterwards whether a change, or another caller, came in between.
    """
    as_of = timezone.now()
    _set_pending(PendingRerun, as_of, as_of, analysis=analysis)
    analysis = Analysis.objects.get(pk=analysis.pk)
    inputs = inputs_of(analysis)
    snapshot, run_settings = Snapshot.of(inputs), _full_settings(analysis, inputs)
    records_as_of = _records_as_of(analysis, as_of)
    with transaction.atomic():
        Analysis.objects.select_for_update().get(pk=analysis.pk)
        pending = PendingRerun.objects.filter(analysis=analysis)
        if not (pending.filter(last_change_at=as_of).delete()[0] or pending.update(first_change_at=as_of)):
            return None  # Another caller has already dealt with later records.
        last = analysis.runs.with_outline().first()
        if last and _matches(last, snapshot.sha256, run_settings) and (last.is_under_way or not force):
            return None
        analysis.runs.filter(state=Run.State.QUEUED).update(state=Run.State.REPLACED, finished_at=timezone.now())
        run = Run.objects.create(
            analysis=analysis,
            snapshot=snapshot.stored(),
            settings=run_settings,
            records_as_of=records_as_of,
            seed=run_settings.get("seed"),
            method_version=analysis.method.version,
        )
        if ring:
            dispatch.ring(run)
    return run


def run_now(analysis: Analysis, *, again: bool = True, ring: bool = True) -> Run:
    """The run to watch. Without `again`, a result for the same data and settings is not worked out anew."""
    last = analysis.runs.first()
    force = again or (last is not None and last.state in HALTED)
    return refresh(analysis, force=force, ring=ring) or analysis.runs.latest("pk")


def is_current(run: Run) -> bool:
    """Whether the analysis would be run on the same input, in the same way, today."""
    analysis = run.analysis
    if awaits_derived_data(analysis):
        return False
    if analysis.active and query_of(analysis.method).reads_records:
        # With no change waiting, the last run has today's input.
        if is_waiting(analysis):
            return False
        last = analysis.runs.with_outline().latest("pk")
        return _matches(run, last.snapshot.sha256, last.settings)
    inputs = inputs_of(analysis)
    return _matches(run, Snapshot.digest(inputs), _full_settings(analysis, inputs))


def awaits_derived_data(analysis: Analysis) -> bool:
    """Whether a series or table that it reads is yet to follow a change in the records."""
    return any(map(derivation.is_waiting, _deriving_stocks(analysis))) or any(
        is_busy(each) or _halted_run(each) for each in _index_makers(analysis)
    )


def halted_index_runs(analysis: Analysis) -> list[Run]:
    """The CPUE runs that were to bring its indices up to date, and ended without doing so."""
    return [run for each in _index_makers(analysis) if (run := _halted_run(each))]


def _deriving_stocks(analysis: Analysis) -> list[Stock]:
    """Those whose derived tables or catch it reads."""
    reads = analysis.reads
    slugs = {analysis.stock.slug} if reads & DERIVED else set()
    if "catch" in reads:
        keys = analysis.stock.catch_links.values_list("series__derivation", flat=True)
        slugs |= {key.partition("/")[0] for key in keys}
    return list(Stock.objects.filter(slug__in=slugs))


def _index_makers(analysis: Analysis) -> list[Analysis]:
    if "index" not in analysis.reads:
        return []
    indices = set(analysis.stock.index_links.values_list("series__derivation", flat=True))
    candidates = Analysis.objects.filter(method_name="cpue").select_related("stock")
    return [each for each in candidates if series.index_key(each) in indices]


def _halted_run(analysis: Analysis) -> Run | None:
    """Cancelling a mere repeat of the last finished run leaves nothing out of date."""
    runs = analysis.runs.with_outline().defer("result_json")
    if (last := runs.first()) is None or last.state not in HALTED:
        return None
    done = runs.filter(state=Run.State.FINISHED).first() if last.state == Run.State.CANCELLED else None
    return None if done and _matches(done, last.snapshot.sha256, last.settings) else last


def _records_as_of(analysis: Analysis, now: datetime) -> datetime:
    """When the oldest of what it reads was worked out, if that is yet to follow the records."""
    times = [now]
    for stock in filter(derivation.is_waiting, _deriving_stocks(analysis)):
        times += stock.derivations.values_list("as_of", flat=True)
    for each in _index_makers(analysis):
        if is_busy(each) or _halted_run(each):
            times += each.runs.filter(state=Run.State.FINISHED).values_list("records_as_of", flat=True)[:1]
    return min(times)


def is_busy(analysis: Analysis) -> bool:
    return is_waiting(analysis) or analysis.runs.filter(state__in=(Run.State.QUEUED, Run.State.RUNNING)).exists()


def about_to_rerun(analyses: Sequence[Analysis]) -> set[Analysis]:
    """Those that have a change, or derived data, to wait for."""
    notices = (
        Change.objects.all(),
        PendingDerivation.objects.all(),
        PendingRerun.objects.filter(analysis__active=True),
    )
    if not any(each.exists() for each in notices):  # Then only a CPUE run can be awaited.
        analyses = [each for each in analyses if "index" in each.method.reads]
    return {each for each in analyses if each.active and (is_waiting(each) or awaits_derived_data(each))}


def is_waiting(analysis: Analysis) -> bool:
    """Whether a change has been made that the analysis is yet to look at."""
    is_pending = PendingRerun.objects.filter(analysis=analysis).exists()
    return analysis.active and (is_pending or Change.about(subjects_of(analysis)).exists())


def _matches(run: Run, sha256: str, run_settings: dict[str, Any]) -> bool:
    return (run.snapshot.sha256, run.settings, run.method_version) == (
        sha256,
        run_settings,
        run.analysis.method.version,
    )


def _full_settings(analysis: Analysis, inputs: Inputs) -> dict[str, Any]:
    """With the defaults filled in, so that writing a default down is no change."""
    given = inputs.settings | analysis.settings
    try:
        return dict(analysis.method.settings.parse(given).model_dump(mode="json"))
    except BadInput:
        return dict(given)  # The run will say what is wrong with them.
