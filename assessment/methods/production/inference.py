"""Samples one scenario's posterior."""

import time
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from assessment.methods.assessing.scenarios import Scenario
from assessment.methods.assessing.series import StockData
from assessment.methods.numerics import bayesian
from assessment.methods.numerics.convergence import has_converged
from assessment.methods.production.curve import survivors
from assessment.methods.production.posterior import Posterior
from assessment.methods.production.priors import Lognormal, Uniform
from assessment.methods.production.problem import Problem
from assessment.methods.production.settings import ModelSettings, ProductionSettings
from assessment.methods.result import Floats, SamplerReport

#: The fewest draws that the simulated years must leave.
_LEAST_KEPT = 600


@dataclass(frozen=True)
class Fit:
    scenario: Scenario[ModelSettings]
    posterior: Posterior
    report: SamplerReport
    #: The series, or parts of series, that the columns of the next two are for.
    groups: list[str]
    q: Floats
    extra_obs_sd: Floats

    @property
    def has_converged(self) -> bool:
        return has_converged(self.report)


def infer(data: StockData, scenario: Scenario[ModelSettings], settings: ProductionSettings) -> Fit:
    problem = Problem(data, scenario)
    first = bayesian.Attempt(settings.chains, settings.draws, settings.tune, settings.seed)
    if settings.sampler == "pymc":
        from assessment.methods.production.pymc_model import Sampler

        draws, report = bayesian.until_converged(sampler := Sampler(problem), problem.watched, first)
        report.compile_seconds = sampler.compile_seconds
        report.cpu_seconds -= sampler.compile_seconds
    else:
        started = time.process_time()
        target_of(problem)
        loading = time.process_time() - started
        draws, report = bayesian.until_converged(partial(_sample, problem), problem.watched, first)
        report.compile_seconds = loading
    posterior, q, extra_obs_sd = problem.posterior(draws, np.random.default_rng([settings.seed, 1]))
    return Fit(scenario, posterior, report, problem.group_names, q, extra_obs_sd)


def target_of(problem: Problem) -> bayesian.Target:
    from assessment.methods.production import density  # Importing it compiles it, or loads it from the disk.

    settings, start = problem.settings, problem.settings.initial_depletion_prior
    obs, process = settings.obs_variance_prior, settings.process_variance_prior
    constants = {
        "years": problem.years,
        "groups": problem.groups,
        "observations": len(problem.observations),
        "m": problem.m,
        "catch_cv": settings.catch_cv,
        "log_lowest": np.log(settings.depletion_bounds[0]),
        "log_highest": np.log(settings.depletion_bounds[1]),
        "uniform_q": settings.q_prior == "uniform",
        **_prior("r", settings.r_prior, 1),
        **_prior("k", problem.k_prior, problem.catch_unit),
        "start_mean": np.log(start.median),
        "start_sd": start.sd_log,
        "has_process": settings.process_error,
        "process_shape": process.shape,
        "process_scale": process.scale,
        "has_obs": obs is not None,
        "obs_shape": obs.shape if obs else 0,
        "obs_scale": obs.scale if obs else 0,
    }
    dimensions = sum(_sizes(problem).values())
    data = density.pack(constants, problem.catch, problem.is_noisy, problem.observations)
    return bayesian.Target(
        density.log_density, density.expand, data, dimensions, dimensions + 2 + problem.years, partial(_start, problem)
    )


def _prior(name: str, prior: Lognormal | Uniform, unit: float) -> dict[str, float]:
    if isinstance(prior, Uniform):
        return {f"{name}_is_uniform": 1, f"{name}_first": prior.lower / unit, f"{name}_second": prior.upper / unit}
    return {f"{name}_is_uniform": 0, f"{name}_first": np.log(prior.median / unit), f"{name}_second": prior.sd_log}


def _sizes(problem: Problem) -> dict[str, int]:
    """The parts of a point, in the order that `density` takes them."""
    settings = problem.settings
    return {
        "r": 1,
        "k": 1,
        "log_process_variance": 1,
        "log_obs_variance": problem.groups if settings.obs_variance_prior else 0,
        "states": problem.years if settings.process_error else 0,
        "catch_error": problem.years - 1 if settings.catch_cv else 0,
    }


