"""The catch of the sampled landings, by product form."""

from collections.abc import Iterator

import pandas as pd

from assessment.methods.presenting.display import Field, Listing, Tabulation
from assessment.pages.dashboards.board import (
    MONTH,
    NO_LANDINGS,
    PLACE,
    SPECIES,
    YEAR,
    YEARS,
    Board,
    period_chart,
    result_of,
    with_species_names,
)
from assessment.pages.dashboards.selection import Selection
from sampling.language import Text, say

FORMS = {"whole": say("whole"), "live": say("live"), "tail": say("tails")}
_SUMS = [*FORMS, "converted", "unconverted"]
_WEIGHTS = (
    Field("whole", say("Whole (kg)"), ",.0f"),
    Field("live", say("Live (kg)"), ",.0f"),
    Field("tail", say("Tails (kg)"), ",.0f"),
    Field("equivalent", say("All, as whole weight (kg)"), ",.0f"),
)


def weights(catches: pd.DataFrame, groups: pd.DataFrame, prefix: str = "") -> pd.DataFrame:
    """For each row of `groups`, the kilograms of each form and their `equivalent` in whole weight."""
    if catches.empty:
        sums = pd.DataFrame(0.0, index=groups.index, columns=_SUMS)
    else:
        grouped = catches.groupby(list(groups.index.names))[[prefix + name for name in _SUMS]].sum()
        sums = grouped.set_axis(_SUMS, axis="columns").reindex(groups.index, fill_value=0).astype(float)
    return sums.assign(equivalent=(sums["whole"] + sums["live"] + sums["converted"]).mask(sums["unconverted"] > 0))


def conversion_notes(sums: pd.DataFrame) -> Iterator[Text]:
    if converted := sums["converted"].sum():
        share = float((sums["tail"].sum() - sums["unconverted"].sum()) / converted)
        yield say(
            "To add the forms together, tails are turned into whole weight by the conversion in force on the landing "
            "day. Here they are {share:.1%} of it.",
            share=share,
        )
    if sums["unconverted"].any():
        yield say("Where no conversion applies to the tails, the forms are not added together.")


def _build(selection: Selection) -> Tabulation:
    landings, catches = selection.table("landings"), selection.table("catches")
    if landings.empty:
        return result_of()
    periods = landings.groupby(selection.period)[["landings", "known", "empty"]].sum()
    sums = weights(catches, periods)
    periods = periods.assign(unknown=periods["landings"] - periods["known"]).join(sums[periods["known"] > 0])
    tables, notes = {"by_period": periods.reset_index()}, list(conversion_notes(sums))
    if not catches.empty:
        by_species = weights(catches, catches.groupby("species")[[]].sum())
        tables["by_species"] = with_species_names(by_species.reset_index())
    if selection.species and not selection.species.is_group and landings["is_unidentified"].any():
        notes.append(say("Some landings have lobsters of no stated species. Their weight is not shared out here."))
    return result_of(tables, notes)


BOARD = Board(
    "catch",
    say("Catch"),
    say(
        "What the sampled landings weighed. It is not the fishery's total catch: it rises and falls with the number "
        "of landings sampled."
    ),
    NO_LANDINGS,
    (*YEARS, *PLACE, "species", "step"),
    _build,
    {
        "by_period": Listing(
            say("Sampled catch"),
            (
                YEAR,
                MONTH,
                Field("known", say("Landings with known catch"), ",.0f"),
                Field("empty", say("Of these, with no lobster"), ",.0f"),
                Field("unknown", say("Catch not known"), ",.0f"),
                *_WEIGHTS,
            ),
        ),
        "by_species": Listing(say("Sampled catch by species"), (SPECIES, *_WEIGHTS)),
    },
    {
        "weight": period_chart(
            say("Sampled catch"),
            say("The weight of each product form as it was landed. A kilogram of tails stands for more lobster."),
            say("kg as landed"),
            "by_period",
            FORMS,
        ),
        "landings": period_chart(
            say("Landings with known catch"),
            say("How many landings the weights come from."),
            say("Landings"),
            "by_period",
            {"known": Text.of("")},
        ),
    },
    stock_page="catch",
)
