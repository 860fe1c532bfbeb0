"""The stock month by month, with Beverton-Holt recruitment and Baranov's catch equation."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cache

import numpy as np
import pandas as pd
import scipy

from assessment.methods.raising.ages import OLDEST
from assessment.methods.result import Floats
from assessment.simulator import biology
from assessment.simulator.biology import AGES, GROUP_SHARES, SELECTED, SPAWNERS, STEEPNESS, TONNES
from assessment.simulator.scenario import open_months

#: Of the fishing mortality, in the long run.
GEAR_SHARES = {"trap": 0.78, "diving": 0.22}
_RECRUITMENT_SD = 0.15
_M = biology.NATURAL_MORTALITY / 12
#: Enough for the births to settle to eight digits near Fmsy.
_GENERATIONS = 100

#: A year, a month and a gear.
Period = tuple[int, int, str]


@dataclass(frozen=True)
class History:
    #: `b_bmsy`, `f_fmsy` and `msy_t` hold for the last year's season, and for the gears' long-run shares.
    by_year: pd.DataFrame
    #: `year`, `age` and `number`.
    catch_at_age: pd.DataFrame
    #: For the years asked for, the numbers caught.
    caught: dict[Period, Floats]


@dataclass(frozen=True)
class _Equilibrium:
    f: float
    catch_t: float
    #: As a share of the unfished spawning biomass, at the start of the year.
    spawning_depletion: float


def project(
    rng: np.random.Generator, years: range, fishing: Mapping[Period, float], msy_t: float, detailed: Collection[int]
) -> History:
    """`fishing` is each month's instantaneous mortality of fully selected lobsters. The stock starts unfished.

    `msy_t` sets the stock's size: it is the MSY that steady spawning and fishing would give.
    """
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
            born = _born(recruits, (numbers * SPAWNERS).sum() / unfished)
            numbers = np.roll(numbers * np.exp(-z), 1, axis=-1)
            numbers[..., 0] = born * strength * biology.SPAWNING[month - 1] * GROUP_SHARES / 2
        rows.append(
            row
            | {f"{gear}_biomass_t": tonnes for gear, tonnes in zip(SELECTED, np.mean(available, axis=0), strict=True)}
        )
        by_age = np.bincount(np.minimum(AGES.astype(int), OLDEST), at_age)
        ages.append(pd.DataFrame({"year": year, "age": range(OLDEST + 1), "number": by_age}))
    by_year = _with_status(pd.DataFrame(rows), _at_msy(open_months(years[-1])), recruits)
    return History(by_year, pd.concat(ages, ignore_index=True), caught)


def _born(recruits: float, depletion: Floats) -> Floats:
    return 4 * STEEPNESS * recruits * depletion / (1 - STEEPNESS + (5 * STEEPNESS - 1) * depletion)


def _with_status(by_year: pd.DataFrame, at_msy: _Equilibrium, recruits: float) -> pd.DataFrame:
    return by_year.assign(
        exploitable_biomass_t=sum(share * by_year[f"{gear}_biomass_t"] for gear, share in GEAR_SHARES.items()),
        b_bmsy=by_year["spawning_depletion"] / at_msy.spawning_depletion,
        f_fmsy=by_year["f"] / at_msy.f,
        msy_t=recruits * at_msy.catch_t,
    )


@cache
def _at_msy(season: range) -> _Equilibrium:
    best = scipy.optimize.minimize_scalar(lambda f: -_equilibrium(f, season).catch_t, bounds=(0.05, 0.5))
    return _equilibrium(best.x, season)


def _equilibrium(f: float, season: range) -> _Equilibrium:
    """The yearly cycle that a stock of one unfished recruit settles into, with `f` spread evenly over the season.

    Spawning and fishing are both seasonal, so the lobsters born in each month are followed apart.
    """
    # By month of birth and of the calendar, for each lobster born.
    spawners, catch = np.zeros((12, 12)), np.zeros((12, 12))
    for birth in range(12):
        months = (birth + 1 + np.arange(len(AGES))) % 12
        fishing = f / len(season) * np.isin(months + 1, season) * _selected()
        z = _M + fishing
        alive = np.exp(z - z.cumsum(axis=-1)) * GROUP_SHARES[:, None] / 2
        spawners[birth] = np.bincount(months, (alive * SPAWNERS).sum(axis=(0, 1)))
        catch[birth] = np.bincount(months, (fishing * alive * (1 - np.exp(-z)) / z * TONNES).sum(axis=(0, 1)))
    unfished, born = (_per_recruit(0) * SPAWNERS).sum(), biology.SPAWNING
    for _ in range(_GENERATIONS):
        born = _born(1, born @ spawners / unfished) * biology.SPAWNING
    return _Equilibrium(f, (born @ catch).sum(), (born @ spawners)[0] / unfished)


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
