"""Keeps one job from holding a worker for ever.

Compiled code cannot be interrupted safely, so the whole process ends, and the worker starts another in its place.
Celery's own time limit would leave no word of why, and is not watched while Redis is down.
"""

import faulthandler
import logging
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from sampling.jobs import signs, timings
from sampling.language import Text, say

logger = logging.getLogger(__name__)

_STDERR = 2


@contextmanager
def limited(job: str, longest: timedelta) -> Iterator[None]:
    """For a worker's process only. It ends if the block lasts too long, and the log then shows where it was."""
    deadline = time.monotonic() + longest.total_seconds()

    def look() -> None:
        # Code that hangs holding the interpreter's lock stops this thread too. This timer needs no lock.
        faulthandler.dump_traceback_later(2 * timings.SILENCE_ALLOWED.total_seconds(), exit=True, file=_STDERR)
        if time.monotonic() > deadline:
            logger.error("Stopping %s, which has taken more than %g s", job, longest.total_seconds())
            signs.give(_key(job), longest.total_seconds(), lasting=2 * timings.LONGEST_JOB)
            faulthandler.dump_traceback(_STDERR)
            os._exit(1)

    look()
    try:
        with signs.repeating(look, timings.PULSE):
            yield
    finally:
        faulthandler.cancel_dump_traceback_later()


def verdict(job: str) -> Text | None:
    """Why the job was lately stopped, if it was."""
    if (seconds := signs.read(_key(job))) is None:
        return None
    return say("It was stopped for taking longer than allowed ({minutes:g} min).", minutes=round(seconds / 60, 2))


def forget(job: str) -> None:
    signs.withdraw(_key(job))


def _key(job: str) -> str:
    return f"overdue:{job.replace(' ', ':')}"
