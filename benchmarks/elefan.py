"""ELEFAN's compiled search against a plain NumPy scorer under SciPy's differential evolution.

python benchmarks/elefan.py [FOLDER=RN ...]

A folder holds `lengths.csv` and `settings.json`, and RN is the score to reach. With none, the samples are simulated
and the score to reach is 98% of the best known.
"""

import math
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.optimize import differential_evolution

from assessment.methods.findings import Findings
from assessment.methods.growth.elefan.problem import RESTARTS, Problem, prepare
from assessment.methods.growth.elefan.samples import Samples
from assessment.methods.growth.elefan.settings import ElefanSettings
from assessment.simulator.studies import Females

SEEDS = 50


def plain_score(curve: np.ndarray, samples: Samples, max_age: float | None) -> float:
    """The explained sum of peaks, over all samples and cohorts at once."""
    linf, k, anchor, c, ts = curve
    oldest, times = max_age or math.ceil(math.log(20) / k), samples.times[:, None]
    births = np.floor(times) - np.arange(math.ceil(oldest) + 1) + anchor
    seasons = c / (2 * np.pi) * (np.sin(2 * np.pi * (times - ts)) - np.sin(2 * np.pi * (anchor - ts)))
    ages = times - births
    lengths = linf * (1 - np.exp(-k * (ages + seasons)))
    places = np.floor((lengths - samples.first_edge) / samples.width).astype(int)
    counts = (ages > 0) & (ages <= oldest) & (lengths >= 0) & (places >= 0) & (places < samples.scores.shape[1])
    cells = np.nonzero(counts)[0], places[counts]
    scores, peaks = samples.scores[cells], samples.peaks[cells]
    is_met_twice = np.bincount(peaks, minlength=len(samples.heights)) > 1
    is_met_twice[0] = False
    return float(scores[~is_met_twice[peaks]].sum() + samples.heights[is_met_twice].sum())


def plain_search(problem: Problem, enough: float, rng: np.random.Generator) -> None:
    """With SciPy's defaults, started afresh until it gets there, and stopped at the very score that does."""
    curve, is_free = problem.bounds[0].copy(), problem.bounds[0] < problem.bounds[1]

    def cost(values: np.ndarray) -> float:
        curve[is_free] = values
        if (score := plain_score(curve, problem.samples, problem.settings.max_age)) >= enough:
            raise InterruptedError
        return -score

    try:
        for _ in range(1000):
            differential_evolution(cost, problem.bounds.T[is_free], polish=False, seed=rng)
    except InterruptedError:
        return
    sys.exit("SciPy did not reach the score")


def compiled_search(problem: Problem, enough: float, rng: np.random.Generator) -> None:
    if problem.best(rng, RESTARTS, enough)[1] < enough:
        sys.exit("The compiled search did not reach the score")


def seconds(work: Callable[[np.random.Generator], object], seed: int) -> float:
    rng, start = np.random.default_rng(seed), time.perf_counter()
    work(rng)
    return time.perf_counter() - start


def compare(title: str, lengths: pd.DataFrame, settings: ElefanSettings, rn: float | None) -> None:
    problem, _ = prepare({"lengths": lengths}, settings, Findings(lambda step: None))
    curve, score = problem.best(np.random.default_rng(0), RESTARTS)  # This also compiles.
    assert math.isclose(score, plain_score(curve, problem.samples, settings.max_age)), "the scorers disagree"
    rn = rn or 0.98 * float(problem.rn(score))
    enough = (1 + math.log10(rn)) * problem.samples.asp
    searches = [partial(search, problem, enough) for search in (plain_search, compiled_search)]
    plain, compiled = np.array([[seconds(search, seed) for search in searches] for seed in range(SEEDS)]).T
    whole = seconds(lambda rng: problem.best(rng, RESTARTS), 1)
    print(f"{title}: the whole search takes {whole:.2f} s and scores {problem.rn(score):.4f}")
    for name, summary in (("mean", np.mean), ("median", np.median)):
        print(
            f"  to Rn {rn:.4f}, {name} of {SEEDS} seeds: NumPy and SciPy {1000 * summary(plain):.1f} ms, "
            f"compiled {1000 * summary(compiled):.2f} ms, {summary(plain) / summary(compiled):.0f} times as fast"
        )


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        name, _, target = argument.rpartition("=")
        folder = Path(name)
        compare(
            folder.name,
            pd.read_csv(folder / "lengths.csv"),
            ElefanSettings.read(folder / "settings.json"),
            float(target),
        )
    if not sys.argv[1:]:
        simulated = Females(selection=(20, 28)).monthly_catches(np.random.default_rng(1), 24, 300)
        compare("Simulated", simulated, ElefanSettings(seasonal=True), None)
