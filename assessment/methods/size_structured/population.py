"""How the stock changes from year to year, in NumPy and for many draws at once.

The first axis of every array is the draw. Numbers are by sex and length class, at the opening of the season, and per
unfished recruit. The males come before the females.
"""

from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Self

import numpy as np
from scipy.special import ndtr

from assessment.methods.result import Floats
from assessment.methods.size_structured.density import FEMALES, LEAST_SPREAD

#: Growth takes tens of kilobytes a draw, so draws are worked on this many at a time.
BATCH = 200


def growth_matrix(mids: Floats, linf: Floats, k: Floats, spread: Floats, spread_rate: Floats) -> Floats:
    """The share that goes in a year from each class (the row) to each other. The last four arrays broadcast.

    The mean increment is von Bertalanffy's, and its variance is spread² plus the rate times the increment. The normal
    is cut at the classes' edges. Above L∞ the mean is negative, which stands for each animal's own asymptote.
    """
    width = mids[1] - mids[0]
    mean = (linf[..., None] - mids) * -np.expm1(-k[..., None])
    positive = (mean + np.hypot(mean, width)) / 2
    sd = np.sqrt(spread[..., None] ** 2 + (LEAST_SPREAD * width) ** 2 + spread_rate[..., None] * positive)
    below = ndtr((mids[:-1] + width / 2 - (mids + mean)[..., None]) / sd[..., None])
    return np.asarray(np.diff(below, prepend=0, append=1))


@dataclass(frozen=True)
class Fishing:
    """Instantaneous rates by class, over one season."""

    landed: Floats
    killed: Floats


@dataclass(frozen=True)
class Population:
    """Even what is fixed in one fit has a value for each draw, so that the draws of several scenarios can be pooled."""

    m: Floats
    steepness: Floats
    recruitment_sd: Floats
    recruitment_autocorrelation: Floats
    #: From spawning to recruitment, in years.
    lag: Floats
    #: The share of the year that is open.
    season: Floats
    release_mortality: Floats
    spread: Floats
    spread_rate: Floats
    #: By sex.
    linf: Floats
    k: Floats
    #: By class: the midpoint, the share of those caught that is kept, and the mature females' weight.
    mids: Floats
    kept: Floats
    spawner_weight: Floats
    #: By sex and class. Weights turn numbers per unfished recruit into the catch's unit.
    weight: Floats
    recruits: Floats
    #: By gear and class.
    selectivity: Floats

    def batches(self) -> Iterator[Self]:
        for start in range(0, len(self.m), BATCH):
            yield replace(self, **{each.name: getattr(self, each.name)[start : start + BATCH] for each in fields(self)})

    @cached_property
    def growth(self) -> Floats:
        return growth_matrix(self.mids[0], self.linf, self.k, self.spread[:, None], self.spread_rate[:, None])

    @cached_property
    def unfished_spawners(self) -> Floats:
        return self.spawners(self.equilibrium(np.zeros_like(self.kept)))

    def fishing(self, f: Floats) -> Fishing:
        """From each gear's F."""
        caught = np.einsum("dg,dgl->dl", f, self.selectivity)
        return Fishing(caught * self.kept, caught * (1 - (1 - self.kept) * (1 - self.release_mortality[:, None])))

    def exposure(self, killed: Floats) -> Floats:
        """By class, the mean numbers during the season over those at its opening."""
        z = killed + (self.m * self.season)[:, None]
        return np.asarray(-np.expm1(-z) / z)

    def biomass_of(self, numbers: Floats) -> Floats:
        """By class, of both sexes."""
        return np.asarray(np.einsum("...dsl,dsl->...dl", numbers, self.weight))

    def catch_of(self, numbers: Floats, fishing: Fishing) -> Floats:
        """By Baranov's equation."""
        return np.asarray((self.biomass_of(numbers) * fishing.landed * self.exposure(fishing.killed)).sum(axis=-1))

    def spawners(self, numbers: Floats) -> Floats:
        return np.asarray((numbers[..., FEMALES, :] * self.spawner_weight).sum(axis=-1))

    def depletion_of(self, numbers: Floats) -> Floats:
        return self.spawners(numbers) / self.unfished_spawners

    def recruitment_of(self, depletion: Floats) -> Floats:
        """Beverton-Holt, as a share of the unfished recruits."""
        h = self.steepness
        return 4 * h * depletion / (1 - h + (5 * h - 1) * depletion)

    def next_deviation(self, last: Floats, rng: np.random.Generator) -> Floats:
        rho = self.recruitment_autocorrelation
        return np.asarray(rho * last + np.sqrt(1 - rho**2) * self.recruitment_sd * rng.normal(size=len(rho)))

    def next_recruitment(self, depletions: list[Floats], deviation: Floats) -> Floats:
        """After the years that had these depletions."""
        parents = depletions[0]
        for lag in np.unique(self.lag).astype(int):
            parents = np.where(self.lag == lag, depletions[max(len(depletions) - lag, 0)], parents)
        return np.asarray(self.recruitment_of(parents) * np.exp(deviation - self.recruitment_sd**2 / 2))

    def step(self, numbers: Floats, killed: Floats, recruitment: Floats) -> Floats:
        """A year's deaths, growth and recruits. The arguments may have an axis before the draw's, for options."""
        survivors = numbers * np.exp(-killed - self.m[:, None])[..., None, :]
        options = np.moveaxis(survivors.reshape(-1, *self.weight.shape), 0, -2)
        grown = np.moveaxis(np.ascontiguousarray(options) @ self.growth, -2, 0).reshape(survivors.shape)
        return np.asarray(grown + recruitment[..., None, None] * self.recruits)

    def equilibrium(self, killed: Floats) -> Floats:
        """With one recruit a year."""
        carried = np.swapaxes(self.growth * np.exp(-killed - self.m[:, None])[:, None, :, None], -1, -2)
        return np.asarray(np.linalg.solve(np.eye(carried.shape[-1]) - carried, self.recruits[..., None])[..., 0], float)
