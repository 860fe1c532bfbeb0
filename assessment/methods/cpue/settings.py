from typing import Annotated

from pydantic import Field

from assessment.methods.presenting import labels
from assessment.methods.settings import Label, Settings
from sampling.language import say

FACTORS = {
    "month": say("Month"),
    "area": say("Area"),
    "vessel_type": say("Type of vessel"),
    "gear_type": say("Gear"),
}


class CpueSettings(Settings):
    factors: Annotated[
        list[str] | None,
        Label(
            say("Factors besides the year"),
            say("What the index is corrected for. With none ticked, every factor that the trips have."),
            words=FACTORS,
            may_be_none=True,
        ),
    ] = None
    gear: Annotated[str | None, labels.GEAR] = None
    power: Annotated[
        float,
        Field(ge=1, lt=2),
        Label(
            say("Power of the Tweedie variance"),
            say(
                "How the variance of a trip's catch grows with its mean: from 1, in proportion, to just under 2, as "
                "its square."
            ),
            is_rare=True,
        ),
    ] = 1.5
    fewest_trips: Annotated[
        int, Field(ge=2), Label(say("Fewest trips for a year's index"), say("A year with fewer trips gets no index."))
    ] = 10
