"""The steps of an assessment, whatever the model: scenarios, pool, future, limits, tables, peels and checks."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from assessment.methods import rules
from assessment.methods.assessing import comparison, index_fit, netcdf, projection, retrospective, tables
from assessment.methods.assessing.model import Assessed, Model
from assessment.methods.assessing.posterior import pool, seen_by_any
from assessment.methods.assessing.scenarios import Scenario
from assessment.methods.assessing.series import FEWEST_INDEX_YEARS, StockData
from assessment.methods.method import Progress
from assessment.methods.numerics.convergence import convergence_checks, has_converged, worst_of
from assessment.methods.result import Result
from sampling.language import Text, say


def vet(result: Result, series: StockData, scenarios: Sequence[Scenario[Any]]) -> None:
    """Gives the result a reason if a scenario sees too little. It needs no sampler, so call it before loading one."""
    if not all(each.has_enough(series) for each in scenarios):
        result.reason = say(
            "With the years left out or split off, fewer than {needed} years have an index. Leave out fewer.",
            needed=FEWEST_INDEX_YEARS,
        )
    elif any(each.has_lone_value for each in scenarios):
        result.notes.append(say("A part of an index that has a single value shows no trend, and was left out."))


def assess(result: Result, model: Model[Any, Any, Any], scenarios: Sequence[Scenario[Any]], progress: Progress) -> None:
    """Fills in the result."""
    series, settings = model.series, model.settings
    fits = []
    for scenario in scenarios:
        progress(say("Sampling “{name}”", name=scenario.name) if scenario.name else say("Sampling the posterior"))
        fits.append(model.infer(scenario))
    pooled = [fit for fit in fits if fit.scenario.weight]
    weighted = [fit.scenario for fit in pooled]
    used = seen_by_any(weighted)
    result.notes += _notes(series, int(series.observations["year"][used].max()))
    if failed := next((fit for fit in pooled if not has_converged(fit.report)), None):
        result.sampler, result.checks = failed.report, convergence_checks(failed.report)
        name, reason = failed.scenario.name, model.failure(result.failed_checks[0].message)
        result.reason = say("{name}: {message}", name=name, message=reason) if name else reason
        return
    result.sampler = worst_of([fit.report for fit in pooled])
    posterior = pool(pooled, settings.chains)

    progress(say("Projecting the stock"))
    rng = np.random.default_rng(settings.seed)
    future = model.future(posterior, rng)
    assessed = Assessed(fits, posterior, future, rules.limits(future.stock_draws(), settings))
    result.settings["catches"] = catches = settings.catches or projection.usual_catches(posterior)
    model.describe(result, assessed)
    result.tables |= index_fit.tables(series, posterior, used, rng)
    result.tables |= projection.tables(future, catches, assessed.limits.by_rule, settings)
    result.tables["kobe_draws"] = tables.kobe_draws(posterior)
    if len(fits) > 1:
        result.tables |= comparison.side_by_side(model, fits)
    if settings.peels:
        found = retrospective.peel(model, weighted, posterior, progress)
        result.estimates |= found.estimates
        result.tables |= found.tables
    result.checks = [*convergence_checks(result.sampler), *model.checks(result, assessed)]
    result.files = {netcdf.NAME: model.posterior_file(assessed)}


def _notes(series: StockData, last_index_year: int) -> list[Text]:
    if last_index_year == series.years[-1]:
        return []
    return [
        say(
            "The last index value is from {year}; after that the stock is followed by catch alone.",
            year=last_index_year,
        )
    ]
