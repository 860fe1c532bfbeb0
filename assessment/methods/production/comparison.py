"""Scenarios side by side, with PSIS-LOO among those that fit the same observations."""

from collections.abc import Sequence
from string import ascii_uppercase
from typing import Any

import numpy as np
import scipy

from assessment.methods.assessing.series import StockData
from assessment.methods.findings import columns_of
from assessment.methods.numerics.bayesian import az
from assessment.methods.production import index_fit, limit
from assessment.methods.production.checks import runs_tests
from assessment.methods.production.inference import Fit
from assessment.methods.production.projection import Future
from assessment.methods.production.settings import ProductionSettings
from assessment.methods.result import Estimate, Floats, Record

#: Above this Pareto k, an observation's importance weights cannot be trusted (Vehtari, Gelman & Gabry 2017).
_LARGEST_K = 0.7
_LOO = ("loo_group", "elpd", "elpd_difference", "elpd_difference_se", "unreliable")


def tables(data: StockData, fits: Sequence[Fit], settings: ProductionSettings) -> dict[str, list[Record]]:
    """A scenario that did not converge keeps its row, with no results."""
    sound, weights = [fit for fit in fits if fit.has_converged], sum(fit.scenario.weight for fit in fits)
    results = {fit.scenario.name: _results(data, fit, settings) for fit in sound}
    for name, row in _loo(data, sound).items():
        results[name] |= row
    empty = dict.fromkeys(next(iter(results.values())))
    rows: list[Any] = [
        {"scenario": each.name, "weight": each.weight / weights, "converged": int(each.name in results)}
        | {"observations": int(each.used.sum())}
        | results.get(each.name, empty)
        for each in (fit.scenario for fit in fits)
    ]
    paths: list[Record] = [
        {"scenario": fit.scenario.name, "year": int(year), "b_bmsy": float(b), "f_fmsy": float(f)}
        for fit in sound
        for year, b, f in zip(data.years, *np.median([fit.posterior.b_bmsy, fit.posterior.f_fmsy], axis=1), strict=True)
    ]
    return {"scenarios": rows, "scenario_years": paths}


def pointwise(log_likelihood: Floats) -> tuple[Floats, Floats]:
    """Each observation's log density when it is left out, and its Pareto k, from a row for each draw."""
    with np.errstate(all="ignore"):
        log_weights, k = az.psislw(-log_likelihood.T)
    return scipy.special.logsumexp(log_weights + log_likelihood.T, axis=1), k


def _results(data: StockData, fit: Fit, settings: ProductionSettings) -> Record:
    posterior, rng = fit.posterior, np.random.default_rng(settings.seed)
    draws = {"msy": posterior.msy, "k": posterior.k, "r": posterior.r}
    draws |= {"b_bmsy": posterior.b_bmsy[:, -1], "f_fmsy": posterior.f_fmsy[:, -1]}
    catch_limit = limit.limits(Future(posterior, int(data.years[-1]), rng), settings).proposed
    runs = runs_tests(index_fit.tables(data, posterior, fit.scenario.used, rng)["index_fit"])
    estimates = columns_of({name: Estimate.from_draws(each) for name, each in draws.items()})
    return estimates | {"catch_limit": catch_limit, "runs_p": min(runs.values(), default=None)} | dict.fromkeys(_LOO)


def _loo(data: StockData, fits: Sequence[Fit]) -> dict[str, Record]:
    groups: dict[bytes, list[Fit]] = {}
    for fit in fits:
        groups.setdefault(fit.scenario.used.tobytes(), []).append(fit)
    rows: dict[str, Record] = {}
    for letter, group in zip(ascii_uppercase, (each for each in groups.values() if len(each) > 1), strict=False):
        values = data.observations["value"].to_numpy()
        found = [pointwise(fit.posterior.log_likelihood(values)[:, fit.scenario.used]) for fit in group]
        best = max((each for each, _ in found), key=np.sum)
        for fit, (each, k) in zip(group, found, strict=True):
            error = float((each - best).std(ddof=1) * len(each) ** 0.5)
            cells = (letter, float(each.sum()), float((each - best).sum()), error, int((k > _LARGEST_K).sum()))
            rows[fit.scenario.name] = dict(zip(_LOO, cells, strict=True))
    return rows
