"""Posterior draws in the user's units, and what follows from them draw by draw."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Self

import numpy as np
import scipy

from assessment.methods.production.curve import bmsy_k
from assessment.methods.result import Floats


@dataclass(frozen=True)
class Posterior:
    """The first axis of every array is the draw, chain after chain; a second is the year or the observation."""

    m: Floats
    r: Floats
    k: Floats
    process_sd: Floats
    #: B/K at the start of each year.
    depletion: Floats
    #: The true catch, which differs from the reported one when there is catch error.
    catch: Floats
    #: What the model expects of each index value, or NaN if it has nothing to say; and the sd of its error.
    log_index: Floats
    index_sd: Floats

    @classmethod
    def pooled(cls, parts: Sequence[tuple[Self, float]], chains: int) -> Self:
        """Every chain takes evenly spaced draws from each part, in proportion to its weight, in a mixed order."""
        if len(parts) == 1:
            return parts[0][0]
        most = min(len(posterior.k) // chains / weight for posterior, weight in parts)
        chosen = [np.linspace(0, len(each.k) // chains - 1, round(most * weight)).astype(int) for each, weight in parts]
        order = np.random.default_rng(0).permutation(sum(map(len, chosen)))

        def joined(name: str) -> Floats:
            arrays = [
                np.array(np.split(getattr(each, name), chains))[:, at]
                for (each, _), at in zip(parts, chosen, strict=True)
            ]
            return np.concatenate(np.concatenate(arrays, axis=1)[:, order])

        return cls(*(joined(field.name) for field in fields(cls)))

    @property
    def bmsy_k(self) -> Floats:
        return np.asarray(bmsy_k(self.m))

    @property
    def bmsy(self) -> Floats:
        return self.k * self.bmsy_k

    @property
    def fmsy(self) -> Floats:
        return self.r / self.m

    @property
    def msy(self) -> Floats:
        return self.fmsy * self.bmsy

    @property
    def biomass(self) -> Floats:
        return self.depletion * self.k[:, None]

    @property
    def b_bmsy(self) -> Floats:
        return self.depletion / self.bmsy_k[:, None]

    @property
    def f(self) -> Floats:
        """The share of the start-of-year biomass that is caught, not an instantaneous rate."""
        return self.catch / self.biomass

    @property
    def f_fmsy(self) -> Floats:
        return self.f / self.fmsy[:, None]

    def log_likelihood(self, values: Floats) -> Floats:
        """Of the log of each index value."""
        return np.asarray(scipy.stats.norm.logpdf(np.log(values), self.log_index, self.index_sd))

    def replicates(self, rng: np.random.Generator) -> Floats:
        """The logs of index values as the model would have them observed."""
        return self.log_index + self.index_sd * rng.normal(size=self.index_sd.shape)


def intervals(name: str, draws: Floats) -> dict[str, Floats]:
    """The median and 95% interval of each column, over the draws that have a value."""
    quantile = np.nanquantile if np.isnan(draws).any() else np.quantile
    return dict(
        zip((name, f"{name}_lower", f"{name}_upper"), quantile(draws, [0.5, 0.025, 0.975], axis=0), strict=True)
    )
