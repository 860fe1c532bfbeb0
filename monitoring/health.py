"""Whether each part of the installation is up."""

import os
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from functools import partial
from pathlib import Path
from threading import Lock

from django.db import connection

from assessment.queues import QUICK, SLOW
from monitoring.models import User
from sampling.jobs import doorbell, signs

SCHEDULER = "scheduler"
_SECONDS_TO_ANSWER = 2


def worker_of(queue: str) -> str:
    return f"{queue}_worker"


def show_life(*parts: str) -> None:
    """For the health route and, through the file, for a container's own check."""
    for part in parts:
        signs.give(f"alive:{part}")
    if path := os.environ.get("MANZUA_ALIVE_FILE"):
        Path(path).touch()


def _shows_life(part: str) -> bool:
    return bool(signs.read(f"alive:{part}"))


def _database_answers() -> bool:
    try:
        User.objects.exists()
    finally:
        connection.close()  # This thread's own.
    return True


def _broker_answers() -> bool:
    doorbell.waiting()
    return True


PROBES: dict[str, Callable[[], bool]] = {
    "database": _database_answers,
    "broker": _broker_answers,
    **{part: partial(_shows_life, part) for part in (SCHEDULER, worker_of(QUICK), worker_of(SLOW))},
}
_threads, _lock = ThreadPoolExecutor(len(PROBES)), Lock()
_latest: dict[str, Future[bool]] = {}


def check(parts: Iterable[str]) -> dict[str, bool]:
    """A part that does not answer in time is down. Requests share a probe under way, so hung ones cannot pile up."""
    probes = {}
    with _lock:
        for part in parts:
            if part not in _latest or _latest[part].done():
                _latest[part] = _threads.submit(PROBES[part])
            probes[part] = _latest[part]
    wait(probes.values(), _SECONDS_TO_ANSWER)
    return {part: probe.done() and not probe.exception() and probe.result() for part, probe in probes.items()}
