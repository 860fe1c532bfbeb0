from celery import shared_task

from assessment.dashboards import summaries
from assessment.services import dispatch, execution, reruns
from sampling.importers import background

#: A fit that hangs is killed after this long. Its heartbeat stops with it, and the sweep takes over.
_LONGEST_FIT_SECONDS = 30 * 60


@shared_task(time_limit=_LONGEST_FIT_SECONDS)  # type: ignore[untyped-decorator]
def execute_run(run_id: int) -> None:
    execution.execute(run_id)


@shared_task  # type: ignore[untyped-decorator]
def keep_up_to_date() -> None:
    dispatch.sweep()
    background.sweep()
    reruns.queue_due_reruns()
    summaries.refresh(when_quiet=True)
