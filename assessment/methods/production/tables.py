"""The posterior boiled down to the estimates and tables of a result."""

from typing import Any

import numpy as np
from scipy import stats

from assessment.methods.production.data import StockData
from assessment.methods.production.limit import PrecautionaryLimit
from assessment.methods.production.posterior import Posterior
from assessment.methods.production.settings import Lognormal, ProductionSettings
from assessment.methods.result import Estimate, Floats, Record

_KOBE_POINTS = 300
_DENSITY_POINTS = 60


def estimates(posterior: Posterior, rule: PrecautionaryLimit) -> dict[str, Estimate]:
    b_bmsy, f_fmsy = posterior.b_bmsy[:, -1], posterior.f_fmsy[:, -1]
    depleted, overfishing = b_bmsy < 1, f_fmsy > 1
    draws = {
        "msy": posterior.msy,
        "k": posterior.k,
        "r": posterior.r,
        "bmsy": posterior.bmsy,
        "fmsy": posterior.fmsy,
        "biomass": posterior.biomass[:, -1],
        "depletion": posterior.depletion[:, -1],
        "b_bmsy": b_bmsy,
        "f_fmsy": f_fmsy,
        "process_sd": posterior.process_sd,
        "sustainable_yield": rule.sustainable_yield,
    }
    values: dict[str, Any] = {
        "p_red": np.mean(depleted & overfishing),
        "p_orange": np.mean(~depleted & overfishing),
        "p_yellow": np.mean(depleted & ~overfishing),
        "p_green": np.mean(~depleted & ~overfishing),
        "share_of_msy": rule.share,
        "acceptable_catch": rule.acceptable_catch,
        "catch_limit": rule.limit,
    }
    return {name: Estimate.from_draws(each) for name, each in draws.items()} | {
        name: Estimate(value=float(value)) for name, value in values.items()
    }


def by_year(data: StockData, posterior: Posterior) -> list[Record]:
    rows: list[Record] = [
        {"year": int(year), "catch": float(catch)} for year, catch in zip(data.years, data.catch, strict=True)
    ]
    for name in ("biomass", "b_bmsy", "f", "f_fmsy"):
        for row, draws in zip(rows, getattr(posterior, name).T, strict=True):
            row |= Estimate.from_draws(draws).columns(name)
    return rows


def by_series(data: StockData, posterior: Posterior) -> list[Record]:
    return [
        {
            "series": name,
            "years": int(data.observed[at].sum()),
            **Estimate.from_draws(posterior.q[:, at]).columns("q"),
            **Estimate.from_draws(posterior.extra_obs_sd[:, at]).columns("extra_obs_sd"),
        }
        for at, name in enumerate(data.series)
    ]


def index_fit(data: StockData, posterior: Posterior, fixed_obs_sd: float, rng: np.random.Generator) -> list[Record]:
    """Each index value beside the model's, with the interval in which a new observation would fall."""
    rows: list[Record] = []
    biomass = posterior.biomass
    for series, year in np.argwhere(data.observed):
        expected = posterior.q[:, series] * biomass[:, year]
        sd = np.sqrt(data.se[series, year] ** 2 + fixed_obs_sd**2 + posterior.extra_obs_sd[:, series] ** 2)
        fitted, predicted = Estimate.from_draws(expected), Estimate.from_draws(expected * np.exp(rng.normal(0, sd)))
        observed = float(data.index[series, year])
        rows.append(
            {"series": data.series[series], "year": int(data.years[year]), "observed": observed}
            | fitted.columns("fitted")
            | {"predicted_lower": predicted.lower, "predicted_upper": predicted.upper}
            | {"residual": float(np.log(observed / fitted.value))}
        )
    return rows


def kobe_draws(posterior: Posterior) -> list[Record]:
    chosen = np.linspace(0, len(posterior.k) - 1, _KOBE_POINTS).astype(int)
    pairs = zip(posterior.b_bmsy[chosen, -1], posterior.f_fmsy[chosen, -1], strict=True)
    return [{"b_bmsy": round(float(b), 4), "f_fmsy": round(float(f), 4)} for b, f in pairs]


def densities(posterior: Posterior, settings: ProductionSettings) -> list[Record]:
    """Prior and posterior density of each parameter, on a grid that covers both."""
    assert settings.k_prior
    process = settings.process_variance_prior
    # If the variance is inverse-gamma(a, b), its root is a generalised gamma with exponent -2.
    process_sd_prior = stats.gengamma(process.shape, -2, scale=np.sqrt(process.scale))
    compared = {
        "k": (_lognormal(settings.k_prior), posterior.k),
        "r": (_lognormal(settings.r_prior), posterior.r),
        "initial_depletion": (_lognormal(settings.initial_depletion_prior), posterior.depletion[:, 0]),
        "process_sd": (process_sd_prior, posterior.process_sd),
    }
    return [row for name, (prior, draws) in compared.items() for row in _density_rows(name, prior, draws)]


def _lognormal(prior: Lognormal) -> Any:
    return stats.lognorm(prior.sd_log, scale=prior.median)


def _density_rows(name: str, prior: Any, draws: Floats) -> list[Record]:
    low, high = np.quantile(draws, [0.001, 0.995])
    with np.errstate(all="ignore"):  # The quantiles of a vague prior overflow.
        prior_low, prior_high = np.nan_to_num(prior.ppf([0.01, 0.9]), nan=high)
    grid = np.geomspace(np.clip(prior_low, low / 10, low), np.clip(prior_high, high, 3 * high), _DENSITY_POINTS)
    posterior = stats.gaussian_kde(np.log(draws), bw_method=0.25)(np.log(grid)) / grid
    return [
        {"parameter": name, "value": float(value), "prior": float(before), "posterior": float(after)}
        for value, before, after in zip(grid, prior.pdf(grid), posterior, strict=True)
    ]
