"""What the indices and the lengths each say of the stock's size, with the catch, the tags and the priors.

Sampling either alone is slow and often fails. So each is a normal approximation, by one Newton step from the joint
posterior. Its slope and curvature are means over draws: those at the mode would lean towards a small stock.
Selectivity and the sizes of the errors are held, so that biomass keeps one meaning.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr
from threadpoolctl import threadpool_limits

from assessment.methods.assessing.checks import judged
from assessment.methods.result import Z_95, Check, Estimate, Floats, Record
from assessment.methods.size_structured import density
from assessment.methods.size_structured.coordinates import Coordinates, first_attempt
from assessment.methods.size_structured.data import SizeData
from assessment.methods.size_structured.inference import Fit
from assessment.methods.size_structured.problem import Problem
from sampling.language import say

#: By chance alone the two would be surer than this to differ in one stock of twenty.
_MOST_CERTAIN = 0.975
#: No direction counts as much flatter than a prior alone.
_LEAST_CURVATURE = 0.7
_HESSIANS = 4
#: A floor for the variance of their difference, as a share of their own two, since the curvatures are rough.
_LEAST_OWN_VARIANCE = 0.25


class _Alone:
    """One source's normal approximation, of the log of the last biomass less the joint fit's."""

    def __init__(self, problem: Problem, given: density.Given, points: Floats) -> None:
        coordinates, is_free = Coordinates(given), _free(problem)
        gradient = np.mean([coordinates.misfit(point)[1] for point in points], axis=0)[is_free]
        curvatures, directions = np.linalg.eigh(_hessian(problem, given, points))
        covariance = directions / np.abs(curvatures).clip(min=_LEAST_CURVATURE) @ directions.T
        # With the catch known, the biomass goes as 1 / F.
        slopes = _slopes_of_last_log_f(problem, points.mean(axis=0))[is_free]
        #: The covariance of log F with each coordinate.
        self.covariances: Floats = covariance @ slopes
        self.mean = float(self.covariances @ gradient)
        self.variance = float(self.covariances @ slopes)


def compare(data: SizeData, fit: Fit, seed: int) -> tuple[list[Record], Check]:
    """A row for the `index` alone, the `lengths` alone and `all` the data; and whether the first two agree."""
    problem = Problem(data, fit.scenario)
    with threadpool_limits(1):
        joint = Coordinates.at_mode(problem.given)
        chains, _ = joint.sample(first_attempt(chains=2, draws=200, tune=50, seed=seed))
        points = np.array([joint.plain(point) for point in np.concatenate(chains)])
        given = joint.given._replace(whitening=problem.given.whitening)
        index, lengths = (_Alone(problem, each, points) for each in (_without_lengths(given), _without_index(given)))
        shared = _hessian(problem, _without_index(_without_lengths(given)), points)
    # The two err alike where both lean on what they share, and that does not set them apart.
    variance = index.variance + lengths.variance - 2 * float(index.covariances @ shared @ lengths.covariances)
    variance = max(variance, _LEAST_OWN_VARIANCE * (index.variance + lengths.variance))

    together = Estimate.from_draws(fit.posterior.biomass[:, -1])
    estimates = {
        source: Estimate.around(each.mean, Z_95 * each.variance**0.5).mapped(lambda log: together.value * np.exp(log))
        for source, each in (("index", index), ("lengths", lengths))
    }
    rows = [{"source": source} | each.columns("biomass") for source, each in (estimates | {"all": together}).items()]
    return rows, _conflict((lengths.mean - index.mean) / variance**0.5)


def _without_lengths(given: density.Given) -> density.Given:
    return given._replace(samples=given.samples[:0])


def _without_index(given: density.Given) -> density.Given:
    """With so large a known variance that it says nothing."""
    return given._replace(indices=np.column_stack([given.indices[:, :-1], np.full(len(given.indices), 1e9)]))


def _free(problem: Problem) -> NDArray[np.bool_]:
    is_free = np.ones(problem.dimensions, bool)
    for held in (problem.places["selectivity"], problem.places["index_sd"], density.LOG_THETA):
        is_free[held] = False
    return is_free


def _hessian(problem: Problem, given: density.Given, points: Floats) -> Floats:
    coordinates, is_free = Coordinates(given), _free(problem)
    hessian = np.mean([coordinates.hessian(point) for point in points[:: len(points) // _HESSIANS]], axis=0)
    return np.asarray(hessian[is_free][:, is_free])


def _slopes_of_last_log_f(problem: Problem, point: Floats) -> Floats:
    """Of the gears' mean, in the last year with a catch."""
    years, slopes = problem.given.catches[:, 0], np.zeros(len(point))
    is_last = years == years.max()
    slopes[problem.places["f"]] = is_last / is_last.sum() - 1 / len(years)
    slopes[density.LOG_R0] = density.log_softplus(point[density.LOG_R0])[1]
    return slopes


def _conflict(difference: float) -> Check:
    """The lengths' stock less the index's, in standard deviations."""
    if difference < 0:
        finding = say("The lengths point to a smaller stock than the index does")
        remedy = say("Try scenarios with a faster rise of catchability, and with a dome. Check M and growth.")
    else:
        finding = say("The lengths point to a larger stock than the index does")
        remedy = say("Look for a change in the index's gear or grounds, and for unreported catch. Check M and growth.")
    chance = float(ndtr(abs(difference)))
    finding = say(
        "{finding}, with a probability of {chance:.1%}; that must not exceed {limit:.1%}.",
        finding=finding,
        chance=chance,
        limit=_MOST_CERTAIN,
    )
    return judged("conflict", say("The lengths and the index agree"), chance, chance <= _MOST_CERTAIN, finding, remedy)