def _start(problem: Problem, rng: np.random.Generator) -> Floats:
    """A stock large enough to bear every catch, scattered so that R-hat can tell chains apart.

    Where a catch exceeds the stock the dynamics are clipped and flat, and a chain started there is slow to leave.
    """
    sizes, prior, depletion = _sizes(problem), problem.k_prior, problem.safe_depletion * rng.uniform(0.7, 1)
    k = rng.uniform(-0.5, 0.5)
    if problem.settings.process_error and isinstance(prior, Lognormal):
        safe = max(4 * problem.catch.max(), problem.catch[~problem.is_noisy].sum() / 2) / depletion
        k = (k + max(np.log(safe * problem.catch_unit / prior.median), 0)) / prior.sd_log
    states = (np.log(depletion) * problem.is_noisy)[: sizes["states"]]
    parts = (
        [rng.uniform(-1, 0.5), k],
        [2 * np.log(rng.uniform(0.05, 0.15)) if problem.settings.process_error else rng.uniform(-0.5, 0.5)],
        2 * np.log(rng.uniform(0.1, 0.4, sizes["log_obs_variance"])),
        states + rng.uniform(-0.01, 0.01, len(states)),
        rng.uniform(-0.5, 0.5, sizes["catch_error"]),
    )
    return np.concatenate(parts)


def _sample(problem: Problem, attempt: bayesian.Attempt) -> tuple[bayesian.Draws, int]:
    """Years after the last index are simulated if that keeps enough draws, for they are hard to sample near zero."""
    seen = int(problem.observations[:, 1].max()) + 1
    if problem.settings.process_error and seen < problem.years:
        draws, divergences = _nuts(Problem(problem.data, replace(problem.scenario, years=seen)), attempt)
        draws = _carried_on(problem, draws, np.random.default_rng([attempt.seed, 2]))
        if draws["log_k"].size >= _LEAST_KEPT:
            return draws, divergences
    return _nuts(problem, attempt)


def _carried_on(problem: Problem, draws: bayesian.Draws, rng: np.random.Generator) -> bayesian.Draws:
    """Only the soft bounds bear on those years, so keeping each draw with their probability gives the posterior."""
    from assessment.methods.production.density import PENALTY, QUIET_PROCESS_SD

    settings, path, log_k = problem.settings, list(np.moveaxis(draws["log_p"], -1, 0)), draws["log_k"]
    seen, errors = len(path), rng.normal(size=(*log_k.shape, problem.years - 1))
    errors[..., : seen - 1] = draws.get("catch_error", 0)
    for year in range(seen - 1, problem.years - 1):
        catch = problem.catch[year] * np.exp(settings.catch_cv * errors[..., year] - log_k)
        sd = np.exp(draws["log_process_variance"] / 2) if problem.is_noisy[year + 1] else QUIET_PROCESS_SD
        path.append(rng.normal(np.log(survivors(np.exp(draws["log_r"]), problem.m, np.exp(path[-1]), catch)), sd))
    log_p = np.stack(path, axis=-1)
    excess = (log_p - log_p.clip(*np.log(settings.depletion_bounds)))[..., seen:]
    is_kept = rng.random(log_k.shape) < np.exp(-PENALTY * (excess**2).sum(axis=-1))
    order = np.argsort(~is_kept, axis=1, kind="stable")[:, : is_kept.sum(axis=1).min()]
    whole = {**draws, "log_p": log_p, "catch_error": errors}
    return {name: values[np.arange(len(order))[:, None], order] for name, values in whole.items()}


def _nuts(problem: Problem, attempt: bayesian.Attempt) -> tuple[bayesian.Draws, int]:
    kept, divergences = bayesian.nuts(target_of(problem), attempt)
    sizes = _sizes(problem) | {"log_r": 1, "log_k": 1, "log_p": problem.years}
    parts = dict(zip(sizes, np.split(kept, np.cumsum([*sizes.values()])[:-1], axis=-1), strict=True))
    single = {name: parts[name][..., 0] for name in ("log_r", "log_k", "log_process_variance")}
    return {name: part for name, part in parts.items() if part.size} | single, divergences
