"""Converts between a lobster's lengths and weights."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np
import pandas as pd

from assessment.methods.result import Floats

LENGTHS = ("cephalothorax_mm", "total_mm", "tail_mm")
WEIGHTS = ("whole_weight_g", "tail_weight_g")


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
