"""The run's row is the truth, and the broker only a doorbell: a message may be lost or repeated without harm."""

import logging

from django.contrib.auth.base_user import AbstractBaseUser
from django.db import transaction
from django.db.models import F
from django.utils import timezone

from assessment.models import Run
from assessment.queues import QUICK, SLOW
from sampling.jobs import doorbell, signs, timings, watchdog
from sampling.language import Text, say

logger = logging.getLogger(__name__)

#: Each beat also tells the worker whether its run was cancelled.
HEARTBEAT = 2 * timings.PULSE
MOST_ATTEMPTS = 3


def ring(run: Run) -> None:
    """Tell a worker, once the row is committed. If the broker is down that is logged, and the sweep tries again."""
    doorbell.ring("assessment.tasks.execute_run", run.pk, _queue_of(run))


def job_name(run_id: int) -> str:
    return f"run {run_id}"


def sign_of(run: Run) -> str:
    """The key of the sign of life that stands in for the heartbeat while the database is locked or away."""
    return f"run:{run.pk}:{run.attempts}"


def claim(run_id: int, **fields: object) -> Run | None:
    """Take a queued run. Of any number of callers, only one gets it."""
    now = timezone.now()
    with transaction.atomic():
        claimed = Run.objects.filter(pk=run_id, state=Run.State.QUEUED).update(
            state=Run.State.RUNNING, attempts=F("attempts") + 1, started_at=now, touched_at=now, **fields
        )
        return Run.objects.select_related("analysis__stock", "snapshot").get(pk=run_id) if claimed else None


def write_claimed(run: Run, **fields: object) -> bool:
    """Update a run only if this claim still holds, so that a worker given up for dead cannot end it a second time."""
    held = Run.objects.filter(pk=run.pk, state=Run.State.RUNNING, attempts=run.attempts)
    return bool(held.update(touched_at=timezone.now(), **fields))


def cancel(run: Run, by: AbstractBaseUser) -> bool:
    """End a run that is queued or running. Returns False if it had ended already. Its worker finds its claim gone."""
    why = say("Cancelled by {name}. It runs again when asked to, or when its data or settings change.", name=str(by))
    under_way = Run.objects.filter(pk=run.pk, state__in=(Run.State.QUEUED, Run.State.RUNNING))
    fields = {"cancelled_by": by, "finished_at": timezone.now(), "message_json": why.model_dump()}
    if is_cancelled := bool(under_way.update(state=Run.State.CANCELLED, **fields)):
        logger.info("Run %s was cancelled", run.pk)
    return is_cancelled


def sweep() -> None:
    """Queue again the runs whose worker fell silent, up to a limit, and ring again for those that nobody took."""
    silent = Run.objects.filter(touched_at__lt=timezone.now() - timings.SILENCE_ALLOWED).order_by("pk")
    for run in silent.filter(state=Run.State.RUNNING):
        if signs.read(sign_of(run)):
            continue
        same = silent.filter(pk=run.pk, state=run.state, attempts=run.attempts)
        if why := _reason_to_give_up(run):
            if same.update(state=Run.State.FAILED, finished_at=timezone.now(), message_json=why.model_dump()):
                logger.error("Run %s failed: %s", run.pk, why.en)
        elif same.update(state=Run.State.QUEUED, message_json=None):
            logger.warning("Run %s lost its worker in attempt %s, and is queued again", run.pk, run.attempts)
    for run in silent.filter(state=Run.State.QUEUED).select_related("analysis"):
        if doorbell.is_worth_repeating(_queue_of(run)) and silent.filter(pk=run.pk).update(touched_at=timezone.now()):
            ring(run)


def _reason_to_give_up(run: Run) -> Text | None:
    if verdict := watchdog.verdict(job_name(run.pk)):
        return verdict
    if run.attempts >= MOST_ATTEMPTS:
        return say("The worker stopped {count} times during this run. Its log may tell why.", count=MOST_ATTEMPTS)
    return None


def _queue_of(run: Run) -> str:
    return SLOW if run.analysis.method.slow else QUICK
