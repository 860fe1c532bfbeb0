"""The simulated lobster. Arrays run over sex (male, female), growth group and month of age."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from assessment.methods.result import Floats

Sexes = NDArray[np.int64]

#: Orellana Salazar (2020), in mm of cephalothorax; and Kinas, Sant'Ana & Aragão (2020).
LINF, K = np.array([176.1, 139.4]), np.array([0.277, 0.282])
NATURAL_MORTALITY = 0.313
#: Lobsters differ in their asymptotic length by this coefficient of variation.
LINF_CV = 0.07
MATURITY_L50, MATURITY_L95 = 90, 115
#: The lengths at 50% and 95% selection.
SELECTIVITY = {"trap": (74, 92), "diving": (64, 80)}
STEEPNESS = 0.58
TAIL_SHARE = 0.33
#: The share of the year's spawning in each month.
SPAWNING = np.array([8, 14, 18, 17, 13, 8, 5, 4, 4, 3, 2, 4]) / 100
#: In a month with this share of the spawning or more, every mature female shows it.
_IN_SEASON = 0.08
BREEDING_MONTHS = [month for month, share in enumerate(SPAWNING, 1) if share >= _IN_SEASON]

_GROUPS = np.linspace(-2.5, 2.5, 11)
GROUP_SHARES = np.exp(-(_GROUPS**2) / 2) / np.exp(-(_GROUPS**2) / 2).sum()
AGES = (np.arange(12 * 25) + 0.5) / 12


def length_at(sex: Sexes, group: Floats, age: Floats) -> Floats:
    lengths: Floats = LINF[sex] * (1 + LINF_CV * group) * (1 - np.exp(-K[sex] * age))
    return lengths


def total_length(sex: Sexes, length: Floats) -> Floats:
    """Rocha & Xavier (2000)."""
    lengths: Floats = np.where(sex == 0, np.exp(1.61) * length**0.86, np.exp(1.29) * length**0.94)
    return lengths


def weight_g(sex: Sexes, length: Floats) -> Floats:
    """For want of an equation for *P. argus*, that of *P. laevicauda* males (Fonteles-Filho 1979)."""
    grams: Floats = np.exp(-8.57) * total_length(sex, length) ** 2.71
    return grams


def ogive(length: Floats, l50: float, l95: float) -> Floats:
    shares: Floats = 1 / (1 + np.exp(-np.log(19) * (length - l50) / (l95 - l50)))
    return shares


_SEXES = np.arange(2)[:, None, None]
LENGTHS = length_at(_SEXES, _GROUPS[:, None], AGES)
TONNES = weight_g(_SEXES, LENGTHS) / 1e6
SPAWNERS = TONNES * ogive(LENGTHS, MATURITY_L50, MATURITY_L95) * (_SEXES == 1)
SELECTED = {gear: ogive(LENGTHS, *limits) for gear, limits in SELECTIVITY.items()}


def draw_lobsters(rng: np.random.Generator, numbers: Floats, count: int, month: int) -> pd.DataFrame:
    """Individuals in proportion to `numbers`, with every measure and a female's state in that month."""
    cells = rng.choice(numbers.size, count, p=numbers.ravel() / numbers.sum())
    sex, group, age = np.unravel_index(cells, numbers.shape)
    length = length_at(
        sex, _GROUPS[group] + rng.uniform(-0.25, 0.25, count), AGES[age] + rng.uniform(-1, 1, count) / 24
    )

    def varied(values: Floats, cv: float) -> Floats:
        return values * rng.lognormal(-(cv**2) / 2, cv, count)

    total, whole = varied(total_length(sex, length), 0.015), varied(weight_g(sex, length), 0.06)
    is_mature = (sex == 1) & (rng.random(count) < ogive(length, MATURITY_L50, MATURITY_L95))
    # Outside the season many mature females rest, and show no signs.
    shows_it = is_mature & (rng.random(count) < min(SPAWNING[month - 1] / _IN_SEASON, 1))
    signs = rng.choice(["ovigerous", "spermatophore", "remains"], count, p=[0.4, 0.35, 0.25])
    return pd.DataFrame(
        {
            "sex": np.where(sex == 0, "M", "F"),
            "cephalothorax_mm": length,
            "tail_mm": total - length,
            "total_mm": total,
            "whole_weight_g": whole,
            "tail_weight_g": varied(TAIL_SHARE * whole, 0.04),
            "reproductive_state": np.where(shows_it, signs, np.where(sex == 1, "no_signs", "")),
            "moulted": np.where(rng.random(count) < (0.12 if month in (1, 7, 8) else 0.04), "yes", "no"),
        }
    )
