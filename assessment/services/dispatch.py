"""The run's row is the truth, and the broker only a doorbell: a message may be lost or repeated without harm."""

from datetime import timedelta

from celery import current_app
from django.contrib.auth.base_user import AbstractBaseUser
from django.db import transaction
from django.db.models import F
from django.utils import timezone

from assessment.models import Run
from assessment.queues import QUICK, SLOW
from sampling.language import say

#: Each beat also tells the worker whether its run was cancelled.
HEARTBEAT = timedelta(seconds=2)
SILENCE_ALLOWED = timedelta(seconds=90)
MOST_ATTEMPTS = 3


def ring(run: Run) -> None:
    """Tell a worker, once the row is committed. If the broker is down that is logged, and the sweep tries again."""
    queue = SLOW if run.analysis.method.slow else QUICK

    def send() -> None:
        current_app.send_task("assessment.tasks.execute_run", args=[run.pk], queue=queue)

    transaction.on_commit(send, robust=True)


def claim(run_id: int) -> Run | None:
    """Take a queued run. Of any number of callers, only one gets it."""
    now = timezone.now()
    with transaction.atomic():
        claimed = Run.objects.filter(pk=run_id, state=Run.State.QUEUED).update(
            state=Run.State.RUNNING, attempts=F("attempts") + 1, started_at=now, touched_at=now
        )
        return Run.objects.select_related("analysis", "snapshot").get(pk=run_id) if claimed else None


def write_claimed(run: Run, **fields: object) -> bool:
    """Update a run only if this claim still holds, so that a worker given up for dead cannot end it a second time."""
    held = Run.objects.filter(pk=run.pk, state=Run.State.RUNNING, attempts=run.attempts)
    return bool(held.update(touched_at=timezone.now(), **fields))


def cancel(run: Run, by: AbstractBaseUser) -> bool:
    """End a run that is queued or running. Returns False if it had ended already. Its worker finds its claim gone."""
    why = say("Cancelled by {name}. It runs again when asked to, or when its data or settings change.", name=str(by))
    under_way = Run.objects.filter(pk=run.pk, state__in=(Run.State.QUEUED, Run.State.RUNNING))
    fields = {"cancelled_by": by, "finished_at": timezone.now(), "message_json": why.model_dump()}
    return bool(under_way.update(state=Run.State.CANCELLED, **fields))


def sweep() -> None:
    """Queue again the runs whose worker fell silent, up to a limit, and ring again for those that nobody took."""
    now = timezone.now()
    silent = Run.objects.filter(touched_at__lt=now - SILENCE_ALLOWED)
    gave_up = say("The worker stopped {count} times during this run. Its log may tell why.", count=MOST_ATTEMPTS)
    silent.filter(state=Run.State.RUNNING, attempts__gte=MOST_ATTEMPTS).update(
        state=Run.State.FAILED, finished_at=now, message_json=gave_up.model_dump()
    )
    silent.filter(state=Run.State.RUNNING).update(state=Run.State.QUEUED, message_json=None)
    for run in silent.filter(state=Run.State.QUEUED).select_related("analysis"):
        silent.filter(pk=run.pk).update(touched_at=now)
        ring(run)
