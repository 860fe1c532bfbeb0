from typing import Annotated, Self

from pydantic import Field, field_validator, model_validator

from assessment.methods.growth.common import Reach
from assessment.methods.lengths.frequency import LengthSettings
from assessment.methods.presenting import labels
from assessment.methods.settings import Label, Positive, Range, Seed, Settings
from sampling.language import Text, say

#: The order of a curve's parameters wherever they are an array.
PARAMETERS = ("linf", "k", "t_anchor", "c", "ts")
_SLOWEST, _FASTEST = 0.01, 50


class Fixed(Settings):
    linf: Annotated[Positive | None, Label(Text.of("L∞"))] = None
    k: Annotated[float | None, Field(ge=_SLOWEST, le=_FASTEST), Label(say("K (per year)"))] = None
    t_anchor: Annotated[float | None, Label(say("Time of year at length zero"))] = None
    c: Annotated[float | None, Field(ge=0, le=2), Label(say("Strength of the seasons, C"))] = None
    ts: Annotated[float | None, Label(say("Time of year of fastest growth"))] = None


class ElefanSettings(LengthSettings):
    moving_average: Annotated[
        int,
        Field(ge=3, le=99),
        Label(
            say("Classes in the moving average"),
            say("An odd number. A class counts as a peak when it stands above the mean of this many around it."),
            is_rare=True,
        ),
    ] = 5
    max_age: Annotated[
        float | None,
        Field(gt=0, le=300),
        Label(say("Oldest age (years)"), say("In years. With none given, the age at 95% of L∞."), is_rare=True),
    ] = None
    seasonal: Annotated[
        bool,
        Label(
            say("Seasonal growth"), say("Lets growth speed up and slow down over the year, with two more parameters.")
        ),
    ] = False
    linf_range: Annotated[
        Range | None,
        Label(say("Range of L∞ to search"), say("In mm. With none given, from 0.7 to 1.4 times the largest length.")),
    ] = None
    k_range: Annotated[
        Range, Label(say("Range of K to search"), say("Per year. A best curve on either end fails a check."))
    ] = (0.1, 2)
    fixed: Annotated[
        Fixed | None,
        Label(
            say("Parameters held fixed"),
            say("Those left empty are estimated. With all of them fixed, the curve is only scored."),
            is_rare=True,
        ),
    ] = None
    bootstrap: Annotated[int, Field(ge=0, le=5000), labels.BOOTSTRAP] = 200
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
            raise ValueError(say("a fixed C needs “seasonal” to be switched on"))
        return self
