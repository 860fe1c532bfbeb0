"""What ELEFAN's best curve is checked against."""

from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd

from assessment.methods.findings import Findings
from assessment.methods.growth.elefan.problem import FEW_RESTARTS, Problem
from assessment.methods.result import Floats
from sampling.language import say

_SHUFFLES = 19
#: This project's own thresholds: near a bound as a share of the log range, and near the best as a share of the score.
_NEAR_BOUND, _NEAR_BEST = 0.02, 0.9


def check_progression(problem: Problem, rng: np.random.Generator, found: Findings) -> None:
    """A permutation test: some curve fits any samples, so the true dates must do better than shuffled ones."""
    score, samples = problem.best(rng, FEW_RESTARTS)[1], problem.samples
    shuffles = (samples._replace(times=rng.permutation(samples.times)) for _ in range(_SHUFFLES))
    as_good = sum(replace(problem, samples=each).best(rng, FEW_RESTARTS, score)[1] >= score for each in shuffles)
    if len(samples.times) < 4:
        as_good = max(as_good, 1)
    found.check(
        "progression",
        say("Movement of the peaks"),
        not as_good,
        (as_good + 1) / (_SHUFFLES + 1),
        say("The samples score higher than in any of {count} shuffles of their dates.", count=_SHUFFLES),
        say(
            "The samples score as well with their dates shuffled, so the curve may be following chance and not growth. "
            "Sample more months, more animals and smaller ones."
        ),
    )


def check_bounds(problem: Problem, curve: Floats, found: Findings) -> None:
    (lowest, highest), best = np.log(problem.bounds[:, :2]), np.log(curve[:2])
    margins = np.minimum(best - lowest, highest - best)
    names = [
        name for name, is_near in zip(("L∞", "K"), margins < _NEAR_BOUND * (highest - lowest), strict=True) if is_near
    ]
    found.check(
        "bounds",
        say("Bounds of the search"),
        not names,
        len(names),
        say("The best curve lies well inside the ranges searched."),
        say(
            "The optimum is on a bound of {names}, so the range chose it and not the data. Widen the range.",
            names=names,
        ),
    )


def check_asymptote(linf: float, largest: float, found: Findings) -> None:
    found.check(
        "asymptote",
        say("L∞ against the largest animal"),
        linf <= largest,
        linf / largest,
        say("Some animals reach L∞."),
        say(
            "L∞ lies beyond the largest class, {largest:four}. Where the older year classes blur together, ELEFAN "
            "makes L∞ too high and K too low. Fix L∞ from other evidence, or use tags.",
            largest=largest,
        ),
    )


def check_surface(problem: Problem, curve: Floats, found: Findings) -> None:
    """Over L∞ and K, each cell with the best of 24 anchors and the best curve's seasons."""
    lowest, highest = problem.bounds
    linfs, ks = (np.unique(np.geomspace(lowest[at], highest[at], 41).round(9)) for at in range(2))
    anchors = np.unique(np.linspace(lowest[2], highest[2], 25) % 1)
    curves = np.array([(*cell, *curve[3:]) for cell in product(linfs, ks, anchors)])
    scores = problem.scores(curves).reshape(-1, len(anchors)).max(axis=1)
    cells = pd.DataFrame(curves[:: len(anchors), :2], columns=["linf", "k"]).assign(rn=problem.rn(scores))
    found.table("surface", cells)
    near = cells[scores >= scores.max() - (1 - _NEAR_BEST) * abs(scores.max())]
    low, high = (dict(side(near[["linf", "k"]])) for side in (pd.DataFrame.min, pd.DataFrame.max))
    spans = say(
        "Curves that score within a tenth of the best have L∞ from {linf:four} to {linf_high:four}, and K from "
        "{k:amount} to {k_high:amount}.",
        linf=float(low["linf"]),
        linf_high=float(high["linf"]),
        k=float(low["k"]),
        k_high=float(high["k"]),
    )
    found.check(
        "surface",
        say("Sharpness of the optimum"),
        high["k"] <= 2 * low["k"] and high["linf"] <= 1.3 * low["linf"] and len(near) <= len(cells) / 4,
        len(near) / len(cells),
        spans,
        say("The score surface is flat. {spans} Fix L∞ from other evidence, or use tags.", spans=spans),
    )
