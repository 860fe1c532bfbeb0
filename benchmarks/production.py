"""Speed and reliability of the production model.

python benchmarks/production.py speed
python benchmarks/production.py simulated [--stocks 60]
"""

import argparse
import json
import time
from collections import Counter
from pathlib import Path

import numpy as np
import pandas as pd

from assessment.methods.production import METHOD
from assessment.methods.result import Result

DEMO = Path(__file__).parent.parent / "monitoring" / "demo" / "laevicauda"


def fit(catch: pd.DataFrame, index: pd.DataFrame, settings: dict[str, object]) -> Result:
    return METHOD.fit({"catch": catch, "index": index}, METHOD.settings.parse(settings), lambda step: None)


def speed() -> None:
    totals = pd.read_csv(DEMO / "catch_effort.csv").groupby("year", as_index=False).sum(numeric_only=True)
    catch = totals.assign(catch=totals["tail_weight_kg"] / 1000)
    index = totals.assign(value=totals["tail_weight_kg"] / totals["trap_days"])
    settings = json.loads((DEMO / "production-settings.json").read_text())
    print("seed  wall s  compile s  sampling CPU s  ESS per CPU s  B/Bmsy  limit t")
    for seed in range(1, 11):
        started = time.perf_counter()
        result = fit(catch, index, settings | {"seed": seed})
        wall, sampler, estimates = time.perf_counter() - started, result.sampler, result.estimates
        print(
            f"{seed:4} {wall:7.1f} {sampler.compile_seconds:10.1f} {sampler.cpu_seconds:15.1f} "
            f"{sampler.min_ess / sampler.cpu_seconds:14.0f} {estimates['b_bmsy'].value:7.3f} "
            f"{estimates['catch_limit'].value:8.1f}"
        )


def simulated(stocks: int) -> None:
    """Schaefer stocks of 15 to 40 years, fished up to 0.8-2.5 Fmsy and then eased, fitted with the default settings."""
    counts: Counter[str] = Counter()
    for seed in range(stocks):
        rng = np.random.default_rng(seed)
        years, r, k = int(rng.integers(15, 41)), rng.lognormal(np.log(0.4), 0.4), rng.lognormal(np.log(30_000), 1)
        peak = min(rng.uniform(0.8, 2.5) * r / 2, 0.7)
        harvest = np.interp(np.arange(years), [0, 0.6 * years, years], [0.02, peak, peak * rng.uniform(0.3, 1)])
        path = [k * rng.uniform(0.8, 1)]
        for rate in harvest[:-1]:
            path.append(path[-1] * (1 + r * (1 - path[-1] / k) - rate) * rng.lognormal(0, 0.05))
        biomass, calendar = np.array(path), np.arange(1980, 1980 + years)
        catch = pd.DataFrame({"year": calendar, "catch": harvest * biomass * rng.lognormal(0, 0.1, years)})
        index = pd.DataFrame({"year": calendar, "value": biomass * rng.lognormal(0, rng.uniform(0.1, 0.3), years)})
        result = fit(catch, index[int(rng.integers(0, years // 3)) :], {})
        counts.update([result.status, *(f"failed check {check.name}" for check in result.failed_checks)])
        counts["second tries"] += result.sampler.attempts == 2
        for name, truth in {"msy": r * k / 4, "b_bmsy": biomass[-1] / (k / 2)}.items():
            if estimate := result.estimates.get(name):
                counts[f"95% interval covers the true {name}"] += estimate.lower <= truth <= estimate.upper
    print(f"Of {stocks} simulated stocks:")
    for what, count in sorted(counts.items()):
        print(f"{count:5}  {what}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=("speed", "simulated"))
    parser.add_argument("--stocks", type=int, default=60)
    options = parser.parse_args()
    if options.what == "speed":
        speed()
    else:
        simulated(options.stocks)
