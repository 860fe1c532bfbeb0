"""Periodic work, in steps that cannot starve each other."""

import logging
from collections.abc import Callable, Mapping

from django.db import OperationalError, connection

from sampling.jobs import timings, watchdog

logger = logging.getLogger(__name__)


def take_steps(steps: Mapping[str, Callable[[], object]]) -> None:
    """One that raises is tried again at the next turn. One that hung is left out until the watchdog forgets it."""
    for name, step in steps.items():
        if watchdog.verdict(name):
            continue
        try:
            with watchdog.limited(name, timings.LONGEST_JOB):
                step()
        except OperationalError as error:
            logger.warning("The database cannot be used, so %s waits (%s)", name, error)
            connection.close()
        except Exception:
            logger.exception("An error stopped %s", name)
