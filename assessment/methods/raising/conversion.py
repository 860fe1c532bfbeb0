"""Converts between a lobster's lengths and weights, and fits the equations that do so."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np
import pandas as pd

from assessment.methods.result import Z_95, Estimate, Floats
from sampling.language import Text, say

LENGTHS = ("cephalothorax_mm", "total_mm", "tail_mm")
WEIGHTS = ("whole_weight_g", "tail_weight_g")
FEWEST_TO_FIT = 30
#: A lobster further from the line than this many standard deviations is taken for a slip.
_OUTLIER_SDS = 4
#: A fit that explains less of the variance than this would convert badly. This project's own threshold.
_LEAST_R_SQUARED = 0.7


@dataclass(frozen=True)
class Equation:
    """ln y = a + b ln x, or y = a + b x."""

    given: str
    gives: str
    a: float
    b: float
    is_power: bool = True
    #: Empty for both sexes.
    sex: str = ""
    valid_from: date = date.min
    valid_to: date = date.max

    def __call__(self, x: Floats) -> Floats:
        y: Floats = np.exp(self.a) * x**self.b if self.is_power else self.a + self.b * x
        return np.where(y >= 0, y, np.nan)

    def inverse(self) -> "Equation":
        return Equation(self.gives, self.given, -self.a / self.b, 1 / self.b, self.is_power)

    @property
    def is_proportional(self) -> bool:
        """Only such an equation holds for a heap of lobsters as it does for one."""
        return self.b == 1 if self.is_power else self.a == 0


class Converter:
    """One species' equations, the preferred ones first."""

    def __init__(self, equations: Sequence[Equation]) -> None:
        self._equations = equations

    def chain(self, given: str, gives: str, sex: str, day: date) -> list[Equation] | None:
        """The fewest steps from one measure to another. A length is never reached by way of a weight."""
        own = [each for each in self._valid(day) if each.sex in ("", sex)]
        steps = [*own, *(each.inverse() for each in own)]
        if gives in LENGTHS:
            steps = [step for step in steps if step.given in LENGTHS and step.gives in LENGTHS]
        chains: dict[str, list[Equation]] = {given: []}
        for _ in range(len(LENGTHS + WEIGHTS)):
            reached = dict(chains)
            for step in (step for step in steps if step.given in reached):
                chains.setdefault(step.gives, [*reached[step.given], step])
        return chains.get(gives)

    def function(self, given: str, gives: str, sex: str, day: date) -> Callable[[Floats], Floats] | None:
        steps = self.chain(given, gives, sex, day)

        def convert(values: Floats) -> Floats:
            for step in steps or ():
                values = step(values)
            return values

        return None if steps is None else convert

    def measure(self, lobsters: pd.DataFrame, gives: str) -> "pd.Series[float]":
        """Each lobster's measure as taken, else converted from another; NaN where no equation applies.

        The frame has `sex`, `date` and a column for each measure.
        """
        values = lobsters[gives].astype(float)
        lacking = lobsters[values.isna()]
        # Days on which the same equations hold convert alike.
        first_days: dict[tuple[Equation, ...], date] = {}
        alike = {day: first_days.setdefault(tuple(self._valid(day)), day) for day in lacking["date"].unique()}
        for (sex, day), group in lacking.groupby([lacking["sex"], lacking["date"].map(alike)]):
            assert isinstance(day, date)
            chains = {given: self.chain(given, gives, str(sex), day) for given in (*WEIGHTS, *LENGTHS)}
            for given in sorted((name for name in chains if chains[name]), key=lambda name: len(chains[name] or ())):
                convert = self.function(given, gives, str(sex), day)
                assert convert
                values = values.fillna(pd.Series(convert(group[given].to_numpy(dtype=float)), index=group.index))
        return values

    def tail_share(self, day: date) -> float | None:
        """The tails' share of the weight of a catch of both sexes."""
        for each in self._valid(day):
            if {each.given, each.gives} == set(WEIGHTS) and each.is_proportional and not each.sex:
                return float((each if each.gives == "tail_weight_g" else each.inverse())(np.ones(1))[0])
        return None

    def _valid(self, day: date) -> list[Equation]:
        return [each for each in self._equations if each.valid_from <= day <= each.valid_to]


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
