"""From prepared data to a result: sampling, the catch limit, tables and checks. It brings in nutpie and numba."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from assessment.methods.assessing.series import StockData
from assessment.methods.method import Progress
from assessment.methods.numerics.convergence import convergence_checks, worst_of
from assessment.methods.production import (
    checks,
    comparison,
    index_fit,
    limit,
    netcdf,
    prior_shifts,
    projection,
    retrospective,
    tables,
)
from assessment.methods.production.inference import Fit, infer, pool
from assessment.methods.production.scenarios import Scenario
from assessment.methods.production.settings import ProductionSettings
from assessment.methods.result import Result
from sampling.language import Text, say


def estimate(
    result: Result, data: StockData, scenarios: Sequence[Scenario], settings: ProductionSettings, progress: Progress
) -> None:
    """Fills in the result."""
    fits = []
    for scenario in scenarios:
        progress(say("Sampling “{name}”", name=scenario.name) if scenario.name else say("Sampling the posterior"))
        fits.append(infer(data, scenario, settings))
    pooled = [fit for fit in fits if fit.scenario.weight]
    used = np.any([fit.scenario.used for fit in pooled], axis=0)
    result.notes += _notes(data, int(data.observations["year"][used].max()))
    if failed := next((fit for fit in pooled if not fit.has_converged), None):
        result.sampler, result.checks = failed.report, convergence_checks(failed.report)
        result.reason = _failure(failed, result.failed_checks[0].message)
        return
    result.sampler = worst_of([fit.report for fit in pooled])
    posterior = pool(pooled, settings.chains)

    progress(say("Projecting the stock"))
    rng = np.random.default_rng(settings.seed)
    future = projection.Future(posterior, int(data.years[-1]), rng)
    limits = limit.limits(future, settings)
    result.settings["catches"] = catches = settings.catches or projection.usual_catches(posterior)
    result.estimates = tables.estimates(posterior, limits)
    result.tables = {
        "by_year": tables.by_year(data, posterior),
        "by_series": tables.by_series(fits),
        **index_fit.tables(data, posterior, used, rng),
        **projection.tables(future, catches, limits.by_rule, settings),
        "kobe_draws": tables.kobe_draws(posterior),
        **prior_shifts.tables(pooled, posterior),
    }
    if len(fits) > 1:
        result.tables |= comparison.tables(data, fits, settings)
    if settings.peels:
        found = retrospective.look_back(data, [fit.scenario for fit in pooled], posterior, settings, progress)
        result.estimates |= found.estimates
        result.tables |= found.tables
    result.checks = [*convergence_checks(result.sampler), *checks.of(result, fits)]
    shared = np.all([fit.scenario.used for fit in pooled], axis=0)
    result.files = {netcdf.NAME: partial(netcdf.write, data, posterior, shared, settings.chains)}


def _failure(fit: Fit, findings: Text) -> Text:
    reason = say(
        "The sampler did not converge, even on a longer second try. {findings} Look for indices that contradict "
        "each other or the catch or that end early, and for a prior of K in the wrong unit; then try narrower priors "
        "or more draws.",
        findings=findings,
    )
    return say("{name}: {message}", name=fit.scenario.name, message=reason) if fit.scenario.name else reason


def _notes(data: StockData, last_index_year: int) -> list[Text]:
    if last_index_year == data.years[-1]:
        return []
    return [
        say(
            "The last index value is from {year}; after that the stock is followed by catch alone.",
            year=last_index_year,
        )
    ]
