"""From catch and index tables to stock status and a catch limit."""

import numpy as np

from assessment.methods.method import Progress, Tables
from assessment.methods.production.data import StockData, prepare
from assessment.methods.production.settings import ProductionSettings
from assessment.methods.result import Result
from sampling.language import say
from sampling.tables import BadInput

NAME = "production"
_SMALLEST_OBS_SD = 0.01


def fit(inputs: Tables, settings: ProductionSettings, progress: Progress) -> Result:
    """Fit the Bayesian state-space surplus production model (see `model`) and apply the precautionary rule."""
    data = prepare(inputs)
    if shortcoming := data.shortcoming:
        return Result(method=NAME, reason=shortcoming, notes=data.notes, settings=settings.model_dump(mode="json"))
    _require_observation_error(data, settings)
    settings = settings.for_catch(float(data.catch.max()))

    # Here, so that the web process and the other commands never load what only a fit needs.
    from assessment.methods.production.estimation import estimate

    return estimate(NAME, data, settings, progress)


def _require_observation_error(data: StockData, settings: ProductionSettings) -> None:
    stated = np.hypot(data.se[data.observed], settings.fixed_obs_sd)
    if settings.obs_variance_prior is None and stated.min() < _SMALLEST_OBS_SD:
        raise BadInput(
            say(
                "without obs_variance_prior the index would be taken as exact; give an se for every value, "
                "or a fixed_obs_sd of at least {least}",
                least=_SMALLEST_OBS_SD,
            )
        )
