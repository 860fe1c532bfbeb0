"""The Celery app: on Redis when there is one, else on messages in the data folder."""

from typing import Any

from celery import Celery, signals
from django.conf import settings

from assessment.queues import QUICK
from monitoring import home
from sampling.jobs.timings import TICK

_MESSAGES = settings.HOME / home.BROKER_FOLDER / "messages"


def _broker() -> dict[str, Any]:
    if settings.REDIS_URL:
        # A request must not wait on a Redis that is down or frozen. Workers keep trying by the settings below.
        patience = {"socket_connect_timeout": 2, "socket_timeout": 2, "max_retries": 0}
        # The sweep makes acknowledgements needless, and one that timed out would stop its worker taking jobs for good.
        options = {"global_keyprefix": f"{settings.REDIS_PREFIX}:", "ack_emulation": False, **patience}
        return {"broker_url": settings.REDIS_URL, "broker_transport_options": options}
    return {
        "broker_url": "filesystem://localhost//",
        "broker_transport": "monitoring.file_broker:Transport",
        "broker_transport_options": {"data_folder_in": str(_MESSAGES)},
    }


app = Celery("manzua", include=["assessment.tasks", "monitoring.tasks", "reports.tasks", "sampling.tasks"])
app.set_default()
app.conf.update(
    **_broker(),
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    task_default_queue=QUICK,
    task_ignore_result=True,
    # The sweep repeats a lost message, so a request need not wait on a broker that is down.
    task_publish_retry=False,
    # Together, these keep a busy worker from holding a second job that an idle one could do.
    task_acks_late=True,
    worker_prefetch_multiplier=1,
    # A fit needs no broker to finish.
    worker_cancel_long_running_tasks_on_connection_loss=False,
    # No result is on its way from a process that has died, and a new one may be slow to start on a busy machine.
    worker_lost_wait=0.1,
    worker_proc_alive_timeout=60,
    worker_enable_remote_control=False,
    timezone=settings.TIME_ZONE,
    beat_schedule={
        "keep-up-to-date": {"task": "assessment.tasks.keep_up_to_date", "schedule": TICK},
        "keep-reports-up-to-date": {"task": "reports.tasks.keep_up_to_date", "schedule": 3 * TICK},
    },
)


def prepare_broker() -> None:
    if not settings.REDIS_URL:
        _MESSAGES.mkdir(parents=True, exist_ok=True)


@signals.setup_logging.connect  # type: ignore[untyped-decorator]
def _leave_logging_to_django(**_: object) -> None:
    """Celery sets up its own unless this signal has a receiver."""
