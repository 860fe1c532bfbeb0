"""How a model was set up, and what each scenario changes. `model` is the class of the settings that one may change."""

from collections.abc import Sequence
from typing import Any

from assessment.methods.assessing.quantities import SCENARIO
from assessment.methods.assessing.settings import NamedScenario
from assessment.methods.presenting.display import TextTable
from assessment.methods.presenting.outline import outline
from assessment.methods.result import Result
from assessment.methods.settings import Settings
from sampling.language import Text, say, year_range


def table(result: Result, rows: dict[str, list[Text]], model: type[Settings]) -> TextTable:
    """From the label and the value of each setting to show, by its name."""
    used = result.settings
    rows = rows | setting_rows({name: used[name] for name in ("splits", "left_out") if used[name]}, model)
    for name, row in rows.items():
        changed = [name in _changes(each) for each in used["scenarios"] or ()]
        if any(changed):
            row[1] = say("By scenario") if all(changed) else say("{value}, unless a scenario changes it", value=row[1])
    return TextTable(caption=say("Model and priors"), headers=[say("Setting"), say("Value")], rows=list(rows.values()))


def scenario_changes(scenarios: Sequence[dict[str, Any]], model: type[Settings]) -> TextTable:
    def in_words(scenario: dict[str, Any]) -> Text:
        return Text.joined(
            [Text.joined(row, ": ") for row in setting_rows(_changes(scenario), model).values()] or [Text.of("–")],
            " · ",
        )

    return TextTable(
        caption=say("What each scenario changes"),
        headers=[SCENARIO.header, say("Settings")],
        rows=[[Text.of(each["name"]), in_words(each)] for each in scenarios],
    )


def _changes(scenario: dict[str, Any]) -> dict[str, Any]:
    """Its own `weight` is that in the pool, though a model may have a setting of that name."""
    return {name: value for name, value in scenario.items() if name not in NamedScenario.model_fields}


def setting_rows(settings: dict[str, Any], model: type[Settings]) -> dict[str, list[Text]]:
    """The label and the value of each of the model's settings among these."""

    def worded(name: str, value: Any) -> Any:
        if name in ("splits", "left_out") and value:
            years = (year_range(each.get("years") or [each["year"]]) for each in value)
            return [" ".join(filter(None, (each.get("series"), own))) for each, own in zip(value, years, strict=True)]
        return value

    own = {name: worded(name, value) for name, value in settings.items() if name in model.model_fields}
    return {each.name: [each.label.text, each.in_words(own[each.name])] for each in outline(model) if each.name in own}
