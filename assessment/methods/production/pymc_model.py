"""The production model stated plainly in PyMC and sampled by its default sampler, as a check on `density`.

Priors, bounds and soft penalties follow JABBA 2.3.5.
"""

import logging
import os
import time
import warnings
from typing import Any

import numpy as np
from platformdirs import user_cache_path

from assessment.methods.numerics.bayesian import Attempt, Draws
from assessment.methods.production import density
from assessment.methods.production.curve import LOWEST_DEPLETION, surplus
from assessment.methods.production.priors import InverseGamma, Lognormal, Uniform
from assessment.methods.production.problem import Problem

# PyTensor reads its flags once, on import, and the user's own come last and win. Everything compiles through numba,
# so no C++ compiler is needed.
_FLAGS = f'base_compiledir="{user_cache_path("manzua") / "pytensor"}",cxx='
os.environ["PYTENSOR_FLAGS"] = ",".join(filter(None, [_FLAGS, os.environ.get("PYTENSOR_FLAGS")]))

import pymc as pm  # noqa: E402
import pytensor.tensor as pt  # noqa: E402

logging.getLogger("pymc").setLevel(logging.CRITICAL)


class Sampler:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.model = problem, _build(problem)
        self.compile_seconds = 0.0

    def __call__(self, attempt: Attempt) -> tuple[Draws, int]:
        started, drawn_at = time.process_time(), list[float]()
        with self.model, warnings.catch_warnings(), np.errstate(all="ignore"):
            warnings.simplefilter("ignore")
            trace = pm.sample(
                attempt.draws,
                tune=attempt.tune,
                chains=attempt.chains,
                cores=1,
                random_seed=attempt.seed,
                target_accept=attempt.target_accept,
                init="adapt_diag",
                compile_kwargs={"mode": "NUMBA"},
                progressbar=False,
                compute_convergence_checks=False,
                callback=lambda **_: drawn_at.append(time.process_time()),
            )
        self.compile_seconds += drawn_at[0] - started
        draws = {name: values.to_numpy() for name, values in trace.posterior.items()}
        return draws, int(trace.sample_stats["diverging"].sum())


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
