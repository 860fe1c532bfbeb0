"""How far the data moved the priors."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from assessment.methods.production.inference import Fit
from assessment.methods.production.posterior import Posterior
from assessment.methods.result import Floats, Record, records_of

_DENSITY_POINTS = 60


def tables(fits: Sequence[Fit], pooled: Posterior) -> dict[str, list[Record]]:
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
