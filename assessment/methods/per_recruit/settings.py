from typing import Annotated, Self

from pydantic import Field, model_validator

from assessment.methods.lengths.frequency import GrowthRate, LengthSettings
from assessment.methods.presenting import labels
from assessment.methods.settings import Label, MRange, MUncertainty, Positive, Rate
from sampling.language import say

Age = Annotated[float | None, Field(ge=0, le=500)]


class PerRecruitSettings(LengthSettings):
    winf: Annotated[
        Positive,
        Label(say("Asymptotic weight, W∞"), say("The weight of a lobster of length L∞. The yield is in its unit.")),
    ]
    weight_unit: Annotated[
        str,
        Field(max_length=20),
        Label(say("Unit of W∞"), say("Such as g. It only labels the results, and converts nothing."), is_rare=True),
    ] = ""
    weight_exponent: Annotated[
        float,
        Field(ge=1, le=5),
        Label(say("Power of length that weight goes by"), say("The b of weight = a · length^b."), is_rare=True),
    ] = 3
    linf: Annotated[Positive | None, labels.LINF] = None
    cv_linf: Annotated[float | None, Field(ge=0, le=0.3), labels.CV_LINF] = None
    k: GrowthRate
    t0: Annotated[
        float,
        Field(ge=-20, le=20),
        Label(say("t0 (years)"), say("The age at which the growth curve gives a length of zero."), is_rare=True),
    ] = 0
    m: Annotated[Rate, labels.M]
    m_uncertainty: MUncertainty = 0.2
    m_range: MRange = None
    recruitment_age: Annotated[
        float,
        Field(ge=0, le=500),
        Label(
            say("Age at recruitment"),
            say("The age, in years, at which lobsters are counted as recruits."),
            is_rare=True,
        ),
    ] = 0
    max_age: Annotated[
        Age,
        Label(
            say("Oldest age (years)"),
            say("No lobster is followed beyond it. With none given, there is no limit."),
            is_rare=True,
        ),
    ] = None
    capture_age: Annotated[
        Age,
        Label(
            say("Age at first capture"),
            say(
                "In years. Give this or the length at 50% selection; with neither, selection is fitted to the "
                "measured lobsters."
            ),
        ),
    ] = None
    sl50: Annotated[
        Positive | None,
        Label(
            say("Length at 50% selection"),
            say("The length at which the gear keeps half the lobsters that meet it, in mm."),
        ),
    ] = None
    sl95: Annotated[
        Positive | None,
        Label(
            say("Length at 95% selection"),
            say("The length at which the gear keeps nearly all the lobsters that meet it, in mm."),
        ),
    ] = None
    f: Annotated[
        float | None,
        Field(ge=0, le=1000),
        Label(
            say("Current fishing mortality"),
            say("Today's F, per year. With none given, it is fitted to the latest year's lengths."),
        ),
    ] = None
    l50: Annotated[Positive | None, labels.L50] = None
    l95: Annotated[Positive | None, labels.L95] = None
    fecundity_exponent: Annotated[float, Field(ge=0, le=6), labels.FECUNDITY_EXPONENT] = 3

    @model_validator(mode="after")
    def _agree(self) -> Self:
        ages = [age for age in (self.recruitment_age, self.capture_age) if age is not None]
        if ages != sorted(ages) or (self.max_age is not None and self.max_age <= max(*ages, self.t0)):
            raise ValueError(say("the ages must rise from “recruitment_age” through “capture_age” to “max_age”"))
        if self.capture_age is not None and self.sl50:
            raise ValueError(say("give “capture_age” or “sl50”, not both"))
        for name, half, most in (("sl50", self.sl50, self.sl95), ("l50", self.l50, self.l95)):
            if (half or most) and not (half and self.linf and half < self.linf and half <= (most or half)):
                raise ValueError(say("“{name}” is needed, below “linf” and below the length at 95%", name=name))
        return self
