"""The model and priors that were used, and what each scenario changes of them."""

from assessment.methods.assessing.listings import set_up
from assessment.methods.presenting.display import TextTable, labelled
from assessment.methods.production.quantities import PARAMETERS, QUANTITIES
from assessment.methods.production.settings import ModelSettings
from assessment.methods.result import Result
from sampling.language import Text, say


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
    return set_up.table(result, rows, ModelSettings)


def scenario_changes(result: Result) -> TextTable:
    named = [
        each | {"shape": each["shape"].title()} if "shape" in each else each for each in result.settings["scenarios"]
    ]
    return set_up.scenario_changes(named, ModelSettings)
