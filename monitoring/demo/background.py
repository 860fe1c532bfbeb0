"""Has a worker prepare the simulated stock while the site is up, and tells the pages how far it is.

What is in the database shows what is left to do, so the job can be cut off and repeated at any point.
"""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from typing import Any, NamedTuple

from django.db import DatabaseError, connection
from django.http import HttpRequest

from assessment.methods.method import Progress
from assessment.models import Analysis, Run, Stock
from assessment.queues import SLOW
from assessment.services.execution import analyses_in_order, bring_up_to_date
from monitoring import demo
from monitoring.models import DemoMark
from monitoring.summaries import refresh_all
from sampling.jobs import doorbell, signs, timings, watchdog
from sampling.language import Text, say

logger = logging.getLogger(__name__)

_SIGN = "demo"
#: It stops the job from being tried again, until the demo is started anew.
_FAILURE_LASTS = timedelta(days=7)
_PAGES_THAT_FOLLOW = ("reports:home", "attention", "assessment:stocks")


class _State(NamedTuple):
    message: Text
    is_under_way: bool = True


@contextmanager
def kept_going() -> Iterator[None]:
    """Asks for the job, and asks again if its worker dies, for as long as the block lasts."""
    signs.withdraw(_SIGN)
    _ask_unless_heard_of()
    with signs.repeating(_ask_unless_heard_of, timings.TICK):
        yield


def _ask_unless_heard_of() -> None:
    try:
        if signs.read(_SIGN) is None and not demo.is_finished():
            signs.give(_SIGN, _State(say("Waiting for a worker")))
            doorbell.ring("monitoring.tasks.finish_demo", None, SLOW)
    except DatabaseError:
        connection.close()  # The next look opens another.


def finish() -> None:
    """Loads the simulated stock, runs what its report needs, and publishes. Its other analyses run as usual."""
    state = _State(say("Simulating the fishery"))

    def progress(step: Text) -> None:
        nonlocal state
        state = _State(step)

    try:
        with signs.giving(_SIGN, lambda: state), watchdog.limited("the demo", timings.LONGEST_JOB):
            stock = demo.load_red(progress)
            if not demo.has_red_report():
                _assess_and_publish(stock, progress)
            demo.add_limits_and_targets()
            refresh_all()
    except Exception:
        logger.exception("The simulated stock could not be prepared")
    if not demo.is_finished():
        advice = say("Look at its runs and at the terminal. Starting the demo again goes on from here.")
        signs.give(_SIGN, _State(advice, is_under_way=False), _FAILURE_LASTS)


def _assess_and_publish(stock: Stock, progress: Progress) -> None:
    def assess(analysis: Analysis) -> Run:
        progress(analysis.title)
        return bring_up_to_date(analysis, lambda step: progress(Text.joined([analysis.title, step], " · ")))

    runs = [assess(each) for each in analyses_in_order(stock, progress) if demo.is_reported(each)]
    # After a fault in one model, the other would carry the demo's limit for good.
    if all(run.result for run in runs if run.analysis.method.gives_advice):
        progress(say("Publishing the report"))
        demo.publish_first_report(runs)


def page_context(request: HttpRequest) -> dict[str, Any]:
    page = request.resolver_match.view_name if request.resolver_match else ""
    if page in _PAGES_THAT_FOLLOW and DemoMark.objects.exists():
        return {"demo": signs.read(_SIGN)}
    return {}
