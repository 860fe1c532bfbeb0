"""A size-structured result's own tables, for people."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from assessment.methods.assessing.listings import estimates
from assessment.methods.assessing.listings.advice import rebuilt_by
from assessment.methods.assessing.summary import last_year
from assessment.methods.presenting.display import Field, Listing, Quantity, TextTable, labelled
from assessment.methods.presenting.summarising import YEAR_FIELD
from assessment.methods.result import Result
from assessment.methods.size_structured.quantities import LIFE_HISTORY, QUANTITIES, STOCK, size_limits_in_words
from sampling.language import Text, say

_OF_THE_LAST_YEAR = ("biomass", "spawning_biomass", "depletion", "f", "spr")
#: A catch is marked as out of reach when less than this share of it is taken.
_NEARLY_ALL = 0.95


def overall(result: Result, unit: Text) -> TextTable:
    shown = {"msy": Quantity(say("Maximum sustainable yield, MSY ({unit})", unit=unit)), **STOCK, **LIFE_HISTORY}
    shown["biomass"] = replace(QUANTITIES["biomass"], label=say("Biomass that the gears can take"))
    for name in _OF_THE_LAST_YEAR:
        shown[name] = replace(shown[name], label=Text.joined([Text.of(last_year(result)), shown[name].label], ": "))
    order = ("msy", "bmsy", "fmsy", *_OF_THE_LAST_YEAR, "catch_at_fmsy", *LIFE_HISTORY)
    return estimates.table(result, {name: shown[name] for name in order}, unit)


def by_year(result: Result, unit: Text) -> TextTable:
    return _BY_YEAR.table(result.tables["by_year"], unit)


def size_options(result: Result, unit: Text) -> dict[str, TextTable]:
    """`size_options` is at the proposed limit and at the last year's catch, and `all_size_options` at every catch."""
    rows: list[Any] = sorted(result.tables.get("size_options", ()), key=lambda row: row["catch"] or 0)
    if not rows:
        return {}
    names = {
        result.tables["by_year"][-1]["catch"]: say("Catch of {year}", year=last_year(result)),
        result.estimates["catch_limit"].value: say("Proposed limit"),
    }
    chosen = [row for row in rows if row["catch"] in names]
    return {
        "size_options": _weighed(result, say("Quotas and size limits"), chosen, names, unit),
        "all_size_options": _weighed(result, say("Size limits at every catch"), rows, names, unit),
    }


def _weighed(result: Result, caption: Text, rows: Sequence[Any], names: dict[Any, Text], unit: Text) -> TextTable:
    first, last = last_year(result) + 1, rows[0]["year"]

    def is_short(row: Any) -> bool:
        return bool(row["catch_taken"] < _NEARLY_ALL * row["catch"])

    def catch(row: Any) -> Text:
        amount = Text.joined([Text.of(row["catch"], "amount"), Text.of("*" if is_short(row) else "")], "")
        return Text.joined([amount, names[row["catch"]]], " · ") if row["catch"] in names else amount

    notes = [
        say(
            "The same catch is taken every year from {year} on. The gain is in spawning biomass, over that left by "
            "the same catch with today's sizes. Bmsy is today's throughout.",
            year=first,
        )
    ]
    if any(map(is_short, rows)):
        notes.append(
            say("* The stock probably cannot give this catch every year, so a gain may come from catching less.")
        )
    return TextTable(
        caption=caption,
        headers=[
            labelled(say("Catch"), unit),
            say("Size limits"),
            Text.joined([say("B/Bmsy"), Text.of(last)], ", "),
            say("Gain in spawners"),
            Text.joined([say("Stock above Bmsy"), Text.of(last)], ", "),
            say("Rebuilt by"),
            labelled(say("MSY"), unit),
        ],
        rows=[
            [
                catch(row),
                size_limits_in_words(row),
                Text.of(row["b_bmsy"], ".2f"),
                Text.of("–") if row["spawner_gain"] is None else Text.of(row["spawner_gain"], "+z.0%"),
                Text.of(row["p_above_bmsy"], "chance"),
                rebuilt_by(row, first),
                Text.of(row["msy"], "amount"),
            ]
            for row in rows
        ],
        numeric=[2, 3, 4, 5, 6],
        note=Text.joined(notes),
    )


_BY_YEAR = Listing(
    say("Results by year"),
    (
        YEAR_FIELD,
        Field("catch", say("Catch"), "amount", has_unit=True),
        *(QUANTITIES[name].field(name, has_interval=False) for name in ("biomass", "spawning_biomass")),
        Field("recruitment", say("Recruitment"), ".2f"),
        Field("f", Text.of("F"), ".2f"),
        *(QUANTITIES[name].field(name, has_interval=False) for name in ("b_bmsy", "f_fmsy")),
    ),
    say(
        "Medians. Biomass is what the gears can take during the season. Spawning biomass is the mature females at the "
        "start of the season, and recruitment is against the unfished stock's."
    ),
)
