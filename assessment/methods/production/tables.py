"""The posterior boiled down to the estimates and tables of a result."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import stats

from assessment.methods.production.data import StockData
from assessment.methods.production.inference import Fit
from assessment.methods.production.limit import precautionary_limit
from assessment.methods.production.posterior import Posterior
from assessment.methods.production.settings import ProductionSettings
from assessment.methods.result import Estimate, Floats, Record, records_of

_KOBE_POINTS, _DENSITY_POINTS, _SLOPE_BARS, _FEWEST_FOR_SLOPE = 300, 60, 25, 4


def estimates(posterior: Posterior, limits: dict[str, float], settings: ProductionSettings) -> dict[str, Estimate]:
    rule = precautionary_limit(posterior, settings.percentile, settings.buffer)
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
        **{f"{name}_limit": each for name, each in limits.items()},
        "catch_limit": limits[settings.rule],
    }
    return {name: Estimate.from_draws(each) for name, each in draws.items()} | {
        name: Estimate(value=float(value)) for name, value in values.items()
    }


def by_year(data: StockData, posterior: Posterior) -> list[Record]:
    rows = pd.DataFrame({"year": data.years, "catch": data.catch})
    for name in ("biomass", "b_bmsy", "f", "f_fmsy"):
        rows = rows.assign(**_intervals(name, getattr(posterior, name)))
    return records_of(rows.assign(p_exhausted=(posterior.f > 1).mean(axis=0)))


def by_series(fits: Sequence[Fit]) -> list[Record]:
    return [
        {
            "scenario": fit.scenario.name,
            "series": name,
            "years": int((fit.scenario.groups[fit.scenario.used] == name).sum()),
            **Estimate.from_draws(fit.q[:, at]).columns("q"),
            **Estimate.from_draws(fit.extra_obs_sd[:, at]).columns("extra_obs_sd"),
        }
        for fit in fits
        for at, name in enumerate(fit.groups if fit.has_converged else ())
    ]


def index_tables(
    data: StockData, posterior: Posterior, used: NDArray[np.bool_], rng: np.random.Generator
) -> dict[str, list[Record]]:
    """`index_fit` has each value used beside the model's, with the interval in which a new observation would fall.

    `predictive` is Andrade's (2015) test: the share of replicated series whose slope against the year is above the
    observed one. `predictive_slopes` is their histogram. Slopes are shares of the observed mean.
    """
    rows = data.observations[used].rename(columns={"value": "observed"}).drop(columns="se").reset_index(drop=True)
    replicates = np.exp(posterior.replicates(rng)[:, used])
    rows = rows.assign(
        **_intervals("fitted", np.exp(posterior.log_index[:, used])), **_intervals("predicted", replicates)
    )
    rows = rows.drop(columns="predicted").assign(residual=np.log(rows["observed"] / rows["fitted"]))
    found: dict[str, list[Record]] = {"index_fit": records_of(rows), "predictive": [], "predictive_slopes": []}
    for series, own in rows.groupby("series"):
        years = (own["year"] - own["year"].mean()).to_numpy()
        weights = years / (years @ years) / own["observed"].mean()
        slopes, observed = replicates[:, own.index] @ weights, float(own["observed"].to_numpy() @ weights)
        if len(own) >= _FEWEST_FOR_SLOPE and len(slopes := slopes[np.isfinite(slopes)]):
            found["predictive"].append(
                {"series": str(series), "slope": observed, "p": float(np.mean(slopes > observed))}
            )
            counts, edges = np.histogram(slopes, _SLOPE_BARS, tuple(np.quantile(slopes, [0.002, 0.998])))
            bars = {"series": series, "slope": (edges[1:] + edges[:-1]) / 2, "share": counts / len(slopes)}
            found["predictive_slopes"] += records_of(pd.DataFrame(bars))
    return found


def kobe_draws(posterior: Posterior) -> list[Record]:
    chosen = np.linspace(0, len(posterior.k) - 1, _KOBE_POINTS).astype(int)
    pairs = zip(posterior.b_bmsy[chosen, -1], posterior.f_fmsy[chosen, -1], strict=True)
    return [{"b_bmsy": round(float(b), 4), "f_fmsy": round(float(f), 4)} for b, f in pairs]


def prior_tables(fits: Sequence[Fit], pooled: Posterior) -> dict[str, list[Record]]:
    """`priors` says how far the data moved each prior of each scenario. `densities` has both, pooled, on a grid."""
    moved: list[Record] = []
    mixtures: dict[str, list[tuple[Any, float]]] = {}
    for fit in fits:
        draws = _parameters(fit.posterior)
        for name, prior in _priors(fit).items():
            moved.append({"scenario": fit.scenario.name, "parameter": name} | _movement(prior, draws[name]))
            mixtures.setdefault(name, []).append((prior, fit.scenario.weight))
    # A parameter that some scenario holds fixed has no density.
    rows = [
        row
        for name, mixture in mixtures.items()
        if len(mixture) == len(fits)
        for row in _density_rows(name, mixture, _parameters(pooled)[name])
    ]
    return {"priors": moved, "densities": rows}


def _intervals(name: str, draws: Floats) -> dict[str, Floats]:
    """Of each column, over the draws that have a value."""
    quantile = np.nanquantile if np.isnan(draws).any() else np.quantile
    return dict(
        zip((name, f"{name}_lower", f"{name}_upper"), quantile(draws, [0.5, 0.025, 0.975], axis=0), strict=True)
    )


def _parameters(posterior: Posterior) -> dict[str, Floats]:
    start = posterior.depletion[:, 0]
    return {"k": posterior.k, "r": posterior.r, "initial_depletion": start, "process_sd": posterior.process_sd}


def _priors(fit: Fit) -> dict[str, Any]:
    settings = fit.scenario.settings
    assert settings.k_prior
    priors = {"k": settings.k_prior.distribution, "r": settings.r_prior.distribution}
    if settings.initial_depletion_prior.sd_log:
        priors["initial_depletion"] = settings.initial_depletion_prior.distribution
    return priors | ({"process_sd": settings.process_variance_prior.of_sd} if settings.process_error else {})


def _movement(prior: Any, draws: Floats) -> Record:
    """The distance is the posterior median's place in the prior, in a normal's standard deviations."""
    with np.errstate(all="ignore"):  # The quantiles of a vague prior overflow.
        quantiles = prior.ppf((np.arange(1000) + 0.5) / 1000).clip(1e-30, 1e30)
    median, ends = float(np.median(draws)), prior.support()
    distance = stats.norm.ppf(prior.cdf(median)) if prior.cdf(median) < 0.5 else stats.norm.isf(prior.sf(median))
    return {
        "prior": float(np.median(quantiles)),
        "posterior": median,
        "distance": float(np.clip(distance, -40, 40)),
        "at_bound": max(float(np.mean(np.abs(draws - end) < 0.05 * end)) for end in ends) if ends[1] < np.inf else None,
        "prior_sd_log": float(np.log(quantiles).std()),
        "spread_kept": float(np.log(draws).std() / max(np.log(quantiles).std(), 1e-9)),
    }


def _density_rows(name: str, mixture: list[tuple[Any, float]], draws: Floats) -> list[Record]:
    low, high = np.quantile(draws, [0.001, 0.995])
    with np.errstate(all="ignore"):
        prior_low, prior_high = np.nan_to_num(mixture[0][0].ppf([0.01, 0.9]), nan=high)
    grid = np.geomspace(np.clip(prior_low, low / 10, low), np.clip(prior_high, high, 3 * high), _DENSITY_POINTS)
    prior = np.average([each.pdf(grid) for each, _ in mixture], axis=0, weights=[weight for _, weight in mixture])
    posterior = stats.gaussian_kde(np.log(draws), bw_method=0.25)(np.log(grid)) / grid
    return records_of(pd.DataFrame({"parameter": name, "value": grid, "prior": prior, "posterior": posterior}))
