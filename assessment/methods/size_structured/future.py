"""The stock after the data, under constant catches and size limits, with recruitment as variable as before."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from assessment.methods.assessing.projection import HORIZON, Paths
from assessment.methods.result import Floats
from assessment.methods.rules import StockDraws
from assessment.methods.size_structured.data import SizeData
from assessment.methods.size_structured.model_settings import SizeLimits
from assessment.methods.size_structured.population import BATCH
from assessment.methods.size_structured.posterior import Posterior
from assessment.methods.size_structured.reference import DEPLETIONS, HIGHEST_F, Equilibrium

#: The F that takes a catch is read off between these. What the last cannot take is left in the sea.
_TRIED_F = HIGHEST_F * np.linspace(0, 1, 40) ** 2


class Future:
    """Every option meets the same good and bad years, so that the differences between them are not noise."""

    def __init__(self, posterior: Posterior, data: SizeData, rng: np.random.Generator) -> None:
        self.posterior, self._data = posterior, data
        self.last_year = data.totals.first_year + posterior.f.shape[1] - 1
        self._solved: dict[SizeLimits | None, tuple[Floats, Floats]] = {None: (posterior.msy, posterior.fmsy)}
        luck = [posterior.deviation]
        for _ in range(HORIZON):
            luck.append(posterior.next_deviation(luck[-1], rng))
        self._deviations = np.split(np.array(luck[1:]), range(BATCH, len(posterior.m), BATCH), axis=1)
        #: Each batch's numbers in the first year after the data.
        self._first = [
            stock.step(
                stock.numbers,
                stock.fishing(stock.mix * stock.f[:, -1:]).killed,
                stock.next_recruitment(list(stock.depletion.T), deviations[0]),
            )
            for stock, deviations in zip(self._batches(), self._deviations, strict=True)
        ]

    def stock_draws(self) -> StockDraws:
        posterior, first = self.posterior, np.concatenate(self._first)
        depletion = np.median(posterior.depletion[:, -1])
        return StockDraws(
            msy=posterior.msy,
            share_of_msy=np.array([np.interp(depletion, DEPLETIONS, shares) for shares in posterior.share_of_msy]),
            next_b_bmsy=posterior.spawners(first) / posterior.bmsy,
            next_catch_at_fmsy=posterior.catch_of(first, posterior.fishing(posterior.mix * posterior.fmsy[:, None])),
        )

    def msy(self, size_limits: SizeLimits | None = None) -> Floats:
        return self._at_msy(size_limits)[0]

    def paths(self, catches: Sequence[float], size_limits: SizeLimits | None = None) -> Paths:
        """B/Bmsy is against today's Bmsy, so that options compare. Overfishing is against the Fmsy of the limits."""
        b_bmsy, fishing, taken = [], [], []
        for stock, first, deviations in zip(self._batches(size_limits), self._first, self._deviations, strict=True):
            spawners, f, catch = _project(stock, first, np.array(catches, float), deviations)
            b_bmsy.append(spawners / stock.bmsy)
            fishing.append(f)
            taken.append(catch)
        is_overfishing = np.concatenate(fishing, 2) > self._at_msy(size_limits)[1]
        return Paths(np.concatenate(b_bmsy, 2), is_overfishing, np.concatenate(taken, 2))

    def _at_msy(self, limits: SizeLimits | None) -> tuple[Floats, Floats]:
        """The MSY and Fmsy. Solving for them is slow, so it is done once for each set of limits."""
        if limits not in self._solved:
            equilibria = (Equilibrium(stock, stock.mix) for stock in self._batches(limits))
            msy, fmsy = np.hstack([[each.msy, each.fmsy] for each in equilibria])
            self._solved[limits] = msy, fmsy
        return self._solved[limits]

    def _batches(self, limits: SizeLimits | None = None) -> Iterator[Posterior]:
        """A lobster that is illegal today too is kept no more often than it is today."""
        posterior = self.posterior
        if limits:
            legal = self._data.legal_shares(limits.minimum_size, limits.maximum_size)
            broken = legal + (1 - legal) * (1 - limits.compliance)
            posterior = replace(posterior, kept=np.minimum(broken, np.maximum(posterior.kept, legal)))
        return posterior.batches()


def _project(stock: Posterior, first: Floats, catches: Floats, deviations: Floats) -> tuple[Floats, Floats, Floats]:
    """The spawning biomass, the F and the catch taken: each by catch, year and draw."""
    unit = stock.fishing(stock.mix)
    # By draw, class and F: the share of the biomass that is landed.
    landed = np.stack([f * unit.landed * stock.exposure(f * unit.killed) for f in _TRIED_F], axis=-1)
    numbers, depletions = np.broadcast_to(first, (len(catches), *first.shape)), list(stock.depletion.T)
    years = []
    for year in range(len(deviations)):
        possible = (stock.biomass_of(numbers).swapaxes(0, 1) @ landed).swapaxes(0, 1)
        taken = np.minimum(catches[:, None], possible[..., -1])
        f = _f_that_takes(taken, possible)
        years.append((stock.spawners(numbers), f, taken))
        depletions.append(stock.depletion_of(numbers))
        if year + 1 < len(deviations):
            numbers = stock.step(
                numbers, f[..., None] * unit.killed, stock.next_recruitment(depletions, deviations[year + 1])
            )
    spawners, f, taken = np.moveaxis(np.array(years), 0, 2)
    return spawners, f, taken


def _f_that_takes(catch: Floats, possible: Floats) -> Floats:
    """`possible` has the catch at each tried F, along its last axis."""
    above = (possible < catch[..., None]).sum(axis=-1).clip(1, len(_TRIED_F) - 1)
    lower, upper = (np.take_along_axis(possible, at[..., None], axis=-1)[..., 0] for at in (above - 1, above))
    share = (catch - lower) / (upper - lower).clip(min=np.finfo(float).tiny)
    return np.asarray(_TRIED_F[above - 1] + share * np.diff(_TRIED_F)[above - 1])
