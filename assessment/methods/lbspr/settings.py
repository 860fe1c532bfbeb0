from typing import Annotated, Self

from pydantic import Field, model_validator

from assessment.methods.lbspr.model import USUAL_CV
from assessment.methods.lengths.frequency import LengthSettings, Linf
from assessment.methods.presenting import labels
from assessment.methods.settings import Label, Positive, RateRange, Seed, Share, Uncertainty
from sampling.language import Text, say


class LbsprSettings(LengthSettings):
    linf: Linf
    m_k: Annotated[
        float,
        Field(ge=0.05, le=20),
        Label(Text.of("M/K"), say("Natural mortality over the growth rate K. The result is very sensitive to it.")),
    ]
    l50: Annotated[Positive, labels.L50]
    l95: Annotated[Positive, labels.L95]
    cv_linf: Annotated[float, Field(ge=0.01, le=0.3), labels.CV_LINF] = USUAL_CV
    fecundity_exponent: Annotated[float, Field(ge=0, le=6), labels.FECUNDITY_EXPONENT] = 3
    linf_uncertainty: Annotated[
        Uncertainty,
        Label(
            say("Uncertainty of L∞ (CV)"),
            say("A coefficient of variation: 0.05 is 5%. Each resample draws the value anew."),
            is_rare=True,
        ),
    ] = 0.05
    m_k_uncertainty: Annotated[
        Uncertainty,
        Label(
            say("Uncertainty of M/K (CV)"),
            say("A coefficient of variation: 0.05 is 5%. Each resample draws the value anew."),
            is_rare=True,
        ),
    ] = 0.2
    m_k_range: Annotated[
        RateRange | None,
        Label(
            say("Lowest and highest M/K"),
            say("Widens the uncertainty of M/K to take in this range."),
            is_rare=True,
            may_be_none=True,
        ),
    ] = None
    l50_uncertainty: Annotated[
        Uncertainty,
        Label(
            say("Uncertainty of L50 (CV)"),
            say("A coefficient of variation: 0.05 is 5%. Each resample draws the value anew."),
            is_rare=True,
        ),
    ] = 0.05
    spr_limit: Annotated[
        Share,
        Label(
            say("Limit of spawning potential"),
            say("A share of the unfished level, from 0 to 1. It only words the reading, and is no legal rule."),
            is_rare=True,
        ),
    ] = 0.2
    spr_target: Annotated[
        Share,
        Label(
            say("Target of spawning potential"),
            say("A share of the unfished level, from 0 to 1. It only words the reading, and is no legal rule."),
            is_rare=True,
        ),
    ] = 0.4
    bootstrap: Annotated[int, Field(ge=0, le=5000), labels.BOOTSTRAP] = 200
    seed: Seed = 1

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if not self.l50 < min(self.l95, self.linf):
            raise ValueError(say("“l50” must be less than both “l95” and “linf”, in the same unit and kind of length"))
        if self.spr_limit > self.spr_target:
            raise ValueError(say("“spr_limit” cannot be above “spr_target”"))
        return self
