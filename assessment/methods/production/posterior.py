"""Posterior draws in the user's units, and what follows from them draw by draw."""

from dataclasses import dataclass

from assessment.methods.production.curve import Curve
from assessment.methods.result import Floats


@dataclass(frozen=True)
class Posterior:
    """The first axis of every array is the draw; a second is the year or the series."""

    curve: Curve
    r: Floats
    k: Floats
    process_sd: Floats
    #: B/K at the start of each year.
    depletion: Floats
    #: The true catch, which differs from the reported one when there is catch error.
    catch: Floats
    q: Floats
    #: Each series' estimated observation error, on top of the stated one.
    extra_obs_sd: Floats

    @property
    def bmsy(self) -> Floats:
        return self.k * self.curve.bmsy_k

    @property
    def fmsy(self) -> Floats:
        return self.r / self.curve.m

    @property
    def msy(self) -> Floats:
        return self.fmsy * self.bmsy

    @property
    def biomass(self) -> Floats:
        return self.depletion * self.k[:, None]

    @property
    def b_bmsy(self) -> Floats:
        return self.depletion / self.curve.bmsy_k

    @property
    def f(self) -> Floats:
        """The share of the start-of-year biomass that is caught, not an instantaneous rate."""
        return self.catch / self.biomass

    @property
    def f_fmsy(self) -> Floats:
        return self.f / self.fmsy[:, None]
