"""Reference points from the equilibrium per recruit, with Beverton-Holt recruitment."""

import numpy as np
from scipy.interpolate import CubicSpline

from assessment.methods.result import Floats
from assessment.methods.size_structured.population import Fishing, Population

#: Where the yield still rises here, this stands for Fmsy.
HIGHEST_F = 3.0
#: The equilibrium is solved at these F, and a spline gives the rest.
_SOLVED_AT = np.array([0, 0.08, 0.2, 0.45, 0.9, 1.7, HIGHEST_F])
_GRID = HIGHEST_F * np.linspace(0, 1, 600) ** 2
#: The sizes of the stock at which `share_of_msy` is given.
DEPLETIONS = np.linspace(0, 1, 101)


class Equilibrium:
    def __init__(self, population: Population, mix: Floats) -> None:
        """`mix` is each gear's share of the summed F."""
        spr, per_recruit = _curves(population, population.fishing(mix))
        h = population.steepness[:, None]
        recruits = ((4 * h * spr - (1 - h)) / ((5 * h - 1) * spr)).clip(min=0)
        # These three are by draw, along the grid of F.
        self._spr, self._depletion, self._yield = spr, spr * recruits, per_recruit * recruits
        best, draws = self._yield.argmax(axis=1), np.arange(len(spr))
        self.fmsy: Floats = _GRID[best]
        self.msy: Floats = self._yield[draws, best]
        #: Spawning biomass at the MSY, over the unfished one.
        self.depletion_at_msy: Floats = self._depletion[draws, best]

    def spr(self, f: Floats) -> Floats:
        """The spawning potential ratio at a summed F."""
        return np.array([np.interp(each, _GRID, curve) for each, curve in zip(f, self._spr, strict=True)])

    def share_of_msy(self) -> Floats:
        """What the stock produces in equilibrium at each of `DEPLETIONS`. It is all of the MSY at or above Bmsy."""
        sizes, yields = (np.pad(each[:, ::-1], ((0, 0), (1, 0))) for each in (self._depletion, self._yield))
        produced = np.array([np.interp(DEPLETIONS, *curve) for curve in zip(sizes, yields, strict=True)])
        return np.where(self.depletion_at_msy[:, None] <= DEPLETIONS, 1, produced / self.msy[:, None])


def _curves(population: Population, unit: Fishing) -> tuple[Floats, Floats]:
    """The spawning potential ratio, and the yield of the unfished recruitment."""
    spr, per_f = [], []
    for f in _SOLVED_AT:
        numbers = population.equilibrium(f * unit.killed)
        spr.append(population.depletion_of(numbers))
        per_f.append(population.catch_of(numbers, Fishing(unit.landed, f * unit.killed)))
    m = np.median(population.m)

    def along_the_grid(solved: list[Floats]) -> Floats:
        """Both are nearly powers of F + M."""
        return np.asarray(np.exp(CubicSpline(np.log(_SOLVED_AT + m), np.log(solved))(np.log(_GRID + m)).T))

    return along_the_grid(spr), along_the_grid(per_f) * _GRID
