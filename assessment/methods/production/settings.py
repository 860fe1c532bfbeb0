"""Settings of the production model. Defaults are JABBA's, except the priors of r and q."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from assessment.methods.settings import Label, Seed, Settings
from sampling.language import say

_K_PER_LARGEST_CATCH = 8


def _sd_log(cv: float) -> float:
    return round(math.sqrt(math.log1p(cv**2)), 6)


class Lognormal(Settings):
    median: Annotated[float, Field(gt=0)]
    sd_log: Annotated[float, Field(gt=0, le=10)]


class InverseGamma(Settings):
    shape: Annotated[float, Field(gt=0)]
    scale: Annotated[float, Field(gt=0)]


class ProductionSettings(Settings):
    shape: Annotated[Literal["schaefer", "fox", "pella"], Label(say("Production curve"))] = "schaefer"
    bmsy_k: Annotated[float | None, Field(ge=0.1, le=0.9), Label(say("Bmsy/K, for Pella-Tomlinson"))] = None
    r_prior: Annotated[Lognormal, Label(say("Prior of the growth rate r"))] = Lognormal(median=0.4, sd_log=0.5)
    k_prior: Annotated[Lognormal | None, Label(say("Prior of the carrying capacity K"))] = None
    initial_depletion_prior: Annotated[Lognormal, Label(say("Prior of B/K in the first year"))] = Lognormal(
        median=0.9, sd_log=_sd_log(0.25)
    )
    q_prior: Annotated[Literal["log_uniform", "uniform"], Label(say("Prior of catchability"))] = "log_uniform"
    process_variance_prior: Annotated[InverseGamma, Label(say("Prior of the process variance"))] = InverseGamma(
        shape=4, scale=0.01
    )
    process_error_from: Annotated[int | None, Label(say("First year with process error"))] = None
    obs_variance_prior: Annotated[InverseGamma | None, Label(say("Prior of each index's extra variance"))] = (
        InverseGamma(shape=0.001, scale=0.001)
    )
    fixed_obs_sd: Annotated[float, Field(ge=0, le=2), Label(say("Fixed observation error"))] = 0.001
    catch_cv: Annotated[float, Field(ge=0, le=1), Label(say("Catch error"))] = 0.1
    depletion_bounds: Annotated[tuple[float, float], Label(say("Soft bounds of B/K"))] = (0.02, 1.3)
    percentile: Annotated[float, Field(gt=0, lt=100), Label(say("Percentile of the sustainable yield"))] = 30
    buffer: Annotated[float, Field(ge=0, lt=1), Label(say("Buffer taken off the acceptable catch"))] = 0.25
    chains: Annotated[int, Field(ge=2, le=16), Label(say("Chains"))] = 4
    draws: Annotated[int, Field(ge=10, le=20_000), Label(say("Draws in each chain"))] = 1500
    tune: Annotated[int, Field(ge=50, le=20_000), Label(say("Tuning steps in each chain"))] = 600
    seed: Seed = 1

    @field_validator("shape", "q_prior", mode="before")
    @classmethod
    def _in_any_case(cls, name: object) -> object:
        return name.strip().lower() if isinstance(name, str) else name

    @field_validator("depletion_bounds")
    @classmethod
    def _bounds_in_order(cls, bounds: tuple[float, float]) -> tuple[float, float]:
        if not 0 < bounds[0] < bounds[1]:
            raise ValueError(say("give a lower bound above zero, then a higher upper bound"))
        return bounds

    @field_validator("percentile")
    @classmethod
    def _not_a_fraction(cls, percentile: float) -> float:
        if percentile < 1:
            raise ValueError(say("give it out of 100, such as 30 for the 30th percentile"))
        return percentile

    @model_validator(mode="after")
    def _bmsy_k_suits_the_shape(self) -> Self:
        if self.bmsy_k is not None and self.shape != "pella":
            raise ValueError(say("bmsy_k applies only when shape is “pella”"))
        return self

    def for_catch(self, largest_catch: float) -> Self:
        """These settings with the defaults that depend on the data, or on each other, filled in."""
        k_prior = self.k_prior or Lognormal(median=_K_PER_LARGEST_CATCH * largest_catch, sd_log=_sd_log(1))
        bmsy_k = self.bmsy_k or (0.4 if self.shape == "pella" else None)
        return self.model_copy(update={"k_prior": k_prior, "bmsy_k": bmsy_k})
