"""Numbers at age, which the catch curve on age and the survival of cohorts both read."""

from typing import Annotated

import pandas as pd
from pydantic import Field

from assessment.methods.findings import Findings
from assessment.methods.mortality.rates import NaturalMortality
from assessment.methods.presenting import labels
from assessment.methods.reading import columns
from assessment.methods.result import NotEstimable
from assessment.methods.settings import Label, Settings
from sampling.language import say
from sampling.tables import Column, Layout

Age = Annotated[float | None, Field(ge=0, le=500)]


def inputs(year: Column) -> dict[str, Layout]:
    return {"ages": Layout((year, columns.AGE, columns.NUMBER), ("year", "age"))}


class AgeSettings(Settings):
    full_selection_age: Annotated[
        Age,
        Label(
            say("First fully exposed age"),
            say("Mortality is measured from this age on. With none given, from the fullest age."),
        ),
    ] = None
    last_age: Annotated[Age, labels.LAST_AGE] = None
    m: NaturalMortality = None


def fullest_age(table: pd.DataFrame) -> float:
    """Each year weighs the same."""
    totals = table.groupby("year")["number"].transform("sum") if "year" in table else 1
    return float(str((table["number"] / totals).groupby(table["age"]).sum().idxmax()))


def ages_used(table: pd.DataFrame, settings: AgeSettings, found: Findings) -> tuple[float, float]:
    """Unless told, from the fullest age to the last."""
    if not table["number"].any():
        raise NotEstimable(say("The table has no animals. Sample the catch."))
    peak = fullest_age(table)
    first = peak if settings.full_selection_age is None else settings.full_selection_age
    last = float(table["age"].max()) if settings.last_age is None else settings.last_age
    found.chosen |= {"full_selection_age": first, "last_age": last}
    found.notes.append(say("Ages {first:g} to {last:g} are used.", first=first, last=last))
    found.check(
        "past_peak",
        say("Fully exposed animals"),
        first >= peak,
        first,
        say("The first age is not before the fullest."),
        say("The first age is before the fullest, {peak:g}, so Z is too low.", peak=peak),
    )
    return first, last
