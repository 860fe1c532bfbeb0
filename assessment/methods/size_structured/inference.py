"""Samples one scenario's posterior."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from threadpoolctl import threadpool_limits

from assessment.methods.assessing.scenarios import Scenario
from assessment.methods.assessing.settings import AssessmentSettings
from assessment.methods.numerics import bayesian
from assessment.methods.numerics.convergence import FOR_INTERVALS, Bar
from assessment.methods.result import Floats, SamplerReport
from assessment.methods.size_structured.coordinates import Coordinates, first_attempt
from assessment.methods.size_structured.data import SizeData
from assessment.methods.size_structured.posterior import Posterior, posterior_of
from assessment.methods.size_structured.problem import Problem
from assessment.methods.size_structured.reference import HIGHEST_F

#: A first try that fails has usually fallen only a little short.
_LENGTHENINGS = (2, 3)


@dataclass(frozen=True)
class Fit:
    scenario: Scenario[Any]
    posterior: Posterior
    report: SamplerReport


def infer(data: SizeData, scenario: Scenario[Any], settings: AssessmentSettings, bar: Bar = FOR_INTERVALS) -> Fit:
    """The report's time covers all of it but compiling: the search for the mode, sampling and reference points."""
    problem, posteriors = Problem(data, scenario), list[Posterior]()
    sampler: Any = _Sampler(problem)
    if settings.sampler == "pymc":
        from assessment.methods.numerics.plain import PlainSampler
        from assessment.methods.size_structured.pymc_model import build

        sampler = PlainSampler(build(problem))

    def watch(draws: bayesian.Draws) -> list[Floats]:
        """A longer try is thinned, so that it takes no more memory."""
        values = draws["values"][:, :: draws["values"].shape[1] // settings.draws]
        posterior = posterior_of(problem, np.concatenate(values), np.random.default_rng([settings.seed, 1]))
        posteriors[:] = [posterior]
        watched = [posterior.msy, posterior.b_bmsy[:, -1], posterior.biomass[:, -1], posterior.m]
        # Where the yield seldom peaks, most draws of Fmsy are equal and say nothing of the chains.
        watched.append(posterior.fmsy if np.median(posterior.fmsy) < HIGHEST_F else posterior.steepness)
        return [each.reshape(settings.chains, -1) for each in watched]

    first = first_attempt(settings.chains, settings.draws, settings.tune, settings.seed)
    # The matrices are so small that more threads only wait for each other.
    with threadpool_limits(1):
        _, report = bayesian.until_converged(sampler, watch, first, bar, _LENGTHENINGS)
    report.compile_seconds = getattr(sampler, "compile_seconds", 0)
    report.cpu_seconds -= report.compile_seconds
    return Fit(scenario, posteriors[0], report)


class _Sampler:
    """The first try is whitened at the mode, and each further one by the draws of the one before."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._earlier: tuple[Coordinates, Floats] | None = None

    def __call__(self, attempt: bayesian.Attempt) -> tuple[bayesian.Draws, int]:
        if self._earlier:
            coordinates, points = self._earlier
            coordinates = coordinates.whitened_by(points)
        else:
            coordinates = Coordinates.at_mode(self.problem.given)
        chains, divergences = coordinates.sample(attempt)
        self._earlier = coordinates, np.concatenate(chains)
        return {"values": np.array([coordinates.values(chain) for chain in chains])}, divergences
