"""A stock model's result in words, with its tables. The wording follows from the numbers."""

from collections.abc import Mapping

from assessment.methods.advice import Advice
from assessment.methods.assessing.listings import advice, scenarios
from assessment.methods.presenting import advising
from assessment.methods.presenting.display import Summary, TextTable
from assessment.methods.result import Result
from sampling.language import Text, say


def last_year(result: Result) -> int:
    return int(result.frame("by_year")["year"].max())


def summary_of(
    result: Result,
    given: Advice,
    unit: Text,
    *,
    tables: Mapping[str, TextTable],
    by_year: TextTable,
    options: Mapping[str, TextTable] | None = None,
) -> Summary:
    """A model's own `tables` follow the shared ones, but for any further `options`, which follow the catches."""
    return Summary(
        reading=advising.reading(given),
        outlook=_outlook(result),
        facts=advising.facts(given, unit),
        tables={
            "steps": advice.steps(result, unit),
            "options": advice.options(result, unit),
            **(options or {}),
            **scenarios.tables(result, unit),
            **tables,
        },
        appendices={"by_year": by_year, **advice.chances_by_year(result, unit)},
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
        "{opening}, then in {year} the chance that the stock is large enough to give the maximum sustainable yield is "
        "{p_above_bmsy:chance}, and the chance that it is critically low is {p_critical:chance}.",
        opening=opening,
        **last,
    )
