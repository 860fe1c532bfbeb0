"""Fits an equation between two measures, from lobsters that have both."""

from dataclasses import dataclass

import numpy as np

from assessment.methods.raising.conversion import WEIGHTS, Equation
from assessment.methods.result import Z_95, Estimate, Floats
from sampling.language import Text, say

FEWEST_TO_FIT = 30
#: A lobster further from the line than this many standard deviations is taken for a slip.
_OUTLIER_SDS = 4
#: A fit that explains less of the variance than this would convert badly. This project's own threshold.
_LEAST_R_SQUARED = 0.7


@dataclass(frozen=True)
class Fit:
    equation: Equation
    b: Estimate
    r_squared: float
    #: Which lobsters it rests on. The others are outliers.
    used: "np.ndarray[tuple[int], np.dtype[np.bool_]]"


def fit_equation(x: Floats, y: Floats, given: str, gives: str) -> Fit | Text:
    """A power curve by least squares on the logs, raised by half the residual variance so that it gives the mean.

    From one weight to the other it is the ratio of their sums, which also serves a whole catch. Returns the reason
    where the lobsters support no equation.
    """
    too_few = say("At least {count} lobsters of different sizes must be measured both ways.", count=FEWEST_TO_FIT)
    if len(x) < FEWEST_TO_FIT or np.ptp(x) == 0 or np.ptp(y) == 0:
        return too_few
    used = _without_outliers(np.log(x), np.log(y))
    x, y = x[used], y[used]
    if len(x) < FEWEST_TO_FIT or np.ptp(x) == 0 or np.ptp(y) == 0:
        return too_few
    (b, a), covariance = np.polyfit(np.log(x), np.log(y), 1, cov=True)
    residuals = np.log(y) - a - b * np.log(x)
    r_squared = float(1 - residuals.var() / np.log(y).var())
    if b <= 0 or r_squared < _LEAST_R_SQUARED:
        return say(
            "The two measures agree too poorly (r² = {r_squared:.2f}). Measure a wider range of sizes, and check "
            "the units.",
            r_squared=r_squared,
        )
    if {given, gives} == set(WEIGHTS):
        b = y.sum() / x.sum()
        equation, error = (
            Equation(given, gives, 0, b, is_power=False),
            (y - b * x).std(ddof=1) * len(x) ** 0.5 / x.sum(),
        )
    else:
        equation, error = Equation(given, gives, a + residuals.var(ddof=2) / 2, b), covariance[0, 0] ** 0.5
    return Fit(equation, Estimate.around(b, Z_95 * error), r_squared, used)


def _without_outliers(x: Floats, y: Floats) -> "np.ndarray[tuple[int], np.dtype[np.bool_]]":
    """Starts from a line through the medians of the outer thirds, which a few slips cannot pull."""
    low, _, high = np.array_split(np.argsort(x), 3)
    run = np.median(x[high]) - np.median(x[low])
    residuals = y - x * ((np.median(y[high]) - np.median(y[low])) / run if run else 0)
    distances = np.abs(residuals - np.median(residuals))
    # Rounded measurements can put most lobsters exactly on the line.
    spread = max(1.4826 * float(np.median(distances)), 0.005)
    return distances <= _OUTLIER_SDS * spread
