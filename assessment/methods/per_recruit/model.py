"""Beverton and Holt's year class, followed in small steps of age so that any selection and size limits apply.

Sizes are shares of L∞, so that a model in ages alone needs no length.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
import scipy

from assessment.methods.lbspr.model import growth_groups, logistic
from assessment.methods.numerics.intervals import Uncertain
from assessment.methods.per_recruit.settings import PerRecruitSettings
from assessment.methods.result import Z_95, Floats

_STEPS, _GROUPS = 500, 13
#: With no oldest age, a year class is followed until natural deaths alone leave e to the minus this of it.
_HORIZON = 16


@dataclass(frozen=True)
class Fishery:
    f: float
    #: The sizes at 50% and 95% selection. Equal ones make a knife edge.
    sl50: float
    sl95: float
    #: Animals outside these sizes are put back, and this share of them dies.
    minimum: float = 0
    maximum: float = math.inf
    release_mortality: float = 0

    def starting_at(self, size: float) -> Self:
        return replace(self, sl50=size, sl95=size + self.sl95 - self.sl50)


@dataclass(frozen=True)
class YearClass:
    settings: PerRecruitSettings
    m: float

    def over_m(self) -> list[Self]:
        """At the stated M, and at the ends of its 95% interval."""
        m = Uncertain(self.m, self.settings.m_uncertainty, self.settings.m_range)
        return [replace(self, m=value) for value in m.at(np.array([0, -Z_95, Z_95])).tolist()]

    def size_at(self, age: Floats | float) -> Floats:
        return np.asarray(-np.expm1(-self.settings.k * np.maximum(age - self.settings.t0, 0)))

    def fishery(self) -> Fishery:
        """Today's. With no F stated it is nil."""
        own = self.settings
        if own.sl50 and own.linf:
            return Fishery(own.f or 0, own.sl50 / own.linf, (own.sl95 or own.sl50) / own.linf)
        size = float(self.size_at(own.recruitment_age if own.capture_age is None else own.capture_age))
        return Fishery(own.f or 0, size, size)

    def at_same_z(self, fishery: Fishery) -> Fishery:
        """Lengths and ages tell Z, so another M leaves another F."""
        return replace(fishery, f=max(fishery.f + self.settings.m - self.m, 0.01 * fishery.f))

    def yields(self, fishery: Fishery, within: Fishery | None = None) -> float:
        """Or only the part of it that the limits of `within` would allow."""
        exposed, kept, alive = self._course(fishery)
        kept = self._kept(within) if within else kept
        return float(fishery.f * (exposed * kept * alive * self._weights).sum())

    def spr(self, fishery: Fishery) -> float:
        return float((self._course(fishery)[2] * self._eggs).sum() / self._unfished_eggs)

    def f_max(self, fishery: Fishery) -> float | None:
        """None where the yield goes on rising."""
        grid = np.geomspace(0.01, 50, 40) * max(self.m, self.settings.k)
        at = int(np.argmax([self.yields(replace(fishery, f=f)) for f in grid]))
        if at == len(grid) - 1:
            return None
        bounds = (grid[at - 1] if at else 0, grid[at + 1])
        return float(scipy.optimize.minimize_scalar(lambda f: -self.yields(replace(fishery, f=f)), bounds=bounds).x)

    def f_01(self, fishery: Fishery) -> float:
        """Where the slope of yield against F is a tenth of that at the origin."""

        def slope(f: float) -> float:
            return self.yields(replace(fishery, f=f + 1e-6)) - self.yields(replace(fishery, f=f))

        tenth, high = slope(0) / 10, self.m
        while slope(high) > tenth:
            high *= 2
        return float(scipy.optimize.brentq(lambda f: slope(f) - tenth, 0, high, xtol=1e-7))

    @cached_property
    def _ages(self) -> Floats:
        """The ends of the steps, which are shortest among the young, where size and numbers change fastest."""
        own = self.settings
        last = min(own.max_age or math.inf, max(own.recruitment_age, own.capture_age or 0, own.t0) + _HORIZON / self.m)
        ages = own.recruitment_age + (last - own.recruitment_age) * np.linspace(0, 1, _STEPS + 1) ** 2
        return np.union1d(ages, [] if own.capture_age is None else [own.capture_age])

    @cached_property
    def _groups(self) -> tuple[Floats, Floats]:
        sizes, recruits = growth_groups(self.settings.cv_linf or 0, _GROUPS)
        return sizes[:, None], recruits[:, None]

    @cached_property
    def _ends(self) -> Floats:
        """The size of each growth group at each of the ages."""
        return self._groups[0] * self.size_at(self._ages)

    @cached_property
    def _sizes(self) -> Floats:
        return (self._ends[:, 1:] + self._ends[:, :-1]) / 2

    @cached_property
    def _weights(self) -> Floats:
        return self.settings.winf * self._sizes**self.settings.weight_exponent

    @cached_property
    def _eggs(self) -> Floats:
        """An animal matures at a length in proportion to its own asymptote, as in LBSPR."""
        own = self.settings
        assert own.l50 and own.linf, "spawning potential needs maturity"
        l50, l95 = (self._groups[0] * length / own.linf for length in (own.l50, own.l95 or own.l50))
        return self._share(l50, l95) * self._sizes**own.fecundity_exponent

    @cached_property
    def _unfished_eggs(self) -> float:
        return max(float((self._course(Fishery(0, 0, 0))[2] * self._eggs).sum()), 1e-300)

    def _share(self, half: Floats | float, most: Floats | float) -> Floats:
        """Of each step, under a logistic curve or past a knife edge."""
        if np.any(most > half):
            return logistic(self._sizes, half, most)
        shares: Floats = ((self._ends[:, 1:] - half) / np.maximum(np.diff(self._ends), 1e-15)).clip(0, 1)
        return shares

    def _kept(self, fishery: Fishery) -> Floats:
        return self._share(fishery.minimum, fishery.minimum) - self._share(fishery.maximum, fishery.maximum)

    def _course(self, fishery: Fishery) -> tuple[Floats, Floats, Floats]:
        """By group and step: the share exposed to the gear, the share of those kept, and the animal-years lived."""
        exposed, kept = self._share(fishery.sl50, fishery.sl95), self._kept(fishery)
        z = self.m + fishery.f * exposed * (kept + (1 - kept) * fishery.release_mortality)
        deaths = z * np.diff(self._ages)
        return exposed, kept, self._groups[1] * np.exp(deaths - deaths.cumsum(axis=1)) * -np.expm1(-deaths) / z
