"""What is logged: our own events, and everybody's warnings, each of those once in a while."""

import logging
import os
import sys
from typing import Any

from django.core.exceptions import ImproperlyConfigured

_OURS = ("monitoring", "reports", "assessment", "sampling")
#: These tell their progress in the terminal themselves.
_IS_NARRATED = sys.argv[1:2] in (["assess"], ["demo"])
LEVEL = (os.environ.get("MANZUA_LOG_LEVEL") or ("WARNING" if _IS_NARRATED else "INFO")).upper()
if LEVEL not in logging.getLevelNamesMapping():
    raise ImproperlyConfigured(f"MANZUA_LOG_LEVEL must be DEBUG, INFO, WARNING or ERROR, not “{LEVEL}”")


class WithoutRepeats(logging.Filter):
    """A fault that lasts is met at every tick. Its line is let through once in five minutes."""

    SECONDS = 300

    def __init__(self) -> None:
        super().__init__()
        self._shown_at: dict[tuple[object, ...], float] = {}

    def filter(self, record: logging.LogRecord) -> bool:
        if record.levelno < logging.WARNING:
            return True
        # Celery's lines differ by a task's id or a countdown, so they are told apart by their wording alone.
        text = str(record.msg) if record.name.startswith("celery") else record.getMessage()
        key = record.name, text, record.exc_info[0] if record.exc_info else None
        recent = {each: at for each, at in self._shown_at.items() if 0 <= record.created - at < self.SECONDS}
        self._shown_at = {key: record.created} | recent
        return key not in recent


LOGGING: dict[str, Any] = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "{asctime} {levelname} {name}: {message}", "style": "{"}},
    "filters": {"without_repeats": {"()": WithoutRepeats}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain", "filters": ["without_repeats"]}},
    # At INFO, Celery alone would write three lines a tick.
    "root": {"handlers": ["stderr"], "level": "WARNING" if LEVEL == "INFO" else LEVEL},
    "loggers": {
        **{name: {"level": LEVEL} for name in _OURS},
        "django": {"handlers": [], "level": "NOTSET"},
        # A page that is not found, or a few requests waiting for a thread, is nothing to act on.
        "django.request": {"level": "ERROR"},
        "waitress.queue": {"level": "ERROR"},
    },
}
