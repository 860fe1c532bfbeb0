"""Least squares for a model that is linear in all its parameters but one.

That one is searched over a whole grid, so no starting value is needed, and a lack of any optimum shows.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np
import scipy

from assessment.methods.result import Floats

#: From the one parameter to the part of the prediction that has no coefficient, and the terms that have.
Design = Callable[[float], tuple[Floats, Floats]]

_DRAWS = 20_000


@dataclass(frozen=True)
class Separable:
    #: The one that was searched for, and then the coefficients.
    parameters: Floats
    #: The sandwich estimate HC3, which holds when the scatter is uneven.
    covariance: Floats
    residuals: Floats

    @classmethod
    def fit(cls, observed: Floats, design: Design, grid: Floats) -> Self | None:
        """None if the best fit is at an end of the grid, or the data cannot tell the parameters apart."""

        def solve(value: float) -> tuple[Floats, Floats]:
            offset, terms = design(value)
            coefficients = np.linalg.lstsq(terms, observed - offset)[0].astype(float)
            return coefficients, observed - offset - terms @ coefficients

        def squares(value: float) -> float:
            return float((solve(value)[1] ** 2).sum())

        sums = np.array([squares(value) for value in grid])
        at = int(sums.argmin())
        if sums[[0, -1]].min() <= sums[at] * (1 + 1e-6) + 1e-20 * (observed**2).sum():
            return None
        low, high = grid[at - 1], grid[at + 1]
        step = 1e-6 * (high - low)
        best = scipy.optimize.minimize_scalar(squares, bounds=(low, high), options={"xatol": step / 100}).x
        coefficients, residuals = solve(best)
        below, above = (offset + terms @ coefficients for offset, terms in map(design, (best - step, best + step)))
        jacobian = np.column_stack([(above - below) / (2 * step), design(best)[1]])
        norms = np.linalg.norm(jacobian, axis=0)
        if norms.min() <= 1e-12 * norms.max() or np.linalg.matrix_rank(jacobian / norms, tol=1e-6) < len(norms):
            return None
        inverse = np.linalg.pinv(jacobian)
        leverages = np.einsum("ij,ji->i", jacobian, inverse).clip(max=0.99)
        influence = inverse * residuals / (1 - leverages)
        return cls(np.append(best, coefficients), influence @ influence.T, residuals)

    def draws(self) -> Floats:
        """From Student's distribution, one row for each parameter. They are the same every time."""
        rng, freedom = np.random.default_rng(0), len(self.residuals) - len(self.parameters)
        errors = np.sqrt(np.diag(self.covariance)) + 1e-300
        correlation = self.covariance / errors / errors[:, None]
        normal = rng.multivariate_normal(0 * errors, correlation, _DRAWS, check_valid="ignore")
        draws: Floats = self.parameters + errors * normal / np.sqrt(rng.chisquare(freedom, (_DRAWS, 1)) / freedom)
        return draws.T
