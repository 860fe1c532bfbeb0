"""A production result in words, with its tables. The wording follows from the numbers."""

from assessment.methods.presenting.display import Fact, Summary, interval
from assessment.methods.production.listings import advice, diagnostics, estimates, scenarios, set_up
from assessment.methods.production.quantities import QUANTITIES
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
            "steps": advice.steps(result, unit),
            "options": advice.options(result, unit),
            **scenarios.tables(result, unit),
            "estimates": estimates.overall(result, last_year(result), unit),
            **diagnostics.tables(result),
            "model": set_up.model(result, unit),
            **({"changes": set_up.scenario_changes(result)} if result.settings["scenarios"] else {}),
        },
        appendices={"by_year": estimates.by_year(result, unit), **advice.chances_by_year(result, unit)},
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
            label=QUANTITIES["catch_limit"].label,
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
            label=QUANTITIES["msy"].label,
            value=weight(result.estimates["msy"].value),
            detail=within("msy", "amount"),
        ),
    ]
