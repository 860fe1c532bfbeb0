"""The forms that a prior can take."""

from typing import Annotated, Any, Self

import numpy as np
import scipy
from pydantic import Discriminator, Field, Tag, model_validator

from assessment.methods.settings import Label, Settings
from sampling.language import say

_SD_LOG = Label(say("Sd of the log"))


class Lognormal(Settings):
    median: Annotated[float, Field(gt=0), Label(say("Median"))]
    sd_log: Annotated[float, Field(gt=0, le=10), _SD_LOG]

    @property
    def distribution(self) -> Any:
        return scipy.stats.lognorm(self.sd_log, scale=self.median)


class LognormalOrFixed(Lognormal):
    sd_log: Annotated[float, Field(ge=0, le=10), _SD_LOG]


class Uniform(Settings):
    lower: Annotated[float, Field(ge=0), Label(say("Lower bound"))]
    upper: Annotated[float, Field(gt=0), Label(say("Upper bound"))]

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.lower >= self.upper:
            raise ValueError(say("the smaller of the two must come first"))
        return self

    @property
    def distribution(self) -> Any:
        return scipy.stats.uniform(self.lower, self.upper - self.lower)


class InverseGamma(Settings):
    shape: Annotated[float, Field(gt=0), Label(say("Shape parameter"))]
    scale: Annotated[float, Field(gt=0), Label(say("Scale parameter"))]

    @property
    def of_sd(self) -> Any:
        """If a variance is inverse-gamma, its root is a generalised gamma with exponent -2."""
        return scipy.stats.gengamma(self.shape, -2, scale=np.sqrt(self.scale))


def _form(value: Any) -> str:
    is_uniform = isinstance(value, Uniform) or (isinstance(value, dict) and {"lower", "upper"} & set(value))
    return "<uniform>" if is_uniform else "<lognormal>"


Prior = Annotated[
    Annotated[Lognormal, Tag("<lognormal>"), Label(say("Lognormal"))]
    | Annotated[Uniform, Tag("<uniform>"), Label(say("Uniform"))],
    Discriminator(_form),
]
