"""The stock month by month, with Beverton-Holt recruitment and Baranov's catch equation."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from assessment.methods.raising.ages import OLDEST
from assessment.methods.result import Floats
from assessment.simulator import biology
from assessment.simulator.biology import AGES, GROUP_SHARES, SELECTED, SPAWNERS, STEEPNESS, TONNES

#: Of the fishing mortality, in the long run.
GEAR_SHARES = {"trap": 0.78, "diving": 0.22}
_RECRUITMENT_SD = 0.15
_M = biology.NATURAL_MORTALITY / 12

#: A year, a month and a gear.
Period = tuple[int, int, str]


@dataclass(frozen=True)
class History:
    by_year: pd.DataFrame
    #: `year`, `age` and `number`.
    catch_at_age: pd.DataFrame
    #: For the years asked for, the numbers caught.
    caught: dict[Period, Floats]


def project(
    rng: np.random.Generator, years: range, fishing: Mapping[Period, float], msy_t: float, detailed: Collection[int]
) -> History:
    """`fishing` is each month's instantaneous mortality of fully selected lobsters. The stock starts unfished."""
    recruits = msy_t / max(_yield_per_unfished_recruit(f) for f in np.linspace(0.05, 1, 96))
    numbers = recruits * _per_recruit(0)
    unfished = (numbers * SPAWNERS).sum()
    rows, ages, caught = [], [], {}
    for year in years:
        strength = rng.lognormal(-(_RECRUITMENT_SD**2) / 2, _RECRUITMENT_SD)
        row = {"year": year, "biomass_t": (numbers * TONNES)[..., AGES >= 2].sum(), "f": 0.0, "catch_t": 0.0}
        row["spawning_depletion"] = (numbers * SPAWNERS).sum() / unfished
        at_age, available = np.zeros(len(AGES)), []
        for month in range(1, 13):
            rates = {gear: fishing.get((year, month, gear), 0) for gear in SELECTED}
            z = _M + sum(rate * SELECTED[gear] for gear, rate in rates.items())
            mean_numbers = numbers * (1 - np.exp(-z)) / z
            for gear, rate in ((gear, rate) for gear, rate in rates.items() if rate):
                catch = rate * SELECTED[gear] * mean_numbers
                row["f"], row["catch_t"] = row["f"] + rate, row["catch_t"] + (catch * TONNES).sum()
                at_age += catch.sum(axis=(0, 1))
                if year in detailed:
                    caught[year, month, gear] = catch
            if any(rates.values()):
                available.append([(SELECTED[gear] * mean_numbers * TONNES).sum() for gear in SELECTED])
            depletion = (numbers * SPAWNERS).sum() / unfished
            born = 4 * STEEPNESS * recruits * depletion / (1 - STEEPNESS + (5 * STEEPNESS - 1) * depletion)
            numbers = np.roll(numbers * np.exp(-z), 1, axis=-1)
            numbers[..., 0] = born * strength * biology.SPAWNING[month - 1] * GROUP_SHARES / 2
        rows.append(
            row
            | {f"{gear}_biomass_t": tonnes for gear, tonnes in zip(SELECTED, np.mean(available, axis=0), strict=True)}
        )
        by_age = np.bincount(np.minimum(AGES.astype(int), OLDEST), at_age)
        ages.append(pd.DataFrame({"year": year, "age": range(OLDEST + 1), "number": by_age}))
    return History(pd.DataFrame(rows), pd.concat(ages, ignore_index=True), caught)


def _selected() -> Floats:
    mixed: Floats = np.sum([share * SELECTED[gear] for gear, share in GEAR_SHARES.items()], axis=0)
    return mixed


def _per_recruit(f: float) -> Floats:
    """The numbers alive for one recruit a year, under steady spawning and fishing."""
    z = _M + f / 12 * _selected()
    numbers: Floats = np.exp(z - z.cumsum(axis=-1)) * GROUP_SHARES[:, None] / 2 / 12
    return numbers


def _yield_per_unfished_recruit(f: float) -> float:
    numbers, z = _per_recruit(f), _M + f / 12 * _selected()
    spr = (numbers * SPAWNERS).sum() / (_per_recruit(0) * SPAWNERS).sum()
    recruits = max(4 * STEEPNESS * spr - (1 - STEEPNESS), 0) / ((5 * STEEPNESS - 1) * spr)
    return float(recruits * (f * _selected() * numbers * (1 - np.exp(-z)) / z * TONNES).sum())
