"""The posterior boiled down to a result's estimates and tables."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from assessment.methods.assessing.posterior import intervals
from assessment.methods.assessing.tables import estimates_of, yearly
from assessment.methods.result import Estimate, Floats, Record, records_of
from assessment.methods.rules import Limits, StockDraws
from assessment.methods.size_structured.data import SizeData
from assessment.methods.size_structured.inference import Fit
from assessment.methods.size_structured.model_settings import ModelSettings
from assessment.methods.size_structured.posterior import Posterior
from assessment.methods.size_structured.problem import prior_draws

YEARLY = ("biomass", "spawning_biomass", "recruitment", "depletion", "f", "b_bmsy", "f_fmsy")
#: In the order of the posterior's arrays.
_SEXES = {"M": "male", "F": "female"}


def estimates(posterior: Posterior, next_year: StockDraws, limits: Limits) -> dict[str, Estimate]:
    draws = {
        "msy": posterior.msy,
        "bmsy": posterior.bmsy,
        "fmsy": posterior.fmsy,
        **{name: getattr(posterior, name)[:, -1] for name in YEARLY if name != "recruitment"},
        "spr": posterior.spr,
        "catch_at_fmsy": next_year.next_catch_at_fmsy,
        **_parameters(vars(posterior)),
    }
    return estimates_of(draws, limits)


def by_year(data: SizeData, posterior: Posterior) -> list[Record]:
    return records_of(yearly(data.totals, posterior, YEARLY))


def selectivity(data: SizeData, posterior: Posterior) -> list[Record]:
    curves = (
        pd.DataFrame({"gear": gear, "length_mid": data.mids, **intervals("selectivity", posterior.selectivity[:, at])})
        for at, gear in enumerate(data.gears)
    )
    return records_of(pd.concat(curves))


def growth(data: SizeData, posterior: Posterior) -> list[Record]:
    """The mean length gained in a year, by sex and by the length at its start."""
    curves = []
    for at, sex in enumerate(_SEXES):
        gained = (posterior.linf[:, at, None] - data.mids).clip(min=0) * -np.expm1(-posterior.k[:, at, None])
        curves.append(pd.DataFrame({"sex": sex, "length_mid": data.mids, **intervals("increment", gained)}))
    return records_of(pd.concat(curves))


def priors(data: SizeData, fits: Sequence[Fit], rng: np.random.Generator) -> list[Record]:
    """How far the data moved each prior of each scenario. The distance is in the prior's standard deviations."""
    rows: list[Record] = []
    for fit in fits:
        after, centres = _parameters(vars(fit.posterior)), _centres(fit.scenario.settings)
        for name, before in _parameters(prior_draws(data, fit.scenario, rng)).items():
            prior, posterior = (_unbounded(name, draws) for draws in (before, after[name]))
            rows.append(
                {
                    "scenario": fit.scenario.name,
                    "parameter": name,
                    "prior": centres[name],
                    "posterior": float(np.median(after[name])),
                    "distance": float((np.median(posterior) - np.median(prior)) / prior.std()),
                    "spread_kept": float(posterior.std() / prior.std()),
                }
            )
    return rows


def _parameters(draws: dict[str, Floats]) -> dict[str, Floats]:
    """Those with a prior that a scientist sets."""
    by_sex = {f"{name}_{sex}": draws[name][:, at] for at, sex in enumerate(_SEXES.values()) for name in ("linf", "k")}
    return {name: draws[name] for name in ("m", "steepness", "creep")} | by_sex


def _centres(settings: ModelSettings) -> dict[str, float]:
    """The medians of their priors; but the mean for creep, whose prior is skewed."""
    curves = zip(_SEXES.values(), settings.curves, strict=True)
    by_sex = {f"{name}_{sex}": getattr(curve, name) for sex, curve in curves for name in ("linf", "k")}
    return {"m": settings.m, "steepness": settings.steepness, "creep": settings.catchability_creep} | by_sex


def _unbounded(name: str, draws: Floats) -> Floats:
    """On the scale on which its prior is normal, or nearly so."""
    if name == "steepness":
        return np.log((draws - 0.2) / (1 - draws))
    return np.log1p(draws) if name == "creep" else np.log(draws)
