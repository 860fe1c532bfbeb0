from celery import shared_task

from reports.compliance import release
from reports.mail import outbox
from reports.quota import releases
from sampling.jobs.periodic import take_steps


@shared_task  # type: ignore[untyped-decorator]
def keep_up_to_date() -> None:
    take_steps(
        {
            "counting the seasons": releases.count_seasons,
            "sending e-mail": outbox.send_due,
            "counting breaches": lambda: release.refresh(when_quiet=True),
        }
    )
