"""The Celery app: on Redis when there is one, else on messages in the data folder."""

import os
from pathlib import Path
from typing import Any

from celery import Celery, signals
from django.conf import settings

from assessment.queues import QUICK

_TICK_SECONDS = 5
BROKER_FOLDER = settings.HOME / "broker"


def _broker() -> dict[str, Any]:
    if settings.REDIS_URL:
        options = {"global_keyprefix": f"{settings.REDIS_PREFIX}:", "socket_connect_timeout": 2}
        return {"broker_url": settings.REDIS_URL, "broker_transport_options": options}
    messages = str(BROKER_FOLDER / "messages")
    return {
        "broker_url": "filesystem://localhost//",
        "broker_transport_options": {
            "data_folder_in": messages,
            "data_folder_out": messages,
            "control_folder": str(BROKER_FOLDER / "control"),
        },
    }


app = Celery("manzua", include=["assessment.tasks", "reports.tasks", "sampling.tasks"])
app.set_default()
app.conf.update(
    **_broker(),
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    task_default_queue=QUICK,
    task_ignore_result=True,
    # The sweep repeats a lost message, so a request need not wait on a broker that is down.
    task_publish_retry=False,
    worker_prefetch_multiplier=1,
    worker_enable_remote_control=False,
    worker_hijack_root_logger=False,
    timezone=settings.TIME_ZONE,
    beat_schedule={
        "keep-up-to-date": {
            "task": "assessment.tasks.keep_up_to_date",
            "schedule": _TICK_SECONDS,
            "options": {"expires": 12 * _TICK_SECONDS},
        },
        "keep-reports-up-to-date": {
            "task": "reports.tasks.keep_up_to_date",
            "schedule": 3 * _TICK_SECONDS,
            "options": {"expires": 6 * _TICK_SECONDS},
        },
    },
)


def prepare_broker() -> None:
    if not settings.REDIS_URL:
        (BROKER_FOLDER / "messages").mkdir(parents=True, exist_ok=True)


def _touch_alive_file(**_: object) -> None:
    """A sign of life for a container's health check: workers give it by heartbeat, the scheduler by each tick."""
    if path := os.environ.get("MANZUA_ALIVE_FILE"):
        Path(path).touch()


signals.heartbeat_sent.connect(_touch_alive_file)
signals.after_task_publish.connect(_touch_alive_file)
