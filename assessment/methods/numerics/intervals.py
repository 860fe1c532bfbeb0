"""Small statistics with their 95% intervals. SciPy loads a submodule on first use, so importing this is light."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import scipy

from assessment.methods.result import Z_95, Estimate, Floats

#: The level at which a test counts as significant.
SIGNIFICANT = 0.05


def student(freedom: float) -> float:
    """How many standard errors a 95% interval reaches to each side."""
    return float(scipy.special.stdtrit(freedom, 0.975))


def chi_square_p(statistic: float, freedom: float) -> float:
    return float(scipy.special.chdtrc(freedom, max(statistic, 0)))


def mean_of(values: Floats) -> Estimate:
    if len(values) < 2:
        return Estimate(value=values[0])
    return Estimate.around(values.mean(), student(len(values) - 1) * values.std(ddof=1) / len(values) ** 0.5)


def share_of(part: float, whole: float) -> Estimate:
    """With Wilson's interval."""
    share, spread = min(part / whole, 1), Z_95**2 / whole
    centre, margin = share + spread / 2, (spread * share * (1 - share) + spread**2 / 4) ** 0.5
    lower, upper = (centre - margin) / (1 + spread), (centre + margin) / (1 + spread)
    return Estimate(value=share, lower=min(max(lower, 0), share), upper=max(min(upper, 1), share))


@dataclass(frozen=True)
class Uncertain:
    """A stated value as the median of a lognormal. Either side is stretched until its 95% interval holds `span`."""

    value: float
    cv: float
    span: tuple[float, float] | None = None

    def at(self, deviations: Floats) -> Floats:
        below, above = np.log(np.array(self.span or (self.value, self.value)) / self.value) / Z_95
        spreads = np.maximum(np.log1p(self.cv**2) ** 0.5, np.where(deviations < 0, -below, above))
        values: Floats = self.value * np.exp(spreads * deviations)
        return values

    def draws(self, rng: np.random.Generator, count: int) -> Floats:
        """Evenly spaced quantiles in random order, which steadies an interval from few draws."""
        return self.at(scipy.special.ndtri((rng.permutation(count) + 0.5) / count))


@dataclass(frozen=True)
class Line:
    """By least squares through three points or more, with Student's intervals."""

    intercept: Estimate
    slope: Estimate
    r_squared: float

    @classmethod
    def through(cls, x: Floats, y: Floats) -> Self:
        fit, reach = scipy.stats.linregress(x, y), student(len(x) - 2)
        errors = np.nan_to_num([fit.intercept_stderr, fit.stderr, fit.rvalue])
        return cls(
            Estimate.around(fit.intercept, reach * errors[0]),
            Estimate.around(fit.slope, reach * errors[1]),
            float(errors[2] ** 2),
        )

    def __call__(self, x: Floats) -> Floats:
        return self.intercept.value + self.slope.value * x
