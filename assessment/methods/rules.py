"""The rules for a catch limit. They take draws of a stock's state, so any model can use any rule."""

import math
from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np
from pydantic import Field, field_validator

from assessment.methods.advice import Rule
from assessment.methods.result import Estimate, Floats
from assessment.methods.settings import Label, Settings
from sampling.language import say

#: Below this the stock counts as critically low.
CRITICAL_B_BMSY = 0.3
#: Below this the hockey stick lowers the share that is caught.
_TRIGGER_B_BMSY = 0.5
_Percentile = Annotated[float, Field(gt=0, lt=100)]

RULES = {
    "precautionary": Rule(
        opening=say("Under the precautionary rule"),
        explanation=say(
            "The precautionary rule (Kinas, Sant'Ana & Aragão 2020) starts from the largest catch that the stock could "
            "give year after year, and lowers it in three steps."
        ),
    ),
    "hockey_stick": Rule(
        opening=say("Under the hockey-stick rule"),
        explanation=say(
            "The hockey-stick rule takes a fixed share of the stock, and a smaller share when the stock is low."
        ),
    ),
}


class RuleSettings(Settings):
    rule: Annotated[
        Literal["precautionary", "hockey_stick"],
        Label(
            say("Rule of the limit"),
            say("Every run works out both limits. This chooses the one that is proposed."),
            words={"precautionary": say("Precautionary rule"), "hockey_stick": say("Hockey stick")},
        ),
    ] = "precautionary"
    percentile: Annotated[
        _Percentile,
        Label(
            say("Percentile of the sustainable yield"),
            say("Out of 100, for the precautionary rule. A lower one gives a lower, safer limit."),
        ),
    ] = 30
    buffer: Annotated[
        float,
        Field(ge=0, lt=1),
        Label(
            say("Buffer taken off the acceptable catch"),
            say("A share, for the precautionary rule: 0.25 takes off 25%."),
        ),
    ] = 0.25
    hockey_stick_percentile: Annotated[
        _Percentile,
        Label(
            say("Percentile of the hockey stick's catch"),
            say("Out of 100. A lower one gives a lower, safer limit."),
            is_rare=True,
        ),
    ] = 35

    @field_validator("percentile", "hockey_stick_percentile")
    @classmethod
    def _not_a_fraction(cls, percentile: float) -> float:
        if percentile < 1:
            raise ValueError(say("give it out of 100, such as 30 for the 30th percentile"))
        return percentile


@dataclass(frozen=True)
class StockDraws:
    """What the rules need of a model. Each array has a value for each draw."""

    msy: Floats
    #: The share of its MSY that the stock produces at its last median size. It is 1 at or above Bmsy.
    share_of_msy: Floats
    #: At the start of the year after the data.
    next_b_bmsy: Floats
    next_catch_at_fmsy: Floats


@dataclass(frozen=True)
class PrecautionaryLimit:
    share: float
    sustainable_yield: Floats
    acceptable_catch: float
    limit: float


@dataclass(frozen=True)
class Limits:
    precautionary: PrecautionaryLimit
    by_rule: dict[str, float]
    #: That of the rule which the settings choose.
    proposed: float


def limits(draws: StockDraws, settings: RuleSettings) -> Limits:
    """Applies every rule."""
    precautionary = precautionary_limit(draws.msy, draws.share_of_msy, settings.percentile, settings.buffer)
    hockey_stick = float(np.percentile(hockey_stick_catch(draws), settings.hockey_stick_percentile))
    by_rule = {"precautionary": precautionary.limit, "hockey_stick": hockey_stick}
    return Limits(precautionary, by_rule, by_rule[settings.rule])


def precautionary_limit(msy: Floats, share_of_msy: Floats, percentile: float, buffer: float) -> PrecautionaryLimit:
    """Of Kinas, Sant'Ana & Aragão (2020).

    1. Sustainable yield: the share that the stock produces of each draw of MSY.
    2. Acceptable biological catch (LBA): a low percentile of it.
    3. Annual catch limit (LCA): that, less the buffer.
    """
    sustainable = msy * share_of_msy
    share = float(np.median(sustainable) / np.median(msy))
    acceptable = float(np.percentile(sustainable, percentile))
    return PrecautionaryLimit(share, sustainable, acceptable, acceptable * (1 - buffer))


def hockey_stick_catch(draws: StockDraws) -> Floats:
    """Next year's, by draw: at Fmsy above the trigger, in proportion to biomass below it, and none when critical."""
    share = np.minimum(draws.next_b_bmsy / _TRIGGER_B_BMSY, 1)
    return np.where(draws.next_b_bmsy >= CRITICAL_B_BMSY, share * draws.next_catch_at_fmsy, 0)


def cv_of_limit(rule: str, sustainable_yield: Estimate, b_bmsy: Estimate) -> float:
    """A limit is a percentile of the yield, scaled by the status: by its square at most, under the hockey stick."""
    power = 2 if rule == "hockey_stick" else 1
    return math.hypot(sustainable_yield.cv, power * b_bmsy.cv)
