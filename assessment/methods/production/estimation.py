"""From prepared data to a result: sampling, the catch limit, tables and checks. It brings in PyMC and SciPy."""

import numpy as np
import pandas as pd

from assessment.methods.convergence import convergence_checks
from assessment.methods.method import Progress
from assessment.methods.production import tables
from assessment.methods.production.checks import fit_checks
from assessment.methods.production.data import StockData
from assessment.methods.production.inference import infer
from assessment.methods.production.limit import precautionary_limit, project
from assessment.methods.production.settings import ProductionSettings
from assessment.methods.result import Result
from sampling.language import Text, say


def estimate(method: str, data: StockData, settings: ProductionSettings, progress: Progress) -> Result:
    posterior, report = infer(data, settings, progress)
    result = Result(
        method=method,
        checks=convergence_checks(report),
        notes=[*data.notes, *_notes(data)],
        settings=settings.model_dump(mode="json"),
        sampler=report,
    )
    if result.failed_checks:
        result.reason = say(
            "The sampler did not converge, even on a longer second try. {findings} Look for indices that contradict "
            "each other or the catch, and for a prior of K in the wrong unit; then try narrower priors or more draws.",
            findings=result.failed_checks[0].message,
        )
        return result

    progress(say("Summarising the results"))
    rng = np.random.default_rng(settings.seed)
    rule = precautionary_limit(posterior, settings.percentile, settings.buffer)
    result.estimates = tables.estimates(posterior, rule)
    result.tables = {
        "by_year": tables.by_year(data, posterior),
        "by_series": tables.by_series(data, posterior),
        "index_fit": tables.index_fit(data, posterior, settings.fixed_obs_sd, rng),
        "projection": project(posterior, int(data.years[-1]), rule.limit, rng),
        "kobe_draws": tables.kobe_draws(posterior),
        "densities": tables.densities(posterior, settings),
    }
    result.checks += fit_checks(data, posterior, pd.DataFrame(result.tables["index_fit"]), settings)
    return result


def _notes(data: StockData) -> list[Text]:
    last_index_year = int(data.years[data.observed.any(axis=0)][-1])
    if last_index_year == data.years[-1]:
        return []
    return [
        say(
            "The last index value is from {year}; after that the stock is followed by catch alone.",
            year=last_index_year,
        )
    ]
