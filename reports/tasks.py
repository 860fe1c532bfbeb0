from celery import shared_task

from reports.compliance import release
from reports.mail import outbox
from reports.quota import releases


@shared_task  # type: ignore[untyped-decorator]
def keep_up_to_date() -> None:
    try:
        releases.count_seasons()
        release.refresh(when_quiet=True)
    finally:
        outbox.send_due()
