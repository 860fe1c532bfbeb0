"""A production result in words, with its tables. The wording follows from the numbers."""

from assessment.methods.presenting import advising
from assessment.methods.presenting.display import Summary
from assessment.methods.production.advising import advice_of
from assessment.methods.production.listings import advice, diagnostics, estimates, scenarios, set_up
from assessment.methods.result import Result
from sampling.language import Text, say


def last_year(result: Result) -> int:
    return int(result.frame("by_year")["year"].max())


def summarise(result: Result, unit: Text) -> Summary:
    given = advice_of(result)
    return Summary(
        reading=advising.reading(given),
        outlook=_outlook(result),
        facts=advising.facts(given, unit),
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
