from celery import shared_task

from monitoring.demo import background


@shared_task  # type: ignore[untyped-decorator]
def finish_demo() -> None:
    background.finish()
