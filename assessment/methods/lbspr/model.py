"""LBSPR with growth-type groups, with the conventions of the R package's version 0.1.9 so that the numbers agree.

Those are: fishing in a class goes by the selectivity at its lower edge in the fit, and half a class below that in
the SPR; and the likelihood is penalised as SL50 nears L∞.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
import pandas as pd
import scipy

from assessment.methods.lengths.frequency import Frequency
from assessment.methods.result import Floats, NotEstimable
from sampling.language import say

USUAL_CV = 0.1
_GROUPS, _MOST_GROUPS, _FEWEST_CLASSES, _TINY = 13, 60, 5, 1e-6


class Fishing(NamedTuple):
    f_m: float
    sl50: float
    sl95: float


def logistic(lengths: Floats, l50: Floats | float, l95: Floats | float) -> Floats:
    shares: Floats = scipy.special.expit(math.log(19) * (lengths - l50) / (l95 - l50))
    return shares


def growth_groups(cv: float, count: int) -> tuple[Floats, Floats]:
    """Asymptotes as shares of L∞, evenly over two deviations to each side, and each one's share of the recruits."""
    deviations = np.linspace(-2, 2, count) if cv else np.zeros(1)
    density = np.exp(-(deviations**2) / 2)
    return 1 + cv * deviations, density / density.sum()


@dataclass(frozen=True)
class Population:
    linf: float
    m_k: float
    cv_linf: float
    #: Its classes run from zero to beyond the largest asymptote.
    catch: Frequency
    groups: int = _GROUPS

    @classmethod
    def behind(cls, catch: Frequency, linf: float, m_k: float, cv_linf: float) -> Self:
        catch, width = catch.trimmed(), catch.width
        before = int(max(catch.lower[0], 0) / width + 1e-9)
        after = max(math.ceil((linf * (1 + 2 * cv_linf) - catch.upper[-1]) / width), 0)
        mids = catch.mids[0] + width * np.arange(-before, len(catch.mids) + after)
        return cls(linf, m_k, cv_linf, Frequency(mids, np.pad(catch.counts, (before, after)), width))

    def shares(self, fishing: Fishing) -> Floats:
        """Of the catch, by class."""
        caught = logistic(self.catch.mids, *fishing[1:]) * self._standing(fishing, self.catch.lower).sum(axis=0)
        shares: Floats = caught / max(caught.sum(), 1e-300)
        return shares

    def compared(self, fishing: Fishing) -> pd.DataFrame:
        """The classes, with the count that the model expects as `fitted`."""
        return self.catch.frame().assign(fitted=self.catch.total * self.shares(fishing))

    def spr(self, fishing: Fishing, l50: float, l95: float, fecundity_exponent: float) -> float:
        count = min(max(_GROUPS, math.ceil(4 * self.cv_linf * self.linf / self.catch.width)), _MOST_GROUPS)
        finer = Population(self.linf, self.m_k, self.cv_linf, self.catch, count)
        sizes, mids = growth_groups(self.cv_linf, count)[0][:, None], self.catch.mids
        eggs = logistic(mids, l50 * sizes, l95 * sizes) * mids**fecundity_exponent
        fished, unfished = (
            (finer._standing(each, mids - self.catch.width) * eggs).sum() for each in (fishing, fishing._replace(f_m=0))
        )
        return float(fished / unfished)

    def fit(self, start: Fishing | None = None) -> Fishing:
        """By maximum likelihood, as least squares on the deviance residuals. Without a start, from several."""
        catch = self.catch
        if start is None and np.count_nonzero(catch.counts) < _FEWEST_CLASSES:
            raise NotEstimable(
                say(
                    "The animals fill fewer than {count} length classes. Measure a wider range of sizes.",
                    count=_FEWEST_CLASSES,
                )
            )
        mode, smallest = catch.mids[catch.counts.argmax()], catch.quantiles(np.array([0.1]))[0]
        starts = [Fishing(f_m, size, 1.2 * size) for f_m in (0.5, 3) for size in (mode, smallest)]
        fits = (
            scipy.optimize.least_squares(self._residuals, self._packed(each), method="lm", xtol=1e-6, ftol=1e-7)
            for each in ([start] if start else starts)
        )
        return self._unpacked(min(fits, key=lambda fit: fit.cost).x)

    @cached_property
    def _growth(self) -> tuple[Floats, Floats]:
        """By group and class, the log of the share of the way to the asymptote that is left after it; and recruits."""
        sizes, recruits = growth_groups(self.cv_linf, self.groups)
        asymptotes = self.linf * sizes[:, None]
        ahead = (asymptotes - self.catch.upper) / np.maximum(asymptotes - self.catch.lower, 1e-300)
        return np.log(ahead.clip(min=1e-300)), recruits[:, None]

    def _standing(self, fishing: Fishing, selected_at: Floats) -> Floats:
        (steps, recruits), z_k = self._growth, self.m_k * (1 + fishing.f_m * logistic(selected_at, *fishing[1:]))
        leaving = recruits * np.exp((steps * z_k).cumsum(axis=1))
        standing: Floats = (np.hstack([recruits, leaving[:, :-1]]) - leaving) / z_k
        return standing

    def _residuals(self, logs: Floats) -> Floats:
        fishing, seen = self._unpacked(logs), self.catch.counts / self.catch.total
        expected, u = self.shares(fishing), fishing.sl50 / self.linf
        deviances = seen * np.log((seen + _TINY) / (expected + _TINY)) - seen + expected
        penalty = u**4 * (1 - u) ** -0.99 / scipy.special.beta(5, 0.01) if u < 1 else u
        residuals: Floats = np.sign(seen - expected) * np.sqrt(deviances.clip(min=0) * (1 + penalty))
        return residuals

    def _packed(self, fishing: Fishing) -> Floats:
        """A start is kept off the floors, where the fit has no slope to follow."""
        spread = max(fishing.sl95 - fishing.sl50, self.catch.width / 2)
        return np.log([max(fishing.f_m, 0.05), fishing.sl50 / self.linf, spread / self.linf])

    def _unpacked(self, logs: Floats) -> Fishing:
        f_m, sl50, spread = (math.exp(min(max(each, -12), 6)) for each in logs)
        return Fishing(f_m, sl50 * self.linf, (sl50 + spread) * self.linf)
