"""Settings of the production model. Defaults are JABBA's, except the priors of r and q."""

import math
from typing import Annotated, Any, Literal, Self

from pydantic import ConfigDict, Field, field_validator, model_validator

from assessment.methods.production.priors import InverseGamma, Lognormal, LognormalOrFixed, Prior
from assessment.methods.settings import Label, Seed, Settings, Share, Years, in_lower_case
from sampling.language import Text, say
from sampling.tables import BadInput


def sd_log(cv: float) -> float:
    return round(math.sqrt(math.log1p(cv**2)), 6)


#: What each preset sets unless the settings say otherwise. What depends on the data is in `scenarios`.
PRESETS: dict[str, dict[str, Any]] = {
    "oceana-2020": {"catch_cv": 0.3},
    "andrade-2015": {
        "process_error": False,
        "catch_cv": 0,
        "initial_depletion_prior": {"median": 1, "sd_log": 0},
        "r_prior": {"lower": 0, "upper": 2},
        "obs_variance_prior": {"shape": 2, "scale": 1},
    },
}
_Percentile = Annotated[float, Field(gt=0, lt=100)]


class Split(Settings):
    """From this year on the series, or every series, has another catchability."""

    year: int
    series: str | None = None


class LeftOut(Settings):
    years: Years
    series: str | None = None


class ModelSettings(Settings):
    """Those that a scenario may change."""

    shape: Annotated[Literal["schaefer", "fox", "pella"], Label(say("Production curve"))] = "schaefer"
    bmsy_k: Annotated[float | None, Field(ge=0.1, le=0.9), Label(say("Bmsy/K, for Pella-Tomlinson"))] = None
    r_prior: Annotated[Prior, Label(say("Prior of the growth rate r"))] = Lognormal(median=0.4, sd_log=0.5)
    k_prior: Annotated[Prior | None, Label(say("Prior of the carrying capacity K"))] = None
    initial_depletion_prior: Annotated[LognormalOrFixed, Label(say("Prior of B/K in the first year"))] = (
        LognormalOrFixed(median=0.9, sd_log=sd_log(0.25))
    )
    q_prior: Annotated[Literal["log_uniform", "uniform"], Label(say("Prior of catchability"))] = "log_uniform"
    process_error: Annotated[bool, Label(say("Process error"))] = True
    process_variance_prior: Annotated[InverseGamma, Label(say("Prior of the process variance"))] = InverseGamma(
        shape=4, scale=0.01
    )
    process_error_from: Annotated[int | None, Label(say("First year with process error"))] = None
    obs_variance_prior: Annotated[InverseGamma | None, Label(say("Prior of each index's extra variance"))] = (
        InverseGamma(shape=0.001, scale=0.001)
    )
    fixed_obs_sd: Annotated[float, Field(ge=0, le=2), Label(say("Fixed observation error"))] = 0.001
    catch_cv: Annotated[float, Field(ge=0, le=1), Label(say("Catch error"))] = 0.1
    depletion_bounds: Annotated[tuple[float, float], Label(say("Soft bounds of B/K"))] = (0.02, 1.3)
    splits: Annotated[list[Split] | None, Label(say("Changes of catchability"))] = None
    left_out: Annotated[list[LeftOut], Label(say("Index years left out"))] = []

    @field_validator("shape", "q_prior", mode="before")
    @classmethod
    def _in_any_case(cls, name: object) -> object:
        return in_lower_case(name)

    @field_validator("depletion_bounds")
    @classmethod
    def _bounds_in_order(cls, bounds: tuple[float, float]) -> tuple[float, float]:
        if not 0 < bounds[0] < bounds[1]:
            raise ValueError(say("give a lower bound above zero, then a higher upper bound"))
        return bounds

    @model_validator(mode="after")
    def _bmsy_k_suits_the_shape(self) -> Self:
        if self.bmsy_k is not None and self.shape != "pella":
            raise ValueError(say("bmsy_k applies only when shape is “pella”"))
        return self


