"""The production model's sampler beside JAGS and beside PyMC's default one, and what a whole assessment costs.

python benchmarks/production.py [FOLDER ...]

A folder holds `catch.csv`, `index.csv` and `settings.json`. With none, it takes the demo's green lobster.
"""

import json
import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import geometric_mean, median
from tempfile import TemporaryDirectory
from typing import Any

import jags
import pandas as pd
from numba.core import event

from assessment.methods.assessing.series import prepare
from assessment.methods.production import METHOD
from assessment.methods.production.inference import infer
from assessment.methods.production.problem import Problem
from assessment.methods.production.scenarios import scenarios_of, with_defaults
from assessment.methods.result import Result

DEMO = Path(__file__).parent.parent / "monitoring" / "demo" / "laevicauda"
ENOUGH, SEEDS = 400, (1, 2, 3)


class Stock:
    def __init__(self, folder: Path) -> None:
        self.folder, self.settings = folder, json.loads((folder / "settings.json").read_text())
        self.tables = {name: pd.read_csv(folder / f"{name}.csv") for name in METHOD.inputs}
        self.data = prepare(self.tables)

    def assess(self, tables: dict[str, pd.DataFrame] | None = None, **changes: Any) -> Result:
        return METHOD.fit(tables or self.tables, METHOD.settings.parse(self.settings | changes), lambda step: None)

    def rate(self, seeds: tuple[int, ...], **changes: Any) -> float:
        reports = [self.assess(peels=0, seed=seed, **changes).sampler for seed in seeds]
        return sum(each.min_ess for each in reports) / sum(each.cpu_seconds for each in reports)

    def jags_rate(self) -> float:
        """From a run long enough for the effective sample size to be well measured."""
        settings, _ = with_defaults(METHOD.settings.parse(self.settings), self.data)
        (scenario,), iterations, ess = scenarios_of(settings, self.data), 20_000, 0.0
        fit, problem = infer(self.data, scenario, settings), Problem(self.data, scenario)
        while ess < ENOUGH:
            ess, seconds, medians = jags.sample(problem, fit, iterations)
            iterations = int(iterations * min(1.3 * ENOUGH / ess, 10))
        ratios = {name: each / pd.Series(getattr(fit.posterior, name)).median() for name, each in medians.items()}
        print(
            f"  JAGS: {ess:.0f} effective samples in {seconds:.0f} s; "
            f"its K is {ratios['k']:.3f} and r {ratios['r']:.3f} of ours"
        )
        return ess / seconds

    def new_process(self) -> float:
        """The median of three, after one that warms the disk."""
        inputs = [f"--input={name}={self.folder / name}.csv" for name in METHOD.inputs]
        command = [Path(sys.executable).with_name("manzua"), "fit", "production", *inputs, "--json"]
        command += ["--settings", self.folder / "settings.json"]
        seconds = []
        for _ in range(4):
            started = time.perf_counter()
            subprocess.run(command, check=True, capture_output=True, env=os.environ | {"PYTHONDONTWRITEBYTECODE": ""})
            seconds.append(time.perf_counter() - started)
        return median(seconds[1:])

    def whole_over_one(self) -> float:
        """CPU time of the fit, five peels and the projections, over that of sampling the fit alone."""
        started = time.process_time()
        one = sum(self.assess(seed=seed).sampler.cpu_seconds for seed in SEEDS)
        return (time.process_time() - started) / one

    def compilations(self) -> int:
        """For the peels, other values, another shape, no process error and one more year."""
        catch = self.tables["catch"]
        longer = pd.concat([catch, catch.nlargest(1, "year").assign(year=catch["year"].max() + 1)])
        with event.install_recorder("numba:compile") as recorder:
            self.assess(self.tables | {"catch": longer.assign(catch=0.9 * longer["catch"])}, shape="pella", bmsy_k=0.45)
            self.assess(process_error=False, peels=0)
        return len(recorder.buffer)


def measure(stock: Stock) -> float:
    print(stock.folder.name, flush=True)
    stock.assess(peels=0)  # Warms the process and the disk.
    ours, baseline, pymc = stock.rate(SEEDS), stock.jags_rate(), stock.rate(SEEDS[:1], sampler="pymc")
    print(
        f"  effective samples per CPU second: {ours:,.0f}; JAGS {baseline:.1f} ({ours / baseline:.0f}×); "
        f"PyMC's default {pymc:.1f} ({ours / pymc:.0f}×)"
    )
    seconds = stock.new_process()
    print(
        f"  a new process, with peels: {seconds:.1f} s, "
        f"{seconds * baseline / ENOUGH:.0%} of JAGS's {ENOUGH / baseline:.0f} s for {ENOUGH} samples"
    )
    print(f"  the fit, five peels and projections: {stock.whole_over_one():.1f} times one fit")
    print(f"  compilations in a warm process: {stock.compilations()}", flush=True)
    return ours / baseline


def demo(folder: Path) -> Path:
    totals = pd.read_csv(DEMO / "catch_effort.csv").groupby("year").sum(numeric_only=True)
    (totals["tail_weight_kg"] / 1000).rename("catch").to_csv(folder / "catch.csv")
    (totals["tail_weight_kg"] / totals["trap_days"]).rename("value").to_csv(folder / "index.csv")
    (folder / "settings.json").write_text((DEMO / "production-settings.json").read_text())
    return folder


if __name__ == "__main__":
    with TemporaryDirectory(prefix="demo-") as scratch:
        ratios = [measure(Stock(folder)) for folder in [*map(Path, sys.argv[1:])] or [demo(Path(scratch))]]
    print(f"Against JAGS: a geometric mean of {geometric_mean(ratios):.0f}×, and at least {min(ratios):.0f}×")
