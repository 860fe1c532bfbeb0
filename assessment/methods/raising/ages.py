"""Numbers at age by slicing length classes with the inverse growth curve, as Kinas, Sant'Ana & Aragão (2020) do.

Slicing ignores that lobsters of one age differ in size, so it blurs strong and weak year classes.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from assessment.methods.raising.lengths import class_midpoints
from assessment.methods.result import Floats
from sampling.language import say

AGE_ROUTES = {"samples": say("Port samples"), "grades": say("Export grades"), "imported": say("Imported")}
#: It also holds every older lobster, and those beyond the asymptotic length.
OLDEST = 10
GRAMS_PER_OUNCE = 28.349523125
KEY_CLASS_MM = 10


@dataclass(frozen=True)
class Growth:
    """Von Bertalanffy: L = linf · (1 − exp(−k · (age − t0)))."""

    linf: float
    k: float
    t0: float = 0

    def length_at(self, age: Floats) -> Floats:
        lengths: Floats = self.linf * (1 - np.exp(-self.k * (age - self.t0))).clip(0)
        return lengths


def slice_ages(
    numbers: "pd.Series[float]", width: float, growth: Growth, convert: Callable[[Floats], Floats] = lambda x: x
) -> Floats:
    """Numbers at ages 0 to `OLDEST`, from numbers by class midpoint. A class that spans two ages is shared.

    `convert` turns the growth curve's kind of length into the classes'.
    """
    birthdays = np.nan_to_num(convert(growth.length_at(np.arange(1.0, OLDEST + 1))))
    lower_limits = numbers.index.to_numpy(dtype=float)[:, None] - width / 2
    younger = np.pad(((birthdays - lower_limits) / width).clip(0, 1), ((0, 0), (1, 1)), constant_values=(0, 1))
    return np.asarray(numbers.to_numpy() @ np.diff(younger), dtype=float)


def tail_kg(grade: str) -> float:
    """Grade n is a tail of n ounces; “10-12” counts as 11, and “20+” as 20."""
    return float(np.mean([int(ounces) for ounces in re.findall("[0-9]+", grade)])) * GRAMS_PER_OUNCE / 1000


def numbers_at_length(kg_by_grade: "pd.Series[float]", keys: pd.DataFrame) -> tuple[pd.DataFrame, "pd.Series[float]"]:
    """Spreads each grade's tails over its key's classes. `keys` has `grade`, `measure`, `length` and `count`.

    Returns `measure`, `length_mid` and `number`, and the weight of the grades that have no key.
    """
    keys = keys[(keys["count"] > 0) & keys["grade"].isin(kg_by_grade.index)]
    tails = kg_by_grade / kg_by_grade.index.map(tail_kg).to_numpy(dtype=float)
    shares = keys["count"] / keys.groupby("grade")["count"].transform("sum")
    spread = keys.assign(
        length_mid=class_midpoints(keys["length"], KEY_CLASS_MM), number=shares * keys["grade"].map(tails)
    )
    numbers = spread.groupby(["measure", "length_mid"])["number"].sum().reset_index()
    return numbers, kg_by_grade[~kg_by_grade.index.isin(keys["grade"])]
