"""Bayesian fits for the workers to do. Import it once Django is set up."""

import time
from collections.abc import Callable
from typing import Any

from assessment.models import Analysis, Run, Stock
from assessment.services import reruns
from monitoring.demo import green_lobster
from sampling import services
from sampling.models import Change


def add_stock() -> Stock:
    """The demo's green lobster, with nothing that would start by itself."""
    stock = green_lobster.create()
    stock.analyses.update(active=False)
    Change.objects.all().delete()
    return stock


def queue(stock: Stock, count: int, **settings: Any) -> list[int]:
    """Runs of the production model that depend on nothing, each with a seed of its own."""
    usual, taken = stock.analyses.earliest("pk").settings, stock.analyses.count()
    analyses = [
        Analysis(
            stock=stock, method_name="production", name=f"{n}", settings=usual | settings | {"seed": n}, active=False
        )
        for n in range(taken, taken + count)
    ]
    services.create_all(analyses)
    return [reruns.run_now(each).pk for each in analyses]


def finished(runs: list[int]) -> list[Run]:
    rows = Run.objects.filter(pk__in=runs).order_by("pk")
    wait_until(lambda: not rows.filter(finished_at=None).exists())
    assert all(run.has_estimates and run.attempts == 1 for run in rows), [run.message for run in rows]
    return list(rows)


def wait_until(is_so: Callable[[], object], seconds: float = 400) -> None:
    deadline = time.monotonic() + seconds
    while not is_so():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.25)
