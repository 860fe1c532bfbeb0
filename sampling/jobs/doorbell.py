"""Tells the workers to look at a row. A message may be lost or repeated without harm: a sweep rings again."""

import logging
from typing import Any

from django.conf import settings
from django.db import transaction
from django.utils.module_loading import import_string
from kombu.exceptions import ChannelError, KombuError
from redis import RedisError

logger = logging.getLogger(__name__)

BROKER_ERRORS = (KombuError, ChannelError, RedisError, OSError)
_MOST_WAITING = 50


def _app() -> Any:
    """Loaded on first use, so that the commands which tell no worker do without Celery."""
    return import_string(settings.CELERY_APP)


def ring(task: str, pk: int | None, queue: str | None = None) -> None:
    """Once the row is committed. A broker that is down costs the caller a line in the log."""

    def send() -> None:
        try:
            _app().send_task(task, args=[] if pk is None else [pk], queue=queue)
        except BROKER_ERRORS as error:
            logger.warning("The broker cannot be reached, so a job waits until it is back (%s)", error)

    transaction.on_commit(send, robust=True)


def waiting(queue: str | None = None) -> int:
    """How many messages no worker has taken yet. Raises one of `BROKER_ERRORS` if the broker is down."""
    with _app().connection_for_write() as connection:
        name = queue or _app().conf.task_default_queue
        return int(connection.default_channel.queue_declare(name).message_count)


def is_worth_repeating(queue: str | None = None) -> bool:
    """Not while nobody answers, or the messages would pile up."""
    try:
        return waiting(queue) < _MOST_WAITING
    except BROKER_ERRORS:
        return False
