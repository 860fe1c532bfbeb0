"""Settings of the production model. Defaults are JABBA's, except the priors of r and q."""

import math
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import Field, field_validator, model_validator

from assessment.methods.assessing.settings import (
    AssessmentSettings,
    NamedScenario,
    Splits,
    YearsLeftOut,
    check_scenarios,
)
from assessment.methods.production.priors import InverseGamma, Lognormal, LognormalOrFixed, Prior
from assessment.methods.settings import Label, Settings, in_lower_case
from sampling.language import Text, say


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


class ModelSettings(Settings):
    """Those that a scenario may change."""

    shape: Annotated[
        Literal["schaefer", "fox", "pella"],
        Label(
            say("Production curve"),
            say(
                "How the stock's surplus depends on its size. Schaefer's peaks at half the unfished biomass, and "
                "Fox's at 37%."
            ),
            words={"schaefer": Text.of("Schaefer"), "fox": Text.of("Fox"), "pella": Text.of("Pella-Tomlinson")},
        ),
    ] = "schaefer"
    bmsy_k: Annotated[
        float | None,
        Field(ge=0.1, le=0.9),
        Label(
            say("Bmsy/K, for Pella-Tomlinson"),
            say("The share of the unfished biomass at which the surplus peaks. With none given, 0.4."),
        ),
    ] = None
    r_prior: Annotated[
        Prior,
        Label(
            say("Prior of the growth rate r"),
            say("What is believed of r before seeing the data. Fmsy is r/2 under Schaefer, but r under Fox."),
        ),
    ] = Lognormal(median=0.4, sd_log=0.5)
    k_prior: Annotated[
        Prior | None,
        Label(
            say("Prior of the carrying capacity K"),
            say(
                "In tonnes of the stock's weight basis. With none given, the preset's, or else a median of 8 times "
                "the largest catch and an sd of the log of 0.83."
            ),
        ),
    ] = None
    initial_depletion_prior: Annotated[
        LognormalOrFixed,
        Label(
            say("Prior of B/K in the first year"),
            say("Lower the median if fishing began before the series. An sd of 0 fixes it."),
        ),
    ] = LognormalOrFixed(median=0.9, sd_log=sd_log(0.25))
    q_prior: Annotated[
        Literal["log_uniform", "uniform"],
        Label(
            say("Prior of catchability"),
            say("The uniform prior is JABBA's. It pulls K down, the more so the more indices there are."),
            is_rare=True,
            words={"log_uniform": say("Uniform on the log scale"), "uniform": say("Uniform")},
        ),
    ] = "log_uniform"
    process_error: Annotated[
        bool,
        Label(
            say("Process error"),
            say("Lets the biomass stray from the curve from year to year. Without it, only the indices have error."),
            is_rare=True,
        ),
    ] = True
    process_variance_prior: Annotated[
        InverseGamma,
        Label(
            say("Prior of the process variance"),
            say("An inverse gamma. A larger scale lets the biomass stray further."),
            is_rare=True,
        ),
    ] = InverseGamma(shape=4, scale=0.01)
    process_error_from: Annotated[
        int | None,
        Label(
            say("First year with process error"),
            say("Before it the biomass keeps close to the curve. With none given, every year has it."),
            is_rare=True,
        ),
    ] = None
    obs_variance_prior: Annotated[
        InverseGamma | None,
        Label(
            say("Prior of each index's extra variance"),
            say(
                "An inverse gamma, for the error that an index has beyond its standard errors. With none, no such "
                "error is estimated."
            ),
            is_rare=True,
            may_be_none=True,
        ),
    ] = InverseGamma(shape=0.001, scale=0.001)
    fixed_obs_sd: Annotated[
        float,
        Field(ge=0, le=2),
        Label(
            say("Fixed observation error"),
            say("A standard deviation of the log, added to that of every index value."),
            is_rare=True,
        ),
    ] = 0.001
    catch_cv: Annotated[
        float,
        Field(ge=0, le=1),
        Label(
            say("Catch error"),
            say(
                "How far the true catch may be from the reported, as the sd of its log: 0.1 is about 10%, and 0 is "
                "exact."
            ),
        ),
    ] = 0.1
    depletion_bounds: Annotated[
        tuple[float, float],
        Label(say("Soft bounds of B/K"), say("Biomass outside these shares of K is made unlikely."), is_rare=True),
    ] = (0.02, 1.3)
    splits: Splits = None
    left_out: YearsLeftOut = []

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
            raise ValueError(say("“bmsy_k” applies only when “shape” is “pella”"))
        return self


class ScenarioSettings(NamedScenario):
    changes: ClassVar[type[Settings] | None] = ModelSettings


class _PooledSettings(ModelSettings):
    preset: Annotated[
        Literal["oceana-2020", "andrade-2015"] | None,
        Label(
            say("Published set-up"),
            say(
                "Takes the structure of a published assessment, with its scenarios. Whatever is filled in here comes "
                "first."
            ),
            words={"oceana-2020": Text.of("Oceana 2020"), "andrade-2015": Text.of("Andrade 2015")},
        ),
    ] = None
    scenarios: Annotated[
        list[ScenarioSettings] | None,
        Label(
            say("Scenarios"),
            say(
                "Variants of the model, pooled by weight into one result. One with a weight of 0 is only shown. With "
                "none, the preset's, or else the model alone."
            ),
        ),
    ] = None


class ProductionSettings(AssessmentSettings, _PooledSettings):
    @classmethod
    def completed(cls, values: Any) -> Any:
        preset = values.get("preset") if isinstance(values, dict) else None
        return PRESETS[preset] | values if isinstance(preset, str) and preset in PRESETS else values

    @model_validator(mode="after")
    def _scenarios_are_sound(self) -> Self:
        if self.preset and not self.scenarios and self.shape != "schaefer":
            raise ValueError(say("the preset chooses the curves; leave “shape” out, or give “scenarios”"))
        scenarios = self.scenarios or [ScenarioSettings(name="–")]
        check_scenarios(scenarios, self.model_of)
        if self.sampler == "pymc" and not all(self.model_of(each).process_error for each in scenarios):
            raise ValueError(say("the sampler “pymc” takes only models with process error"), ("sampler",))
        return self

    def model_of(self, scenario: ScenarioSettings) -> ModelSettings:
        changes = scenario.model_extra or {}
        shared = self.model_dump(mode="json", include=set(ModelSettings.model_fields))
        return ModelSettings.parse(
            shared
            | ({"bmsy_k": None} if in_lower_case(changes.get("shape", self.shape)) != self.shape else {})
            | changes
        )
