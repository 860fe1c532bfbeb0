"""From dated lengths to the best curve, its intervals and its checks."""

from dataclasses import dataclass, replace
from itertools import product

import numpy as np
import pandas as pd

from assessment.methods.findings import Findings
from assessment.methods.growth import common
from assessment.methods.growth.elefan.samples import Samples, decimal_years, restructure
from assessment.methods.growth.elefan.settings import PARAMETERS, ElefanSettings
from assessment.methods.lengths.frequency import Frequency, read_lengths
from assessment.methods.method import Tables
from assessment.methods.result import Estimate, Floats, NotEstimable
from sampling.language import say

#: How often the search starts afresh: for the answer, and for each resample or shuffle.
RESTARTS, _FEW_RESTARTS = 100, 3
_SHUFFLES = 19
#: This project's own thresholds: near a bound as a share of the log range, and near the best as a share of the score.
_NEAR_BOUND, _NEAR_BEST = 0.02, 0.9


@dataclass(frozen=True)
class Problem:
    """What a search is given."""

    samples: Samples
    counts: Floats
    #: Two rows, which are equal where a parameter is fixed.
    bounds: Floats
    settings: ElefanSettings

    def best(self, rng: np.random.Generator, restarts: int, enough: float = np.inf) -> tuple[Floats, float]:
        from assessment.methods.growth.elefan.search import search  # Here, so that only a fit loads numba.

        return search(self.samples, float(self.settings.max_age or 0), self.bounds, restarts, rng, enough)

    def scores(self, curves: Floats) -> Floats:
        from assessment.methods.growth.elefan.search import score_curves

        return score_curves(curves, self.samples, float(self.settings.max_age or 0))

    def resampled(self, rng: np.random.Generator) -> "Problem":
        totals, old = self.counts.sum(axis=1), self.samples
        counts = rng.multinomial(np.ceil(totals).astype(int), self.counts / totals[:, None]).astype(float)
        samples = restructure(old.times, counts, old.first_edge, old.width, self.settings.moving_average)
        return replace(self, samples=samples)

    def rn(self, score: Floats | float) -> Floats:
        return np.asarray(10 ** (score / self.samples.asp - 1))


def prepare(tables: Tables, settings: ElefanSettings, found: Findings) -> tuple[Problem, Frequency]:
    lengths = read_lengths(tables, settings, found)
    whole = lengths.frequency().enough().trimmed()
    by_date = {day: lengths.frequency(rows).counts for day, rows in lengths.table.groupby("date")}
    filled = {day: counts for day, counts in by_date.items() if counts.any()}
    if len(filled) < len(by_date):
        found.notes.append(say("Samples left out for having no animal: {count}.", count=len(by_date) - len(filled)))
    days, counts = pd.DatetimeIndex(list(filled)), np.array(list(filled.values()))
    edge = lengths.mids[0] - lengths.width / 2
    samples = restructure(decimal_years(days), counts, edge, lengths.width, settings.moving_average)
    if len(whole.mids) <= settings.moving_average or not samples.asp:
        raise NotEstimable(say("The samples have no peaks to follow. Measure more sizes, or use narrower classes."))
    found.table(
        "restructured",
        (
            {"date": f"{days[row]:%Y-%m-%d}", "time": samples.times[row], "length_mid": lengths.mids[at]}
            | {"count": counts[row, at], "score": samples.scores[row, at]}
            for row, at in np.argwhere(counts > 0)
        ),
    )
    return Problem(samples, counts, _bounds(settings, float(whole.upper[-1]), found), settings), whole


def fit(tables: Tables, settings: ElefanSettings, found: Findings) -> None:
    problem, whole = prepare(tables, settings, found)
    rng, is_free = np.random.default_rng(settings.seed), problem.bounds[0] < problem.bounds[1]
    found.progress(say("Searching for the best curve"))
    curve, score = problem.best(rng, RESTARTS if is_free.any() else 1)
    if is_free.any() and score <= 0:
        raise NotEstimable(
            say("No curve in the ranges searched meets more peaks than troughs. Widen them, or sample more months.")
        )
    values = dict(zip(PARAMETERS, curve, strict=True)) | {"phi_prime": common.phi_prime(*curve[:2])}
    values |= {"rn": problem.rn(score), "asp": problem.samples.asp}
    found.estimates = {name: Estimate(value=float(value)) for name, value in values.items()}
    if not is_free.any():
        found.notes.append(say("Every parameter is fixed, so the curve was scored and not fitted."))
        return
    if settings.bootstrap:
        _bootstrap(problem, curve, rng, found)
    else:
        found.notes.append(say("There are no intervals, because the setting “bootstrap” is 0."))
    _check_progression(problem, rng, found)
    if is_free[:2].any():
        _check_bounds(problem, curve, found)
        _check_surface(problem, curve, found)
    if is_free[0]:
        _check_asymptote(float(curve[0]), float(whole.upper[-1]), found)
    common.check_reach(whole.mids, settings.reach, found)


def _bounds(settings: ElefanSettings, largest: float, found: Findings) -> Floats:
    linf_range = found.chosen["linf_range"] = list(
        settings.linf_range or (round(0.7 * largest, 6), round(1.4 * largest, 6))
    )
    bounds = np.array([linf_range, settings.k_range, (0, 1), (0, settings.seasonal), (0, settings.seasonal)], float)
    for name, value in settings.fixed.model_dump(exclude_none=True).items() if settings.fixed else ():
        bounds[PARAMETERS.index(name)] = value % 1 if name in ("t_anchor", "ts") else value
    return np.ascontiguousarray(bounds.T)


def _bootstrap(problem: Problem, curve: Floats, rng: np.random.Generator, found: Findings) -> None:
    found.progress(say("Resampling for the intervals"))
    curves = np.array([problem.resampled(rng).best(rng, _FEW_RESTARTS)[0] for _ in range(problem.settings.bootstrap)])
    is_free = problem.bounds[0] < problem.bounds[1]
    for at in np.flatnonzero(is_free):
        name, draws = PARAMETERS[at], curves[:, at]
        if name in ("t_anchor", "ts"):  # Times of year, whose interval may run over the new year.
            draws = curve[at] + (draws - curve[at] + 0.5) % 1 - 0.5
        found.estimates[name] = Estimate.with_draws(curve[at], draws)
    if is_free[:2].any():
        index = found.estimates["phi_prime"].value
        found.estimates["phi_prime"] = Estimate.with_draws(index, common.phi_prime(curves[:, 0], curves[:, 1]))
    if is_free[:2].all():
        common.check_precision(found)


def _check_progression(problem: Problem, rng: np.random.Generator, found: Findings) -> None:
    """A permutation test: some curve fits any samples, so the true dates must do better than shuffled ones."""
    score, samples = problem.best(rng, _FEW_RESTARTS)[1], problem.samples
    shuffles = (samples._replace(times=rng.permutation(samples.times)) for _ in range(_SHUFFLES))
    as_good = sum(replace(problem, samples=each).best(rng, _FEW_RESTARTS, score)[1] >= score for each in shuffles)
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


def _check_bounds(problem: Problem, curve: Floats, found: Findings) -> None:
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


def _check_asymptote(linf: float, largest: float, found: Findings) -> None:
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


def _check_surface(problem: Problem, curve: Floats, found: Findings) -> None:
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
