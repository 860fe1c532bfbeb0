"""The settings that every stock model has: of its indices, scenarios, projections, peels and sampler."""

from collections.abc import Callable, Sequence
from typing import Annotated, Any, Literal

from pydantic import ConfigDict, Field, field_validator

from assessment.methods.rules import RuleSettings
from assessment.methods.settings import Label, Seed, Settings, Share, Years
from sampling.language import Text, say
from sampling.tables import BadInput

_MOST_IN_A_LIST = 20
_Series = Annotated[str | None, Label(say("Abundance index"))]


class Split(Settings):
    """From this year on the series, or every series, has another catchability."""

    year: Annotated[int, Label(say("From year"))]
    series: _Series = None


class LeftOut(Settings):
    years: Annotated[Years, Label(say("Years"))]
    series: _Series = None


Splits = Annotated[
    list[Split] | None,
    Label(
        say("Changes of catchability"),
        say(
            "From the year given, the index gets a new catchability and variance, as after a change of gear. With"
            " no index chosen, every one does."
        ),
        may_be_none=True,
    ),
]
YearsLeftOut = Annotated[
    list[LeftOut],
    Label(
        say("Index years left out"),
        say("Index values that the model does not see. With no index chosen, those of every one."),
        may_be_none=True,
    ),
]

SAMPLERS = {"nutpie": Text.of("nutpie"), "pymc": Text.of("PyMC")}
Draws = Annotated[
    int,
    Field(ge=10),
    Label(say("Draws in each chain"), say("More give steadier estimates and take longer."), is_rare=True),
]
Tune = Annotated[
    int,
    Field(ge=50, le=20_000),
    Label(
        say("Tuning steps in each chain"),
        say("Steps in which the sampler adapts, and which are then discarded."),
        is_rare=True,
    ),
]


class NamedScenario(Settings):
    """Its other keys are the model's settings that it changes. A model's subclass names their class in `changes`."""

    model_config = ConfigDict(extra="allow")

    name: Annotated[str, Field(min_length=1, max_length=60), Label(say("Name"))]
    #: Its share of the pooled posterior, against the others'. With none it is only shown beside them.
    weight: Annotated[float, Field(ge=0, le=1000), Label(say("Weight in the pool"))] = 1


class AssessmentSettings(RuleSettings):
    """A model adds its own, and `scenarios`."""

    catches: Annotated[
        list[Annotated[float, Field(ge=0)]] | None,
        Label(
            say("Constant catches to project"),
            say("In tonnes, with semicolons between them. With none given, from 0 to about 1.2 times the MSY."),
            is_rare=True,
        ),
    ] = None
    projection_years: Annotated[
        int,
        Field(ge=1, le=30),
        Label(
            say("Years to project"), say("How far ahead the tables and figures of catch options look."), is_rare=True
        ),
    ] = 10
    rebuilt_probability: Annotated[
        Share,
        Label(
            say("Chance of being above Bmsy that counts as rebuilt"),
            say("From 0 to 1. The stock is rebuilt from the year in which it reaches this chance and keeps it."),
            is_rare=True,
        ),
    ] = 0.5
    peels: Annotated[
        int,
        Field(ge=0, le=15),
        Label(
            say("Years to peel off in the retrospective"),
            say("The model is refitted without each of the last years. Fewer than 5 is quicker, and fails a check."),
            is_rare=True,
        ),
    ] = 5
    sampler: Annotated[
        Literal["nutpie", "pymc"],
        Label(
            say("Sampler of the posterior"),
            say("PyMC's is a slow second opinion, for models with process error."),
            is_rare=True,
            words=SAMPLERS,
        ),
    ] = "nutpie"
    chains: Annotated[
        int,
        Field(ge=2, le=16),
        Label(say("Chains"), say("Independent runs of the sampler, which must agree with each other."), is_rare=True),
    ] = 4
    draws: Annotated[Draws, Field(le=20_000)] = 1500
    tune: Tune = 250
    seed: Seed = 1

    @field_validator("scenarios", "catches", check_fields=False)
    @classmethod
    def _not_too_many(cls, items: list[Any] | None) -> list[Any] | None:
        if items is not None and not 0 < len(items) <= _MOST_IN_A_LIST:
            raise ValueError(say("give from 1 to {most}, or leave the setting out", most=_MOST_IN_A_LIST))
        return items


def check_scenarios(scenarios: Sequence[NamedScenario], model_of: Callable[[Any], object]) -> None:
    """For a validator. `model_of` gives a scenario's settings, or raises `BadInput`."""
    if len({each.name for each in scenarios}) < len(scenarios):
        raise ValueError(say("each scenario needs a name of its own"), ("scenarios",))
    if scenarios and not any(each.weight for each in scenarios):
        raise ValueError(say("at least one scenario needs a weight above zero"), ("scenarios",))
    for at, scenario in enumerate(scenarios):
        try:
            model_of(scenario)
        except BadInput as bad:
            causes = Text.joined([problem.cause for problem in bad.problems], "; ")
            named = say("scenario “{name}”: {cause}", name=scenario.name, cause=causes)
            raise ValueError(named, ("scenarios", at)) from None
