import logging
import os

from celery import shared_task

from assessment.derived import dashboard_sums
from assessment.services import dispatch, execution, reruns
from sampling.importers import background
from sampling.jobs import timings, watchdog
from sampling.jobs.periodic import take_steps

logger = logging.getLogger(__name__)


@shared_task  # type: ignore[untyped-decorator]
def execute_run(run_id: int) -> None:
    limit = watchdog.limited(dispatch.job_name(run_id), timings.LONGEST_FIT)
    execution.execute(run_id, abandon=_end_this_process, limit=limit)


def _end_this_process() -> None:
    """A sampler cannot be interrupted safely from outside. The worker starts another process in this one's place."""
    logger.warning("The run was cancelled in mid-fit, so its process ends. Celery will report it as lost.")
    os._exit(0)


@shared_task  # type: ignore[untyped-decorator]
def keep_up_to_date() -> None:
    take_steps(
        {
            "sweeping runs": dispatch.sweep,
            "sweeping imports": background.sweep,
            "queueing reruns": reruns.queue_due_reruns,
            "summing the dashboards": lambda: dashboard_sums.refresh(when_quiet=True),
        }
    )
