"""The coordinates that the sampler moves in. Whitened by its curvature, the posterior is close to standard normal."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from scipy.optimize import minimize

from assessment.methods.numerics import bayesian
from assessment.methods.result import Floats
from assessment.methods.size_structured import density

#: The mode is sought from a stock that is fished at each of these multiples of M.
_STARTING_F = (0.5, 1.5)
#: The first coordinate at the mode. Well above zero it is linear in F, and well below, in log F.
_LEVEL = 2.0
#: No direction counts as flatter than this, which is flatter than a prior alone.
_LEAST_CURVATURE = 0.3
_STEP = 1e-5
#: Added to the variances of whitened draws and gradients, so that few draws leave the whitening nearly as it was.
_RIDGE = 0.1
#: The chains start this many of the posterior's standard deviations from its centre, in every direction.
_SCATTER = 1.5
#: What a search is told of an impossible point.
_IMPOSSIBLE = 1e12


def first_attempt(chains: int, draws: int, tune: int, seed: int) -> bayesian.Attempt:
    """In these coordinates long steps pay, and a whitening by the draws mends more divergences than short steps do."""
    return bayesian.Attempt(chains, draws, tune, seed, target_accept=0.8, rejections_kept=0.5)


def _search(misfit: Callable[[Floats], tuple[float, Floats]], start: Floats) -> tuple[Floats, float]:
    """The lowest point near the start, and the misfit there."""
    found = minimize(misfit, start, jac=True, method="L-BFGS-B", options={"ftol": 1e-7, "maxcor": 30})
    return found.x, float(found.fun)


def _power(symmetric: Floats, exponent: float) -> Floats:
    values, vectors = np.linalg.eigh(symmetric)
    return np.asarray(vectors * values**exponent @ vectors.T)


@dataclass(frozen=True)
class Coordinates:
    given: density.Given

    @classmethod
    def at_mode(cls, given: density.Given) -> Self:
        """With the highest peak as the origin. The level of F has a scale that is set from a first search."""
        log_catch = given.catches[:, 2]
        start = np.concatenate([np.zeros(given.priors.shape[1]), log_catch - log_catch.mean()])
        start[density.LOG_R0] = _LEVEL
        usual = density.log_softplus(_LEVEL)[0]
        peaks = []
        for multiple in _STARTING_F:
            offset = log_catch.mean() + given.priors[0, density.LOG_M] + math.log(multiple) - usual
            trial = cls(given._replace(level_offset=offset))
            point, misfit = _search(trial.misfit, start)
            peaks.append((misfit, offset + density.log_softplus(point[density.LOG_R0])[0] - usual, point))
        _, offset, point = min(peaks, key=lambda peak: peak[0])
        point[density.LOG_R0] = _LEVEL
        plain = cls(given._replace(level_offset=offset))
        return plain.whitened_at(_search(plain.misfit, point)[0])

    @cached_property
    def packed(self) -> Floats:
        return density.pack(self.given)

    @property
    def dimensions(self) -> int:
        return int(self.given.whitening.shape[1])

    def plain(self, point: Floats) -> Floats:
        """With the whitening undone."""
        return np.asarray(self.given.whitening[0] + point @ self.given.whitening[1:])

    def values(self, points: Floats) -> Floats:
        """The parameters at each point."""
        values, gradient = np.empty(points.shape), np.empty(self.dimensions)
        for point, row in zip(points, values, strict=True):
            density.evaluate(point, self.packed, row, gradient)
        return values

    def misfit(self, point: Floats) -> tuple[float, Floats]:
        """Minus the log density, with its gradient."""
        gradient = np.empty(self.dimensions)
        value = density.evaluate(point, self.packed, np.empty(self.dimensions), gradient)
        return (-value, -gradient) if np.isfinite(value + gradient.sum()) else (_IMPOSSIBLE, np.zeros(self.dimensions))

    def hessian(self, point: Floats) -> Floats:
        """Of the misfit."""
        slopes = self.misfit(point)[1]
        rows = np.array([(self.misfit(point + step)[1] - slopes) / _STEP for step in _STEP * np.eye(len(point))])
        return np.asarray((rows + rows.T) / 2)

    def whitened_at(self, mode: Floats) -> Self:
        curvatures, directions = np.linalg.eigh(self.hessian(mode))
        return self._moved(mode, directions / np.sqrt(np.abs(curvatures).clip(min=_LEAST_CURVATURE)))

    def whitened_by(self, draws: Floats) -> Self:
        """So that the draws and their gradients vary alike, as they do in a standard normal.

        The covariance that does so is the geometric mean of the draws' and of the inverse of the gradients'.
        """
        gradients = np.array([self.misfit(point)[1] for point in draws])
        of_draws, of_gradients = (np.cov(each.T) + _RIDGE * np.eye(self.dimensions) for each in (draws, gradients))
        root, inverse_root = _power(of_gradients, 0.5), _power(of_gradients, -0.5)
        covariance = inverse_root @ _power(root @ of_draws @ root, 0.5) @ inverse_root
        return self._moved(draws.mean(axis=0), _power(covariance, 0.5))

    def _moved(self, centre: Floats, root: Floats) -> Self:
        whitening = np.vstack([self.plain(centre), root.T @ self.given.whitening[1:]])
        return type(self)(self.given._replace(whitening=whitening))

    def sample(self, attempt: bayesian.Attempt) -> tuple[Floats, int]:
        """Points by chain and draw, and how many diverged."""
        target = bayesian.Target(
            density.log_density,
            density.expand,
            self.packed,
            dimensions=self.dimensions,
            kept=self.dimensions,
            start=lambda rng: rng.normal(0, _SCATTER, self.dimensions),
            is_whitened=True,
        )
        return bayesian.nuts(target, attempt)
