from typing import Annotated

from assessment.methods.presenting import labels
from assessment.methods.reading.selection import SelectionSettings
from assessment.methods.settings import Label, Months, Positive, Years
from sampling.language import say


class MaturitySettings(SelectionSettings):
    months: Annotated[
        Months | None,
        Label(say("The months to take"), say("Only the females of these months count."), is_for_files=True),
    ] = None
    spawning_months: Annotated[
        Months | None,
        Label(
            say("Spawning months"),
            say(
                "Outside them resting females look immature, which inflates L50. They are the months taken, unless "
                "others are chosen above."
            ),
        ),
    ] = None
    minimum_size: Annotated[Positive | None, labels.MINIMUM_SIZE] = None
    periods: Annotated[
        list[Years] | None,
        Label(
            say("Periods to compare"),
            say("Each gets its own L50. With none given, the earlier and the later half of the years."),
        ),
    ] = None