class ScenarioSettings(Settings):
    """Its other keys are the model's settings that it changes."""

    model_config = ConfigDict(extra="allow")

    name: Annotated[str, Field(min_length=1, max_length=60)]
    #: Its share of the pooled posterior, against the others'. With none it is only shown beside them.
    weight: Annotated[float, Field(ge=0, le=1000)] = 1


class ProductionSettings(ModelSettings):
    preset: Annotated[Literal["oceana-2020", "andrade-2015"] | None, Label(say("Published set-up"))] = None
    scenarios: Annotated[list[ScenarioSettings] | None, Label(say("Scenarios"))] = None
    rule: Annotated[Literal["precautionary", "hockey_stick"], Label(say("Rule of the limit"))] = "precautionary"
    percentile: Annotated[_Percentile, Label(say("Percentile of the sustainable yield"))] = 30
    buffer: Annotated[float, Field(ge=0, lt=1), Label(say("Buffer taken off the acceptable catch"))] = 0.25
    hockey_stick_percentile: Annotated[_Percentile, Label(say("Percentile of the hockey stick's catch"))] = 35
    catches: Annotated[list[Annotated[float, Field(ge=0)]] | None, Label(say("Constant catches to project"))] = None
    projection_years: Annotated[int, Field(ge=1, le=30), Label(say("Years to project"))] = 10
    rebuilt_probability: Annotated[Share, Label(say("Chance of being above Bmsy that counts as rebuilt"))] = 0.5
    peels: Annotated[int, Field(ge=0, le=15), Label(say("Years to peel off in the retrospective"))] = 5
    sampler: Annotated[Literal["nutpie", "pymc"], Label(say("Sampler of the posterior"))] = "nutpie"
    chains: Annotated[int, Field(ge=2, le=16), Label(say("Chains"))] = 4
    draws: Annotated[int, Field(ge=10, le=20_000), Label(say("Draws in each chain"))] = 1500
    tune: Annotated[int, Field(ge=50, le=20_000), Label(say("Tuning steps in each chain"))] = 250
    seed: Seed = 1

    @classmethod
    def completed(cls, values: Any) -> Any:
        preset = values.get("preset") if isinstance(values, dict) else None
        return PRESETS[preset] | values if isinstance(preset, str) and preset in PRESETS else values

    @field_validator("percentile", "hockey_stick_percentile")
    @classmethod
    def _not_a_fraction(cls, percentile: float) -> float:
        if percentile < 1:
            raise ValueError(say("give it out of 100, such as 30 for the 30th percentile"))
        return percentile

    @field_validator("scenarios", "catches")
    @classmethod
    def _not_too_many(cls, items: list[Any] | None) -> list[Any] | None:
        if items is not None and not 0 < len(items) <= 20:
            raise ValueError(say("give from 1 to {most}, or leave the setting out", most=20))
        return items

    @model_validator(mode="after")
    def _scenarios_are_sound(self) -> Self:
        if self.preset and not self.scenarios and self.shape != "schaefer":
            raise ValueError(say("the preset chooses the curves; leave “shape” out, or give “scenarios”"))
        scenarios = self.scenarios or [ScenarioSettings(name="–")]
        if len({each.name for each in scenarios}) < len(scenarios):
            raise ValueError(say("each scenario needs a name of its own"))
        if not any(each.weight for each in scenarios):
            raise ValueError(say("at least one scenario needs a weight above zero"))
        for scenario in scenarios:
            try:
                model = self.model_of(scenario)
            except BadInput as bad:
                causes = Text.joined([problem.cause for problem in bad.problems], "; ")
                raise ValueError(say("scenario “{name}”: {cause}", name=scenario.name, cause=causes)) from None
            if self.sampler == "pymc" and not model.process_error:
                raise ValueError(say("the sampler “pymc” takes only models with process error"))
        return self

    def model_of(self, scenario: ScenarioSettings) -> ModelSettings:
        changes = scenario.model_extra or {}
        shared = self.model_dump(mode="json", include=set(ModelSettings.model_fields))
        return ModelSettings.parse(
            shared
            | ({"bmsy_k": None} if in_lower_case(changes.get("shape", self.shape)) != self.shape else {})
            | changes
        )
