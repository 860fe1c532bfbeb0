"""How often the stock models' intervals hold a known truth.

python benchmarks/known_truth.py production|no-process-error|catch-at-age|size-structured [--stocks 200]
"""

import argparse
import time
from collections import Counter, defaultdict
from collections.abc import Callable
from itertools import cycle
from typing import Any

import numpy as np

from assessment.methods import METHODS
from assessment.methods.result import Result
from assessment.simulator import sized, stocks


def fit(name: str, tables: dict[str, Any], **settings: Any) -> Result:
    return METHODS[name].fit(tables, METHODS[name].settings.parse(settings), lambda step: None)


def measure(title: str, name: str, simulate: Callable[..., stocks.Known], count: int, **settings: Any) -> None:
    counts, errors, held = Counter[str](), defaultdict(list), Counter[str]()
    for seed in range(count):
        known = simulate(np.random.default_rng(seed))
        result = fit(name, known.tables, **known.settings, **settings)
        counts.update([result.status, *(f"failed {check.name}" for check in result.failed_checks)])
        counts.update(["second tries"] * bool(result.sampler and result.sampler.attempts > 1))
        for quantity, truth in known.truth.items() if result.estimates else ():
            estimate = result.estimates[quantity]
            errors[quantity].append(estimate.value / truth - 1)
            held[quantity] += estimate.lower <= truth <= estimate.upper
    print(f"{title}, {count} stocks: {dict(sorted(counts.items()))}")
    for quantity, own in errors.items():
        print(
            f"  {quantity}: median error {np.median(own):+.1%}; "
            f"the 95% interval held the truth in {held[quantity] / len(own):.1%}",
            flush=True,
        )


def catch_at_age(count: int) -> None:
    tables, seconds = stocks.by_age(np.random.default_rng(0)).tables, []
    for bootstrap in (0, 0, 0, 0, 1000):
        started = time.process_time()
        fit("catch-at-age", tables, m=stocks.M, bootstrap=bootstrap)
        seconds.append(time.process_time() - started)
    print(
        f"One fit: {min(seconds):.3f} s. With 1,000 bootstraps: {seconds[-1]:.1f} s, "
        f"{seconds[-1] / min(seconds):.0f} times that"
    )
    for resample in ("catch", "all"):
        measure(
            f"Resampling {resample}", "catch-at-age", stocks.by_age, count, m=stocks.M, resample=resample, bootstrap=200
        )


def size_structured(count: int) -> None:
    """A third of the stocks have an index that hides a creep of 2% a year, and a third only 20 years of records."""
    faults = cycle([{}, {"creep": 0.02}, {"seen_years": 20}])
    measure("Default settings", "size-structured", lambda rng: sized.by_size(rng, **next(faults)), count, peels=0)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=("production", "no-process-error", "catch-at-age", "size-structured"))
    parser.add_argument("--stocks", type=int, default=200)
    options = parser.parse_args()
    if options.what == "catch-at-age":
        catch_at_age(options.stocks)
    elif options.what == "size-structured":
        size_structured(options.stocks)
    elif options.what == "production":
        measure("Default settings", "production", stocks.by_biomass, options.stocks)
    else:
        exact = lambda rng: stocks.by_biomass(rng, process_sd=0)  # noqa: E731
        measure("No process error", "production", exact, options.stocks, process_error=False, peels=0)
