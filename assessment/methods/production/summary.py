"""A production result in words and tables. The wording follows from the numbers."""

from assessment.methods.display import Fact, Summary, TextTable, interval
from assessment.methods.production import listings
from assessment.methods.result import Result
from sampling.language import Text, say

#: Odds of two to one, either way, are worded as “probably”; anything closer is uncertain.
PROBABLE = 2 / 3


def last_year(result: Result) -> int:
    return int(result.frame("by_year")["year"].max())


def summarise(result: Result, unit: Text) -> Summary:
    return Summary(
        reading=_reading(result),
        outlook=_outlook(result),
        facts=_facts(result, unit),
        tables={
            "steps": (_steps if result.settings["rule"] == "precautionary" else _hockey_stick)(result, unit),
            "options": listings.options(result, unit),
            **listings.scenarios(result, unit),
            "estimates": _estimates(result, unit),
            **listings.diagnostics(result),
            "model": _model(result, unit),
            **({"changes": listings.scenario_changes(result)} if result.settings["scenarios"] else {}),
        },
        appendices={"by_year": _by_year(result, unit), **listings.chances_by_year(result, unit)},
    )


def _reading(result: Result) -> Text:
    red, orange, yellow = (result.estimates[name].value for name in ("p_red", "p_orange", "p_yellow"))
    depleted, overfishing, year = red + yellow, red + orange, last_year(result)
    if depleted >= PROBABLE:
        size = say(
            "In {year} the stock was {likely} below the size that gives the maximum sustainable yield "
            "(probability {p:chance}).",
            year=year,
            **_odds(depleted),
        )
    elif depleted <= 1 - PROBABLE:
        size = say(
            "In {year} the stock was {likely} above the size that gives the maximum sustainable yield "
            "(probability {p:chance}).",
            year=year,
            **_odds(1 - depleted),
        )
    else:
        size = say(
            "It is uncertain whether in {year} the stock was below the size that gives the maximum sustainable yield "
            "(probability {p:chance}).",
            year=year,
            p=depleted,
        )
    if overfishing >= PROBABLE:
        fishing = say("There was {likely} overfishing (probability {p:chance}).", **_odds(overfishing))
    elif overfishing <= 1 - PROBABLE:
        fishing = say(
            "Fishing was {likely} within the sustainable rate (probability {p:chance}).", **_odds(1 - overfishing)
        )
    else:
        fishing = say("It is uncertain whether there was overfishing (probability {p:chance}).", p=overfishing)
    return Text.joined([size, fishing])


def _odds(p: float) -> dict[str, object]:
    return {"p": p, "likely": say("almost certainly") if p > 0.99 else say("probably")}


def _outlook(result: Result) -> Text:
    first, last = result.tables["projection"][0], result.tables["projection"][-1]
    if first["catch"]:
        opening = say(
            "At the proposed limit, the chance of overfishing in {year} is {p:chance}. If it is caught every year",
            year=first["year"],
            p=1 - float(first["p_below_fmsy"] or 0),
        )
    else:
        opening = say("If nothing is caught")
    return say(
        "{opening}, then in {year} the stock has a {p_above_bmsy:chance} chance of being large enough to give the "
        "maximum sustainable yield, and a {p_critical:chance} chance of being critically low.",
        opening=opening,
        **last,
    )


def _facts(result: Result, unit: Text) -> list[Fact]:
    year = last_year(result)

    def weight(amount: object) -> Text:
        return Text.joined([Text.of(amount, "amount"), unit])

    def within(name: str, spec: str) -> Text:
        return say("95% interval: {interval}", interval=interval(result.estimates[name], spec))

    return [
        Fact(
            label=say("Proposed catch limit"),
            value=weight(result.estimates["catch_limit"].value),
            detail=say("Catch in {year}: {catch}", year=year, catch=weight(result.tables["by_year"][-1]["catch"])),
        ),
        Fact(
            label=say("Biomass in {year} (B/Bmsy)", year=year),
            value=Text.of(result.estimates["b_bmsy"].value, ".2f"),
            detail=within("b_bmsy", ".2f"),
        ),
        Fact(
            label=say("Fishing pressure in {year} (F/Fmsy)", year=year),
            value=Text.of(result.estimates["f_fmsy"].value, ".2f"),
            detail=within("f_fmsy", ".2f"),
        ),
        Fact(
            label=say("Maximum sustainable yield (MSY)"),
            value=weight(result.estimates["msy"].value),
            detail=within("msy", "amount"),
        ),
    ]


