from typing import Annotated, Literal

from pydantic import Field

from assessment.methods.presenting import labels
from assessment.methods.settings import Label, Rate, Seed, Settings
from sampling.language import say

_Weight = Annotated[float, Field(ge=0, le=1000)]
_Age = Annotated[int | None, Field(ge=0, le=100)]


class Weights(Settings):
    """Of each sum of squares. The first two are those of Kinas, Sant'Ana & Aragão (2020), the others this project's."""

    catch: Annotated[float, Field(gt=0, le=1000), Label(say("Catch"))] = 1
    effort: Annotated[_Weight, Label(say("Effort"))] = 0.5
    index: Annotated[_Weight, Label(say("Abundance index"))] = 1
    recruitment: Annotated[_Weight, Label(say("Recruits"))] = 0.1


class CatchAtAgeSettings(Settings):
    m: Annotated[Rate, labels.M]
    first_age: Annotated[_Age, Label(say("First age to use"), say("Younger ages are left out of the fit."))] = None
    last_age: Annotated[_Age, labels.LAST_AGE] = None
    weights: Annotated[
        Weights,
        Label(
            say("Weights of the sums of squares"),
            say(
                "How much each kind of data counts in the fit. With 0 for the index, the catch over the index is used"
                " as effort instead."
            ),
        ),
    ] = Weights()
    bootstrap: Annotated[int, Field(ge=0, le=10_000), labels.BOOTSTRAP] = 1000
    #: The catch's alone, as in that source, leave out the error of effort and index, which fix the last years.
    resample: Annotated[
        Literal["catch", "all"],
        Label(
            say("Residuals to resample"),
            say("Those of the catch alone give intervals that are too narrow."),
            is_rare=True,
            words={"catch": say("Those of the catch alone"), "all": say("All of them")},
        ),
    ] = "all"
    seed: Seed = 1
