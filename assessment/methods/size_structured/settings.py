"""All the settings of the size-structured model: what it assumes, its scenarios, and the advice that is wanted."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, field_validator, model_validator

from assessment.methods.assessing.settings import (
    SAMPLERS,
    AssessmentSettings,
    Draws,
    NamedScenario,
    Splits,
    Tune,
    YearsLeftOut,
    check_scenarios,
)
from assessment.methods.settings import Label, Settings
from assessment.methods.size_structured.model_settings import ModelSettings, SizeLimits
from sampling.language import Text, say
from sampling.tables import BadInput, Problem

#: Each is a line of one figure, and a projection of every catch.
_MOST_SIZE_LIMITS = 6
_WHY_NEEDED = {
    "growth": say(
        "there is no growth curve, and the model needs one to move lobsters from size to size; give “linf” and “k” "
        "for both “male” and “female”"
    ),
    "weight": say(
        "there is no weight equation, and the model needs one to turn lobsters into catch; give “a” and “b”, for "
        "grams from millimetres"
    ),
}


class ChangeableSettings(ModelSettings):
    """What each scenario is fitted with."""

    splits: Splits = None
    left_out: YearsLeftOut = []


class _Changes(ChangeableSettings):
    """A scenario's own `weight` is that in the pool, so it cannot change the weight equation."""

    weight: ClassVar[None]  # type: ignore[misc]


class SizeScenario(NamedScenario):
    changes: ClassVar[type[Settings] | None] = _Changes


class _Options(ChangeableSettings):
    scenarios: Annotated[
        list[SizeScenario] | None,
        Label(
            say("Scenarios"),
            say("Variants of the model, pooled by weight into one result. One with a weight of 0 is only shown."),
        ),
    ] = None
    size_limits: Annotated[
        list[SizeLimits] | None,
        Label(
            say("Size limits to project"),
            say(
                "Each is set beside today's fishing, in mm. Compliance is the share of the lobsters outside the limits "
                "that is put back. With none given, today's minimum size, fully obeyed."
            ),
            may_be_none=True,
        ),
    ] = None


class SizeSettings(AssessmentSettings, _Options):
    sampler: Annotated[
        Literal["nutpie", "pymc"],
        Label(say("Sampler of the posterior"), say("PyMC's is a slow second opinion."), SAMPLERS, is_rare=True),
    ] = "nutpie"
    #: Each draw holds the numbers and the fit of every class, so more would fill the memory.
    draws: Annotated[Draws, Field(le=5000)] = 600
    tune: Tune = 60

    @classmethod
    def parse(cls, values: object) -> Self:
        """Where growth or weight is missing, it says what the model needs them for."""

        def of_setting(name: str, cause: Text) -> Problem:
            return Problem(say("setting {name}: {cause}", name=name, cause=cause))

        try:
            return super().parse(values)
        except BadInput as bad:
            missing = say("a value is needed here")
            fuller = {of_setting(name, missing).cause: of_setting(name, why) for name, why in _WHY_NEEDED.items()}
            raise BadInput(*(fuller.get(problem.cause, problem) for problem in bad.problems)) from None

    @field_validator("size_limits")
    @classmethod
    def _few_and_distinct(cls, options: list[SizeLimits] | None) -> list[SizeLimits] | None:
        if len(options or ()) > _MOST_SIZE_LIMITS:
            raise ValueError(say("give from 1 to {most}, or leave the setting out", most=_MOST_SIZE_LIMITS))
        if len(set(options or ())) < len(options or ()):
            raise ValueError(say("the same size limits are given twice"))
        return options

    @field_validator("scenarios")
    @classmethod
    def _changes_are_sound(cls, scenarios: list[SizeScenario] | None) -> list[SizeScenario] | None:
        """A form never reaches the next validator, for it leaves the life history to the stock."""
        check_scenarios(scenarios or (), lambda each: ChangeableSettings.check_part(each.model_extra))
        return scenarios

    @model_validator(mode="after")
    def _scenarios_are_sound(self) -> Self:
        check_scenarios(self.scenarios or (), self.model_of)
        return self

    def model_of(self, scenario: NamedScenario) -> ChangeableSettings:
        shared = self.model_dump(mode="json", include=set(ChangeableSettings.model_fields))
        return ChangeableSettings.parse(shared | (scenario.model_extra or {}))
