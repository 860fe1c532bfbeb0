"""Posterior draws in the user's units, and what follows from them draw by draw."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from assessment.methods.assessing.posterior import index_log_likelihood, index_replicates, mixed
from assessment.methods.production.curve import bmsy_k, share_of_msy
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
        return mixed(parts, chains)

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
    def share_of_msy(self) -> Floats:
        """At the last median depletion. Where scenarios are pooled, it is by each draw's own curve."""
        depletion = float(np.median(self.depletion[:, -1]))
        return np.where(depletion >= self.bmsy_k, 1, share_of_msy(self.m, depletion))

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
        return index_log_likelihood(self, values)

    def replicates(self, rng: np.random.Generator) -> Floats:
        return index_replicates(self, rng)
