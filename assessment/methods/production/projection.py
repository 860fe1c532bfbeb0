"""The stock under constant catches, with process error carried forward."""

from collections.abc import Iterator, Sequence

import numpy as np

from assessment.methods.assessing.projection import HORIZON, Paths, chances
from assessment.methods.production.curve import survivors
from assessment.methods.production.posterior import Posterior
from assessment.methods.result import Floats, Record
from assessment.methods.rules import StockDraws


class Future:
    """Every catch meets the same good and bad years, so that the differences between them are not noise."""

    def __init__(self, posterior: Posterior, last_year: int, rng: np.random.Generator) -> None:
        self.posterior, self.last_year = posterior, last_year
        self._luck = np.exp(rng.normal(size=(HORIZON, len(posterior.k))) * posterior.process_sd)
        #: B/K at the start of the first year after the data.
        self.first = self._step(posterior.depletion[:, -1], posterior.catch[:, -1], 0)

    def stock_draws(self) -> StockDraws:
        posterior = self.posterior
        return StockDraws(
            msy=posterior.msy,
            share_of_msy=posterior.share_of_msy,
            next_b_bmsy=self.first / posterior.bmsy_k,
            next_catch_at_fmsy=posterior.fmsy * self.first * posterior.k,
        )

    def paths(self, catches: Sequence[float]) -> Paths:
        posterior, asked = self.posterior, np.array(catches, float)[:, None]
        years = [np.tile(self.first, (len(asked), 1))]
        for at in range(1, HORIZON):
            years.append(self._step(years[-1], asked, at))
        depletion, catch = np.stack(years, axis=1), asked[:, None]
        return Paths(
            b_bmsy=depletion / posterior.bmsy_k,
            is_overfishing=catch >= posterior.fmsy * depletion * posterior.k,
            catch=np.minimum(catch, depletion * posterior.k),
        )

    def under(self, catch: float) -> Iterator[Record]:
        """A row for the start of each year, if `catch` is taken every year after the data end."""
        yield from chances(self.paths([catch]), [catch], self.last_year)[0]

    def _step(self, depletion: Floats, catch: Floats, at: int) -> Floats:
        posterior = self.posterior
        return np.asarray(survivors(posterior.r, posterior.m, depletion, catch / posterior.k) * self._luck[at])
