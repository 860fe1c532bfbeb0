"""The effort of the sampled landings, and their catch for each unit of it. Each kind of gear keeps its own unit."""

import pandas as pd

from assessment.inputs.cpue import UNITS
from assessment.methods.presenting.display import Field, Listing, Tabulation
from assessment.methods.presenting.summarising import GEAR_KINDS
from assessment.pages.dashboards.board import (
    GEAR,
    MONTH,
    NO_LANDINGS,
    PLACE,
    YEAR,
    YEARS,
    Board,
    period_chart,
    result_of,
)
from assessment.pages.dashboards.catch import FORMS, conversion_notes, weights
from assessment.pages.dashboards.selection import Selection
from sampling.language import Text, say
from sampling.models import EFFORT_UNITS

_RATE_UNITS = {kind: say("kg per {effort}", effort=unit) for kind, unit in UNITS.items()}


def _tables(rows: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """The table to show, and one for each figure."""
    rows = rows.reset_index().assign(unit=lambda rows: rows["kind"].where(rows["kind"].isin(EFFORT_UNITS)))
    return {"by_period": rows} | {str(kind): own for kind, own in rows.groupby("kind")}


def _effort(selection: Selection) -> Tabulation:
    landings = selection.table("landings")
    if landings.empty:
        return result_of()
    rows = landings.groupby([*selection.period, "kind"])[["landings", "with_effort", "effort"]].sum()
    rows["effort"] = rows["effort"].where(rows["with_effort"] > 0)
    return result_of(_tables(rows.assign(mean=rows["effort"] / rows["with_effort"])))


def _cpue(selection: Selection) -> Tabulation:
    """Total catch over total effort, of the landings that have both."""
    landings, catches = selection.table("landings"), selection.table("catches")
    if landings.empty:
        return result_of()
    notes = []
    if selection.species and not selection.species.is_group and landings["is_unidentified"].any():
        # Such a landing may have caught the species, so it is no zero.
        notes.append(
            say("Landings with lobsters of no stated species are left out: their catch of this one is unknown.")
        )
        landings = landings.assign(
            **{name: landings[name].mask(landings["is_unidentified"], 0) for name in ("rated", "rated_effort")}
        )
        catches = catches if catches.empty else catches[~catches["is_unidentified"]]
    rows = landings.groupby([*selection.period, "kind"])[["landings", "rated", "rated_effort"]].sum()
    rows["rated_effort"] = rows["rated_effort"].where(rows["rated"] > 0)
    sums = weights(catches, rows, "rated_")
    rates = sums[[*FORMS, "equivalent"]].div(rows["rated_effort"], axis="index")
    rows = rows.assign(left_out=rows["landings"] - rows["rated"]).join(rates)
    return result_of(_tables(rows), [*conversion_notes(sums), *notes])


EFFORT = Board(
    "effort",
    say("Effort"),
    say(
        "The effort of the sampled landings, not of the whole fleet. Each kind of gear has its own unit, and they "
        "are never added together."
    ),
    NO_LANDINGS,
    (*YEARS, *PLACE, "step"),
    _effort,
    {
        "by_period": Listing(
            say("Sampled effort"),
            (
                YEAR,
                MONTH,
                GEAR,
                Field("landings", say("Landings"), ",.0f"),
                Field("with_effort", say("With known effort"), ",.0f"),
                Field("effort", say("Effort"), ",.0f"),
                Field("mean", say("Mean for a trip"), "amount"),
                Field("unit", say("Unit"), words=EFFORT_UNITS),
            ),
        )
    },
    {
        str(kind): period_chart(
            say("Effort for a trip: {gear}", gear=GEAR_KINDS[kind]),
            say("The mean of the sampled trips whose effort is known."),
            unit,
            str(kind),
            {"mean": Text.of("")},
        )
        for kind, unit in EFFORT_UNITS.items()
    },
    stock_page="catch",
)
CPUE = Board(
    "cpue",
    Text.of("CPUE"),
    say(
        "Nominal CPUE: the sampled catch divided by the sampled effort. A trip that caught nothing counts; one whose "
        "catch or effort is not known does not. It is not standardised, so it also moves with who fished, where and "
        "when."
    ),
    NO_LANDINGS,
    (*YEARS, *PLACE, "species", "step"),
    _cpue,
    {
        "by_period": Listing(
            say("Nominal CPUE"),
            (
                YEAR,
                MONTH,
                GEAR,
                Field("rated", say("Landings used"), ",.0f"),
                Field("left_out", say("Left out"), ",.0f"),
                Field("equivalent", say("CPUE, as whole weight"), "amount"),
                Field("whole", say("Landed whole"), "amount"),
                Field("live", say("Landed live"), "amount"),
                Field("tail", say("Landed as tails"), "amount"),
                Field("unit", say("Unit"), words=_RATE_UNITS),
            ),
            note=say("Each form's weight as landed is divided by the effort of all the landings used."),
        )
    },
    {
        str(kind): period_chart(
            say("Nominal CPUE: {gear}", gear=GEAR_KINDS[kind]),
            say("The catch in whole weight for each unit of effort, with the trips that caught nothing."),
            unit,
            str(kind),
            {"equivalent": Text.of("")},
        )
        for kind, unit in _RATE_UNITS.items()
    },
    stock_page="cpue",
)
