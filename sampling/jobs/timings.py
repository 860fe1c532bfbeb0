"""How long things may take. The environment can change each; docs/running.md lists the variables."""

import os
from contextlib import suppress
from datetime import timedelta

from django.core.exceptions import ImproperlyConfigured

_WEEK_SECONDS = 7 * 24 * 3600


def from_environment(name: str, default_seconds: int, *, may_be_zero: bool = False) -> timedelta:
    text = os.environ.get(name) or str(default_seconds)
    with suppress(ValueError):
        if 0 < float(text) <= _WEEK_SECONDS or (may_be_zero and float(text) == 0):
            return timedelta(seconds=float(text))
    least = "from 0" if may_be_zero else "above 0"
    raise ImproperlyConfigured(f"{name} must be a number of seconds, {least} and up to {_WEEK_SECONDS}, not {text!r}.")


#: Between the scheduler's calls for periodic work.
TICK = from_environment("MANZUA_TICK_SECONDS", 5)
#: A job or a process that gives no sign of life for this long is taken for dead.
SILENCE_ALLOWED = from_environment("MANZUA_SILENCE_SECONDS", 90)
LONGEST_FIT = from_environment("MANZUA_LONGEST_FIT_SECONDS", 30 * 60)
#: An import, or one step of the periodic work.
LONGEST_JOB = from_environment("MANZUA_LONGEST_JOB_SECONDS", 60 * 60)
#: Between signs of life.
PULSE = min(timedelta(seconds=1), SILENCE_ALLOWED / 10)
