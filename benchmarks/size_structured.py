"""What a fit of the size-structured model costs, beside the production model and beside PyMC's default sampler.

python benchmarks/size_structured.py [--stocks 5]

The stocks are simulated. PyMC's sampler takes several minutes, so it is run on the first alone.
"""

import argparse
import resource
import time
from statistics import median
from typing import Any

import numpy as np
from known_truth import fit
from numba.core import event

from assessment.methods import METHODS
from assessment.methods.assessing.scenarios import laid_out
from assessment.methods.findings import Findings
from assessment.methods.numerics.convergence import FOR_INTERVALS, Bar
from assessment.methods.result import SamplerReport
from assessment.methods.size_structured.data import prepare
from assessment.methods.size_structured.inference import infer
from assessment.simulator.sized import by_size
from assessment.simulator.stocks import Known

ENOUGH = 400
#: PyMC's run only measures its rate, so only divergences can lengthen it.
ANY = Bar(largest_rhat=np.inf, smallest_ess=0)


def sample(stock: Known, bar: Bar = FOR_INTERVALS, **changes: Any) -> SamplerReport:
    settings = METHODS["size-structured"].settings.parse(stock.settings | changes)
    data = prepare(stock.tables, settings, Findings(lambda step: None))
    (scenario,) = laid_out((), settings.model_of, data.totals)
    return infer(data, scenario, settings, bar).report


def production_seconds(stock: Known) -> float:
    catch = stock.tables["catch"].groupby("year", as_index=False)["catch"].sum()
    return fit("production", {"catch": catch, "index": stock.tables["index"]}, peels=0).sampler.cpu_seconds


def against_production(stocks: list[Known]) -> list[SamplerReport]:
    reports, ratios = [], []
    for stock in stocks:
        reports.append(report := sample(stock))
        seconds = production_seconds(stock)
        ratios.append(report.cpu_seconds / seconds)
        print(
            f"  {report.cpu_seconds:.1f} s for {report.min_ess:.0f} effective samples, at try {report.attempts}; "
            f"production {seconds:.1f} s: {ratios[-1]:.1f} times, "
            f"or {ratios[-1] * ENOUGH / report.min_ess:.1f} for each {ENOUGH}",
            flush=True,
        )
    print(f"A fit costs a median of {median(ratios):.1f} production fits, and at most {max(ratios):.1f}")
    return reports


def against_pymc(stock: Known, ours: SamplerReport) -> None:
    theirs = sample(stock, ANY, sampler="pymc", chains=2, tune=300, draws=200)
    rates = [each.min_ess / each.cpu_seconds for each in (ours, theirs)]
    print(
        f"Effective samples per CPU second: {rates[0]:.1f}; PyMC's default {rates[1]:.2f} "
        f"({theirs.min_ess:.0f} in {theirs.cpu_seconds:.0f} s): {rates[0] / rates[1]:.0f} times"
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--stocks", type=int, default=5)
    stocks = [by_size(np.random.default_rng(seed)) for seed in range(parser.parse_args().stocks)]
    production_seconds(stocks[0])  # Warms the process.
    sample(stocks[0], ANY, draws=10)
    with event.install_recorder("numba:compile") as recorder:
        reports = against_production(stocks)
        started = time.process_time()
        whole = fit("size-structured", stocks[0].tables, **stocks[0].settings, minimum_size=75)
        times = (time.process_time() - started) / whole.sampler.cpu_seconds
    print(f"A whole assessment, with peels, sources and projections: {times:.1f} times its one fit")
    print(f"Compilations in a warm process: {len(recorder.buffer)}")
    print(f"Most memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB", flush=True)
    against_pymc(stocks[0], reports[0])
