from celery import shared_task

from sampling.importers import background

#: An import that hangs is killed after this long, which rolls it back. The sweep then takes over.
_LONGEST_IMPORT_SECONDS = 60 * 60


@shared_task(time_limit=_LONGEST_IMPORT_SECONDS)  # type: ignore[untyped-decorator]
def work_on_batch(batch_id: int) -> None:
    background.work(batch_id)