def _steps(result: Result, unit: Text) -> TextTable:
    value = {name: estimate.value for name, estimate in result.estimates.items()}
    if value["share_of_msy"] < 1:
        share = say(
            "At {depletion:.0%} of its unfished size, the stock produces {share:.1%} of the MSY.",
            depletion=value["depletion"],
            share=value["share_of_msy"],
        )
    else:
        share = say("The stock is at or above Bmsy, so the whole MSY counts.")
    percentile = say(
        "Percentile {percentile} of the sustainable yield, to allow for uncertainty in the assessment.",
        percentile=result.settings["percentile"],
    )
    buffer = say("Less {buffer:.4g}%, as a margin of safety in management.", buffer=100 * result.settings["buffer"])
    steps = (
        (say("Maximum sustainable yield (MSY)"), say("The median of the model's estimates."), "msy"),
        (say("Sustainable yield"), share, "sustainable_yield"),
        (say("Acceptable biological catch (LBA)"), percentile, "acceptable_catch"),
        (say("Annual catch limit (LCA)"), buffer, "catch_limit"),
    )
    return TextTable(
        caption=say("From MSY to the catch limit"),
        headers=[say("Step"), say("How"), say("Catch ({unit})", unit=unit)],
        rows=[[step, how, Text.of(value[name], "amount")] for step, how, name in steps],
        numeric=[2],
        note=say("The precautionary rule does not promise that a depleted stock rebuilds.")
        if value["share_of_msy"] < 1
        else None,
    )


def _hockey_stick(result: Result, unit: Text) -> TextTable:
    how = say(
        "Percentile {percentile} of next year's catch at Fmsy, lowered in proportion to the biomass under 0.5 Bmsy, "
        "and to none under 0.3 Bmsy.",
        percentile=result.settings["hockey_stick_percentile"],
    )
    return TextTable(
        caption=listings.RULES["hockey_stick"],
        headers=[say("Step"), say("How"), say("Catch ({unit})", unit=unit)],
        rows=[[say("Annual catch limit (LCA)"), how, Text.of(result.estimates["catch_limit"].value, "amount")]],
        numeric=[2],
    )


def _estimates(result: Result, unit: Text) -> TextTable:
    labels = {
        "msy": say("Maximum sustainable yield, MSY ({unit})", unit=unit),
        "k": say("Carrying capacity, K ({unit})", unit=unit),
        "bmsy": say("Biomass that gives the MSY, Bmsy ({unit})", unit=unit),
        "biomass": say("Biomass at the start of {year} ({unit})", year=last_year(result), unit=unit),
        "r": say("Growth rate, r (per year)"),
        "fmsy": say("Share caught each year at the MSY, Fmsy"),
        "process_sd": say("Process error"),
    }
    return TextTable(
        caption=say("Estimates"),
        headers=[say("Quantity"), say("Median"), say("95% interval")],
        rows=[
            [label, Text.of(result.estimates[name].value, "amount"), interval(result.estimates[name], "amount")]
            for name, label in labels.items()
            if result.estimates[name].upper
        ],
        numeric=[1, 2],
    )


def _model(result: Result, unit: Text) -> TextTable:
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
        "k_prior": [say("Carrying capacity, K ({unit})", unit=unit), prior("k_prior")],
        "r_prior": [say("Growth rate, r (per year)"), prior("r_prior")],
        "initial_depletion_prior": [say("B/K in the first year"), prior("initial_depletion_prior")],
        "q_prior": [say("Prior of catchability"), q_prior],
        "process_error": [say("Process error"), say("yes") if used["process_error"] else say("no")],
        "catch_cv": [say("Catch error"), Text.of(used["catch_cv"], ".0%")],
    }
    rows |= listings.setting_rows({name: used[name] for name in ("splits", "left_out") if used[name]})
    for name, row in rows.items():
        changed = [name in each for each in used["scenarios"] or ()]
        if any(changed):
            row[1] = say("By scenario") if all(changed) else say("{value}, unless a scenario changes it", value=row[1])
    return TextTable(caption=say("Model and priors"), headers=[say("Setting"), say("Value")], rows=list(rows.values()))


def _by_year(result: Result, unit: Text) -> TextTable:
    specs = {"year": "", "catch": "amount", "biomass": "amount", "b_bmsy": ".2f", "f_fmsy": ".2f"}
    return TextTable(
        caption=say("Results by year"),
        headers=[
            say("Year"),
            say("Catch ({unit})", unit=unit),
            say("Biomass ({unit})", unit=unit),
            say("B/Bmsy"),
            say("F/Fmsy"),
        ],
        rows=[[Text.of(row[name], spec) for name, spec in specs.items()] for row in result.tables["by_year"]],
        numeric=[1, 2, 3, 4],
        note=say("Medians. Biomass is at the start of the year."),
    )
