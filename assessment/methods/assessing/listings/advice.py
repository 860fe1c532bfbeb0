"""The steps to the catch limit, and the chances under other catches."""

from typing import Any

from assessment.methods.assessing.projection import HORIZON
from assessment.methods.assessing.quantities import QUANTITIES, RULES
from assessment.methods.presenting.display import TextTable, labelled
from assessment.methods.result import Result
from sampling.language import Text, say

_CHANCES = {
    "p_above_bmsy": say("Stock above Bmsy"),
    "p_below_fmsy": say("No overfishing"),
    "p_critical": say("Critically low (under 0.3 Bmsy)"),
}


def steps(result: Result, unit: Text) -> TextTable:
    return (_precautionary if result.settings["rule"] == "precautionary" else _hockey_stick)(result, unit)


def options(result: Result, unit: Text) -> TextTable:
    ruled = {row["catch"] for row in result.tables["catch_options"] if row["rule"]}
    rows: list[Any] = [row for row in result.tables["catch_options"] if row["rule"] or row["catch"] not in ruled]
    first, last = result.tables["projection"][0]["year"], rows[0]["year"]

    def in_year(name: str, year: object) -> Text:
        return Text.joined([_CHANCES[name], Text.of(year)], ", ")

    return TextTable(
        caption=say("Catch options"),
        headers=[
            labelled(say("Catch"), unit),
            *(in_year("p_below_fmsy", first), in_year("p_above_bmsy", last), in_year("p_critical", last)),
            say("Rebuilt by"),
        ],
        rows=[
            [
                _catch(row),
                *(Text.of(row[name], "chance") for name in ("p_below_fmsy_first", "p_above_bmsy", "p_critical")),
                rebuilt_by(row, first),
            ]
            for row in rows
        ],
        numeric=[1, 2, 3, 4],
        note=say(
            "Probabilities if the same catch is taken every year from {year} on. The stock is rebuilt once its chance "
            "of being above Bmsy stays at {chance:.0%} or more; a dash means not within {years} years.",
            year=first,
            chance=result.settings["rebuilt_probability"],
            years=HORIZON,
        ),
    )


def rebuilt_by(row: Any, first_year: object) -> Text:
    return say("already") if row["rebuilt_in"] == first_year else Text.of(row["rebuilt_in"] or "–")


def chances_by_year(result: Result, unit: Text) -> dict[str, TextTable]:
    rows, years = result.tables["projections"], [row["year"] for row in result.tables["projection"]]
    runs = [rows[at : at + len(years)] for at in range(0, len(rows), len(years))]
    return {
        name: TextTable(
            caption=say("Probability by year: {what}", what=label),
            headers=[labelled(say("Catch"), unit), *map(Text.of, years)],
            rows=[[_catch(run[0]), *(Text.of(row[name], "chance") for row in run)] for run in runs],
            numeric=list(range(1, len(years) + 1)),
        )
        for name, label in _CHANCES.items()
    }


def _precautionary(result: Result, unit: Text) -> TextTable:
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
    rows = (
        (QUANTITIES["msy"].label, say("The median of the model's estimates."), "msy"),
        (QUANTITIES["sustainable_yield"].label, share, "sustainable_yield"),
        (QUANTITIES["acceptable_catch"].label, percentile, "acceptable_catch"),
        (say("Annual catch limit (LCA)"), buffer, "catch_limit"),
    )
    return TextTable(
        caption=say("From MSY to the catch limit"),
        headers=[say("Step"), say("How"), say("Catch ({unit})", unit=unit)],
        rows=[[step, how, Text.of(value[name], "amount")] for step, how, name in rows],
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
        caption=RULES["hockey_stick"],
        headers=[say("Step"), say("How"), say("Catch ({unit})", unit=unit)],
        rows=[[say("Annual catch limit (LCA)"), how, Text.of(result.estimates["catch_limit"].value, "amount")]],
        numeric=[2],
    )


def _catch(row: Any) -> Text:
    return Text.joined([Text.of(row["catch"], "amount"), *([RULES[row["rule"]]] if row["rule"] else [])], " · ")
