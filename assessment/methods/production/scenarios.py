"""The production model's scenarios, with the defaults and presets that depend on the data."""

from typing import Any

import numpy as np

from assessment.methods.assessing.scenarios import Scenario, laid_out
from assessment.methods.assessing.series import FEWEST_INDEX_YEARS, StockData
from assessment.methods.production.priors import Lognormal, Uniform
from assessment.methods.production.settings import ModelSettings, ProductionSettings, ScenarioSettings, sd_log
from sampling.language import Text, say
from sampling.tables import BadInput

_K_PER_LARGEST_CATCH, _USUAL_BMSY_K, _SMALLEST_OBS_SD = 8, 0.4, 0.01
_OCEANA_SPLIT, _OCEANA_BMSY_K = 2009, (0.37, 0.4, 0.5)
#: In whole tonnes of P. argus.
_ANDRADE_K = Uniform(lower=8500, upper=300_000)


def with_defaults(settings: ProductionSettings, data: StockData) -> tuple[ProductionSettings, list[Text]]:
    """With those filled in that depend on the data or on each other; and what a reader should know of a preset."""
    largest = float(data.catch.max())
    defaults: dict[str, Any] = {
        "k_prior": Lognormal(median=_K_PER_LARGEST_CATCH * largest, sd_log=sd_log(1)).model_dump(),
        "bmsy_k": _bmsy_k(settings),
        "splits": [],
    }
    notes = (
        {"oceana-2020": _oceana, "andrade-2015": _andrade}[settings.preset](data, defaults) if settings.preset else []
    )
    values = settings.model_dump(mode="json")
    return ProductionSettings.parse(
        values | {key: each for key, each in defaults.items() if values[key] is None}
    ), notes


def scenarios_of(settings: ProductionSettings, data: StockData) -> list[Scenario[ModelSettings]]:
    """The settings have been through `with_defaults`. Without scenarios there is one, with no name."""

    def model_of(scenario: ScenarioSettings) -> ModelSettings:
        model = settings.model_of(scenario)
        model = model.model_copy(update={"k_prior": model.k_prior or settings.k_prior, "bmsy_k": _bmsy_k(model)})
        _require_to_suit(model, data)
        return model

    return laid_out(settings.scenarios or (), model_of, data)


def _bmsy_k(model: ModelSettings) -> float | None:
    return model.bmsy_k or (_USUAL_BMSY_K if model.shape == "pella" else None)


def _require_to_suit(model: ModelSettings, data: StockData) -> None:
    errors = np.hypot(data.observations["se"], model.fixed_obs_sd)
    if model.obs_variance_prior is None and errors.min() < _SMALLEST_OBS_SD:
        raise BadInput(
            say(
                "without “obs_variance_prior” the index would be taken as exact; give a standard error for every "
                "value, or a “fixed_obs_sd” of at least {least}",
                least=_SMALLEST_OBS_SD,
            )
        )
    if model.process_error and (model.process_error_from or 0) > data.years[-1]:
        raise BadInput(say("“process_error_from” is after the last year; for none at all, switch off “process_error”"))
    if isinstance(model.k_prior, Uniform) and model.k_prior.upper <= data.catch.max():
        raise BadInput(say("the prior of K ends below the largest catch; give it in the catch's unit"))


def _oceana(data: StockData, defaults: dict[str, Any]) -> list[Text]:
    defaults["scenarios"] = [
        {"name": f"Bmsy/K {each:.0%}", "shape": "pella", "bmsy_k": each} for each in _OCEANA_BMSY_K
    ]
    notes = [
        say(
            "The preset has the structure of Kinas, Sant'Ana & Aragão (2020). Their priors and curves are not at hand, "
            "so those used here are not theirs."
        )
    ]
    spans = data.observations.groupby("series")["year"].agg(["min", "max"])
    if ((spans["min"] < _OCEANA_SPLIT) & (spans["max"] >= _OCEANA_SPLIT)).any():
        defaults["splits"] = [{"year": _OCEANA_SPLIT}]
    else:
        notes.append(say("No index runs across {year}, where they split theirs.", year=_OCEANA_SPLIT))
    return notes


def _andrade(data: StockData, defaults: dict[str, Any]) -> list[Text]:
    """The number of early years to drop, a quarter of them, is this project's own."""
    scale = float(data.catch.max()) / _ANDRADE_K.lower
    scale = 1 if 0.5 <= scale <= 2 else scale
    defaults["k_prior"] = {"lower": scale * _ANDRADE_K.lower, "upper": scale * _ANDRADE_K.upper}
    shapes = [{"name": name, "shape": name.lower()} for name in ("Schaefer", "Fox")]
    years = sorted(set(data.observations["year"].tolist()))
    early, later = years[: len(years) // 4], years[len(years) // 4 :]
    without = {"weight": 0, "left_out": [{"years": [early[0], early[-1]]}]}
    defaults["scenarios"] = shapes + [
        each | without | {"name": f"{each['name']} ({later[0]}–)"}
        for each in shapes
        if len(later) >= FEWEST_INDEX_YEARS
    ]
    return [
        say(
            "The preset follows Andrade (2015), but puts no bounds on catchability, and scales those of K to the "
            "largest catch where that is not of the size of his."
        )
    ]
