import logging
import os

from celery import shared_task

from assessment.dashboards import summaries
from assessment.services import dispatch, execution, reruns
from sampling.importers import background

logger = logging.getLogger(__name__)

#: A fit that hangs is killed after this long. Its heartbeat stops with it, and the sweep takes over.
_LONGEST_FIT_SECONDS = 30 * 60


@shared_task(time_limit=_LONGEST_FIT_SECONDS)  # type: ignore[untyped-decorator]
def execute_run(run_id: int) -> None:
    execution.execute(run_id, abandon=_end_this_process)


def _end_this_process() -> None:
    """A sampler cannot be interrupted safely from outside. The worker starts another process in this one's place."""
    logger.warning("The run was cancelled in mid-fit, so its process ends. Celery will report it as lost.")
    os._exit(0)


@shared_task  # type: ignore[untyped-decorator]
def keep_up_to_date() -> None:
    dispatch.sweep()
    background.sweep()
    reruns.queue_due_reruns()
    summaries.refresh(when_quiet=True)
