"""The model and priors that were used, and what each scenario changes of them."""

from typing import Any

from assessment.methods.presenting.display import TextTable, labelled
from assessment.methods.presenting.outline import outline
from assessment.methods.production.quantities import PARAMETERS, QUANTITIES, SCENARIO
from assessment.methods.production.settings import ModelSettings
from assessment.methods.result import Result
from sampling.language import Text, say, year_range


def model(result: Result, unit: Text) -> TextTable:
    used = result.settings
    curves = {"schaefer": Text.of("Schaefer"), "fox": Text.of("Fox")}
    curve = curves.get(used["shape"]) or say("Pella-Tomlinson, with Bmsy/K = {ratio}", ratio=used["bmsy_k"])

    def prior(name: str) -> Text:
        if "upper" in used[name]:
            return say("Uniform from {lower:amount} to {upper:amount}", **used[name])
        if not used[name]["sd_log"]:
            return say("Fixed at {median:amount}", **used[name])
        return say("Lognormal; median {median:amount}, sd of the log {sd_log:.2f}", **used[name])

    q_prior = say("Uniform") if used["q_prior"] == "uniform" else say("Uniform on the log scale")
    rows = {
        "shape": [say("Production curve"), curve],
        "k_prior": [labelled(QUANTITIES["k"].label, unit), prior("k_prior")],
        "r_prior": [QUANTITIES["r"].label, prior("r_prior")],
        "initial_depletion_prior": [PARAMETERS["initial_depletion"], prior("initial_depletion_prior")],
        "q_prior": [say("Prior of catchability"), q_prior],
        "process_error": [say("Process error"), say("yes") if used["process_error"] else say("no")],
        "catch_cv": [say("Catch error"), Text.of(used["catch_cv"], ".0%")],
    }
    rows |= _setting_rows({name: used[name] for name in ("splits", "left_out") if used[name]})
    for name, row in rows.items():
        changed = [name in each for each in used["scenarios"] or ()]
        if any(changed):
            row[1] = say("By scenario") if all(changed) else say("{value}, unless a scenario changes it", value=row[1])
    return TextTable(caption=say("Model and priors"), headers=[say("Setting"), say("Value")], rows=list(rows.values()))


def scenario_changes(result: Result) -> TextTable:
    def changes(scenario: dict[str, Any]) -> Text:
        return Text.joined(
            [Text.joined(row, ": ") for row in _setting_rows(scenario).values()] or [Text.of("–")], " · "
        )

    return TextTable(
        caption=say("What each scenario changes"),
        headers=[SCENARIO.header, say("Settings")],
        rows=[[Text.of(each["name"]), changes(each)] for each in result.settings["scenarios"]],
    )


def _setting_rows(settings: dict[str, Any]) -> dict[str, list[Text]]:
    """The label and the value of each of the model's settings among these."""

    def worded(name: str, value: Any) -> Any:
        if name in ("splits", "left_out") and value:
            years = (year_range(each.get("years") or [each["year"]]) for each in value)
            return [" ".join(filter(None, (each.get("series"), own))) for each, own in zip(value, years, strict=True)]
        return value.title() if name == "shape" else value

    own = {name: worded(name, value) for name, value in settings.items() if name in ModelSettings.model_fields}
    return {
        each.name: [each.label.text, each.in_words(own[each.name])]
        for each in outline(ModelSettings)
        if each.name in own
    }
