"""The production model stated plainly in PyMC and sampled by its default sampler, as a check on `density`.

Priors, bounds and soft penalties follow JABBA 2.3.5.
"""

from typing import Any

import numpy as np

from assessment.methods.numerics.plain import PlainSampler, pm, pt
from assessment.methods.production import density
from assessment.methods.production.curve import LOWEST_DEPLETION, surplus
from assessment.methods.production.priors import InverseGamma, Lognormal, Uniform
from assessment.methods.production.problem import Problem


class Sampler(PlainSampler):
    def __init__(self, problem: Problem) -> None:
        super().__init__(_build(problem))
        self.problem = problem


def _build(problem: Problem) -> Any:
    settings, years, start = problem.settings, problem.years, problem.settings.initial_depletion_prior
    group, year, log_value, known_variance = problem.observations.T
    group, year = group.astype(int), year.astype(int)
    with pm.Model() as model:
        log_r = _log_of("log_r", settings.r_prior, 1)
        log_k = _log_of("log_k", problem.k_prior, problem.catch_unit)
        process_variance = _variance(
            "log_process_variance", settings.process_variance_prior, density.LARGEST_PROCESS_SD
        )
        catch = problem.catch[:-1]
        if settings.catch_cv:
            catch = catch * pt.exp(settings.catch_cv * pm.Normal("catch_error", shape=years - 1))

        log_p = pm.Flat("log_p", shape=years, initval=np.full(years, np.log(problem.safe_depletion)))
        left = pt.exp(log_p[:-1]) + surplus(pt.exp(log_r), problem.m, log_p[:-1]) - catch * pt.exp(-log_k)
        expected = pt.concatenate([[np.log(start.median)], pt.log(pt.maximum(left, LOWEST_DEPLETION))])
        variance = pt.where(problem.is_noisy, process_variance, density.QUIET_PROCESS_SD**2)
        # The prior of the initial depletion and the first year's process error are both normal, so they add.
        variance += start.sd_log**2 * (np.arange(years) == 0)
        pm.Potential("process", pm.logp(pm.Normal.dist(expected, pt.sqrt(variance)), log_p))
        lowest, highest = np.log(settings.depletion_bounds)
        pm.Potential("bounds", _penalty(log_p - highest) + _penalty(lowest - log_p))

        log_qk = pm.Flat("log_qk", shape=problem.groups)
        pm.Potential("q", float(settings.q_prior == "uniform") * (log_qk - log_k))
        if prior := settings.obs_variance_prior:
            known_variance += _variance("log_obs_variance", prior, density.LARGEST_OBS_SD, problem.groups)[group]
        pm.Normal("index", log_qk[group] + log_p[year], pt.sqrt(known_variance), observed=log_value)
    return model


def _log_of(name: str, prior: Lognormal | Uniform, unit: float) -> Any:
    if isinstance(prior, Lognormal):
        return pm.Normal(name, np.log(prior.median / unit), prior.sd_log)
    return pm.Deterministic(name, pt.log(pm.Uniform(f"exp_{name}", prior.lower / unit, prior.upper / unit)))


def _variance(name: str, prior: InverseGamma, largest_sd: float, *shape: int) -> Any:
    variance = pm.InverseGamma(f"exp_{name}", prior.shape, prior.scale, shape=shape, initval=np.full(shape, 0.02))
    pm.Potential(f"{name}_bound", _penalty(pm.Deterministic(name, pt.log(variance)) / 2 - np.log(largest_sd)))
    return variance


def _penalty(excess: Any) -> Any:
    return -density.PENALTY * pt.maximum(excess, 0) ** 2
