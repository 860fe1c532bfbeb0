from celery import shared_task

from sampling.importers import background
from sampling.jobs import timings, watchdog


@shared_task  # type: ignore[untyped-decorator]
def work_on_batch(batch_id: int) -> None:
    with watchdog.limited(background.job_name(batch_id), timings.LONGEST_JOB):
        background.work(batch_id)
