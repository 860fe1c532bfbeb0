"""What the indices and the lengths each say of the stock's size, with the catch, the tags and the priors.

Sampling either alone is slow and often fails. So each is a normal approximation, by one Newton step from the joint
mode. Selectivity and the sizes of the errors stay as they are there, so that biomass keeps one meaning.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr
from threadpoolctl import threadpool_limits

from assessment.methods.assessing.checks import judged
from assessment.methods.result import Z_95, Check, Estimate, Floats, Record
from assessment.methods.size_structured import density
from assessment.methods.size_structured.coordinates import Coordinates
from assessment.methods.size_structured.data import SizeData
from assessment.methods.size_structured.inference import Fit
from assessment.methods.size_structured.problem import Problem
from sampling.language import say

#: The two share their priors and their catch, so chance alone sets them this far apart in under one stock in ten.
_MOST_CERTAIN = 0.95
#: No direction counts as much flatter than a prior alone.
_LEAST_CURVATURE = 0.7


@dataclass(frozen=True)
class _Shift:
    """Of the log of the last biomass, from the joint fit's."""

    mean: float
    sd: float


def compare(data: SizeData, fit: Fit) -> tuple[list[Record], Check]:
    """A row for the `index` alone, the `lengths` alone and `all` the data; and whether the first two agree."""
    problem = Problem(data, fit.scenario)
    with threadpool_limits(1):
        joint = Coordinates.at_mode(problem.given)
        given = joint.given._replace(whitening=problem.given.whitening)
        mode = joint.plain(np.zeros(problem.dimensions))
        index = _shift(problem, Coordinates(given._replace(samples=given.samples[:0])), mode)
        lengths = _shift(problem, Coordinates(given._replace(index=_without_weight(given.index))), mode)
    together = Estimate.from_draws(fit.posterior.biomass[:, -1])
    estimates = {
        source: Estimate.around(shift.mean, Z_95 * shift.sd).mapped(lambda log: together.value * np.exp(log))
        for source, shift in (("index", index), ("lengths", lengths))
    }
    rows = [{"source": source} | each.columns("biomass") for source, each in (estimates | {"all": together}).items()]
    return rows, _conflict(index, lengths)


def _without_weight(index: Floats) -> Floats:
    """With so large a known variance that it says nothing."""
    return np.column_stack([index[:, :-1], np.full(len(index), 1e9)])


def _shift(problem: Problem, alone: Coordinates, mode: Floats) -> _Shift:
    """With the catch known, the biomass goes as 1 / F."""
    is_free = np.ones(len(mode), bool)
    is_free[problem.places["selectivity"]] = is_free[problem.places["index_sd"]] = is_free[density.LOG_THETA] = False
    curvatures, directions = np.linalg.eigh(alone.hessian(mode)[is_free][:, is_free])
    covariance = directions / np.abs(curvatures).clip(min=_LEAST_CURVATURE) @ directions.T
    slopes = _slopes_of_last_log_f(problem, mode)[is_free]
    return _Shift(slopes @ covariance @ alone.misfit(mode)[1][is_free], np.sqrt(slopes @ covariance @ slopes))


def _slopes_of_last_log_f(problem: Problem, point: Floats) -> Floats:
    """Of the gears' mean, in the last year with a catch."""
    years, slopes = problem.given.catches[:, 0], np.zeros(len(point))
    is_last = years == years.max()
    slopes[problem.places["f"]] = is_last / is_last.sum() - 1 / len(years)
    slopes[density.LOG_R0] = density.log_softplus(point[density.LOG_R0])[1]
    return slopes


def _conflict(index: _Shift, lengths: _Shift) -> Check:
    if lengths.mean < index.mean:
        finding = say("The lengths point to a smaller stock than the index does")
        remedy = say("Try scenarios with a faster rise of catchability, and with a dome. Check M and growth.")
    else:
        finding = say("The lengths point to a larger stock than the index does")
        remedy = say("Look for a change in the index's gear or grounds, and for unreported catch. Check M and growth.")
    chance = float(ndtr(abs(index.mean - lengths.mean) / np.hypot(index.sd, lengths.sd)))
    finding = say(
        "{finding}, with a probability of {chance:chance}; that must not exceed {limit:.0%}.",
        finding=finding,
        chance=chance,
        limit=_MOST_CERTAIN,
    )
    return judged("conflict", say("The lengths and the index agree"), chance, chance <= _MOST_CERTAIN, finding, remedy)
