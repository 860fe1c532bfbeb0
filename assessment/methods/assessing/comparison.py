"""Scenarios side by side."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from assessment.methods import rules
from assessment.methods.assessing import index_fit
from assessment.methods.assessing.checks import runs_tests
from assessment.methods.assessing.model import Model
from assessment.methods.assessing.posterior import Fit
from assessment.methods.findings import columns_of
from assessment.methods.numerics.convergence import has_converged
from assessment.methods.result import Estimate, Record


def side_by_side(model: Model[Any, Any, Any], fits: Sequence[Fit[Any]]) -> dict[str, list[Record]]:
    """The tables `scenarios` and `scenario_years`. One that did not converge keeps its row, with no results."""
    sound, weights = [fit for fit in fits if has_converged(fit.report)], sum(fit.scenario.weight for fit in fits)
    results = {fit.scenario.name: _results(model, fit) for fit in sound}
    for name, row in model.scores(sound).items():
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
        for year, b, f in zip(
            model.series.years, *np.median([fit.posterior.b_bmsy, fit.posterior.f_fmsy], axis=1), strict=True
        )
    ]
    return {"scenarios": rows, "scenario_years": paths}


def _results(model: Model[Any, Any, Any], fit: Fit[Any]) -> Record:
    posterior, rng = fit.posterior, np.random.default_rng(model.settings.seed)
    draws = {"msy": posterior.msy, **model.compared(posterior)}
    draws |= {"b_bmsy": posterior.b_bmsy[:, -1], "f_fmsy": posterior.f_fmsy[:, -1]}
    catch_limit = rules.limits(model.future(posterior, rng).stock_draws(), model.settings).proposed
    runs = runs_tests(index_fit.tables(model.series, posterior, fit.scenario.used, rng)["index_fit"])
    estimates = columns_of({name: Estimate.from_draws(each) for name, each in draws.items()})
    return estimates | {"catch_limit": catch_limit, "runs_p": min(runs.values(), default=None)}
