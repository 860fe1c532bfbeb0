"""The scheduler. What is due is in the database, so it keeps no file of its own."""

import logging
from typing import Any

from celery import beat

from monitoring import health
from sampling.jobs import doorbell, timings

logger = logging.getLogger(__name__)

_MOST_WAITING = 5


class Scheduler(beat.Scheduler):  # type: ignore[misc]
    def tick(self, *args: Any, **kwargs: Any) -> float:
        """Gives the seconds until the next. Nothing is sent while the workers are away or behind."""
        health.show_life(health.SCHEDULER)
        pause = min(timings.TICK, timings.SILENCE_ALLOWED / 3).total_seconds()
        try:
            if doorbell.waiting() < _MOST_WAITING:
                return min(float(super().tick(*args, **kwargs) or 0), pause)
        except doorbell.BROKER_ERRORS as error:
            logger.warning("The broker cannot be reached, so periodic work waits until it is back (%s)", error)
        return pause
