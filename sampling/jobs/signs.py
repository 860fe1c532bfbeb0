"""Signs of life, and other short notes between processes.

They are kept beside the broker and not in the database, because SQLite lets nobody else write while an import's
transaction is open. Any of them may be lost, so nothing here raises, whether Redis is down or a file is garbled.
"""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from typing import Any

from django.core.cache import caches

from sampling.jobs import timings


def give(key: str, value: object = True, lasting: timedelta = timings.SILENCE_ALLOWED) -> None:
    with suppress(Exception):
        caches["signs"].set(key, value, max(lasting.total_seconds(), 1))


def read(key: str) -> Any:
    with suppress(Exception):
        return caches["signs"].get(key)
    return None


def withdraw(key: str) -> None:
    with suppress(Exception):
        caches["signs"].delete(key)


@contextmanager
def giving(key: str, value: Callable[[], object] = lambda: True) -> Iterator[None]:
    """Keeps the sign up for as long as the block lasts."""
    give(key, value())
    try:
        with repeating(lambda: give(key, value()), timings.PULSE):
            yield
    finally:
        withdraw(key)


@contextmanager
def repeating(action: Callable[[], None], interval: timedelta) -> Iterator[threading.Event]:
    """Calls `action` from another thread until the event that it gives is set, as the end of the block does."""
    done = threading.Event()

    def repeat() -> None:
        while not done.wait(interval.total_seconds()):
            action()

    thread = threading.Thread(target=repeat, daemon=True)
    thread.start()
    try:
        yield done
    finally:
        done.set()
        thread.join()
