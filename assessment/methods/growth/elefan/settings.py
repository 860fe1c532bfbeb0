from typing import Annotated, Self

from pydantic import Field, field_validator, model_validator

from assessment.methods.growth.common import Reach
from assessment.methods.lengths.frequency import LengthSettings
from assessment.methods.settings import Label, Positive, Range, Seed, Settings
from sampling.language import say

#: The order of a curve's parameters wherever they are an array.
PARAMETERS = ("linf", "k", "t_anchor", "c", "ts")
_SLOWEST, _FASTEST = 0.01, 50


class Fixed(Settings):
    linf: Positive | None = None
    k: Annotated[float, Field(ge=_SLOWEST, le=_FASTEST)] | None = None
    t_anchor: float | None = None
    c: Annotated[float, Field(ge=0, le=2)] | None = None
    ts: float | None = None


class ElefanSettings(LengthSettings):
    moving_average: Annotated[int, Field(ge=3, le=99), Label(say("Classes in the moving average"))] = 5
    max_age: Annotated[float | None, Field(gt=0, le=300), Label(say("Oldest age (years)"))] = None
    seasonal: Annotated[bool, Label(say("Seasonal growth"))] = False
    linf_range: Annotated[Range | None, Label(say("Range of L∞ to search"))] = None
    k_range: Annotated[Range, Label(say("Range of K to search"))] = (0.1, 2)
    fixed: Annotated[Fixed | None, Label(say("Parameters held fixed"))] = None
    bootstrap: Annotated[int, Field(ge=0, le=5000), Label(say("Resamples for the intervals"))] = 200
    reach: Reach = None
    seed: Seed = 1

    @field_validator("moving_average")
    @classmethod
    def _is_odd(cls, classes: int) -> int:
        if classes % 2 == 0:
            raise ValueError(say("it must be an odd number"))
        return classes

    @field_validator("k_range")
    @classmethod
    def _is_plausible(cls, limits: tuple[float, float]) -> tuple[float, float]:
        if limits[0] < _SLOWEST or limits[1] > _FASTEST:
            raise ValueError(say("it must lie between {lowest} and {highest}", lowest=_SLOWEST, highest=_FASTEST))
        return limits

    @model_validator(mode="after")
    def _seasons_agree(self) -> Self:
        if self.fixed and self.fixed.c and not self.seasonal:
            raise ValueError(say("a fixed “c” needs “seasonal” to be true"))
        return self
