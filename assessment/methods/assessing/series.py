"""Checks the catch and index tables against each other, and lays them out by year."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from assessment.methods.method import Tables
from assessment.methods.result import Floats
from sampling.language import Text, say, year_spans
from sampling.tables import BadInput, Layout, Problem, fold
from sampling.tables.columns import CATCH, INDEX_SE, INDEX_VALUE, SERIES, STATUS, TONNES_PER_UNIT, UNIT, YEAR
from sampling.tables.status import UNKNOWN_STANDING, Standing, standing_of

INPUTS = {
    "catch": Layout((YEAR, CATCH, UNIT, STATUS), key=("year",)),
    "index": Layout((YEAR, SERIES, INDEX_VALUE, INDEX_SE), key=("series", "year")),
}
FEWEST_INDEX_YEARS = 5
#: Two series whose ratio varies less than this, over enough years, differ only by unit and rounding.
_TWIN_LOG_SD, _TWIN_YEARS = 0.005, 4


@dataclass(frozen=True)
class StockData:
    years: NDArray[np.int64]
    catch: Floats
    series: list[str]
    #: With `series`, `year`, `value` and `se`, in that order.
    observations: pd.DataFrame
    notes: list[Text]

    @property
    def first_year(self) -> int:
        return int(self.years[0])

    @property
    def shortcoming(self) -> Text | None:
        """Why no model could learn the stock's size from this data, if that is so."""
        if not self.catch.any():
            return say("Every catch is zero, so nothing gives the stock a scale. Add the years with fishing.")
        years = self.observations["year"].nunique()
        if years < FEWEST_INDEX_YEARS:
            return say(
                "Years with an abundance index: {years}. The model needs at least {needed}, and better 15 or more "
                "that span both light and heavy fishing.",
                years=years,
                needed=FEWEST_INDEX_YEARS,
            )
        return None


def prepare(tables: Tables) -> StockData:
    catch = tables["catch"].sort_values("year")
    index = tables["index"].reindex(columns=["year", "series", "value", "se"]).dropna(subset="value")
    index = index.astype({"series": object, "value": float, "se": float}).fillna({"series": "index"})
    BadInput.raise_if_any([*_faults(catch, index), *unusable_catch(catch)])

    years = catch["year"].to_numpy(dtype=np.int64)
    values, errors = (
        index.pivot(index="series", columns="year", values=column).reindex(columns=years) for column in ("value", "se")
    )
    BadInput.raise_if_any(_twins(values))
    notes = []
    # A single value only fixes its own catchability.
    if lone := list(values.index[values.count(axis="columns") < 2]):
        notes.append(say("An index with a single value shows no trend. Left out: {names}.", names=lone))
        values, errors = values.drop(index=lone), errors.drop(index=lone)
    if partial := list(values.index[errors.count(axis="columns").between(1, values.count(axis="columns") - 1)]):
        notes.append(say("Values without a standard error took the mean of their series, in: {names}.", names=partial))
    errors = errors.T.fillna(errors.mean(axis="columns")).fillna(0).T
    series, year = np.nonzero(values.notna().to_numpy())
    observations = {name: each.to_numpy(float)[series, year] for name, each in (("value", values), ("se", errors))}
    return StockData(
        years=years,
        catch=catch["catch"].to_numpy(dtype=float),
        series=list(values.index),
        observations=pd.DataFrame({"series": values.index[series], "year": years[year], **observations}),
        notes=notes,
    )


def _faults(catch: pd.DataFrame, index: pd.DataFrame) -> Iterator[Problem]:
    known = set(catch["year"])
    if not known:
        yield Problem(say("there are no rows under the header"), "catch")
        return
    span = range(min(known), max(known) + 1)
    if missing := [year for year in span if year not in known]:
        cause = say(
            "there is no catch for {years}; enter it, or 0 for a year without fishing", years=year_spans(missing)
        )
        yield Problem(cause, "catch")
    if outside := sorted({year for year in index["year"] if year not in span}):
        cause = say(
            "the index has values for {years}, but the catch runs from {first} to {last}; add the catch or remove them",
            years=year_spans(outside),
            first=span[0],
            last=span[-1],
        )
        yield Problem(cause, "index")
    # The file reader has refused these already, by line; tables built in code have not been through it.
    for name, table, wrong in (
        ("catch", catch, catch.duplicated("year") | ~catch["catch"].between(0, np.inf, inclusive="left")),
        (
            "index",
            index,
            index.duplicated(["series", "year"]) | ~index["value"].between(0, np.inf, inclusive="neither"),
        ),
    ):
        if wrong.any():
            yield Problem(say("repeated or impossible values in {years}", years=list(table["year"][wrong])), name)


def unusable_catch(catch: pd.DataFrame) -> Iterator[Problem]:
    """What a file's own unit and status columns say against its figures."""
    units = {TONNES_PER_UNIT.get(fold(unit), fold(unit)) for unit in catch.get("unit", ()) if isinstance(unit, str)}
    if len(units) > 1:
        yield Problem(say("the catch is in more than one unit; convert it to one"), "catch", column="unit")
    for line, year, status in catch[["year", "status"]].itertuples() if "status" in catch else ():
        if standing_of(status) is None:
            yield Problem(UNKNOWN_STANDING, "catch", line, "status", status)
        elif standing_of(status) in (Standing.PARTIAL, Standing.MISSING):
            yield Problem(
                say("the catch of {year} is marked as missing or partial", year=year), "catch", line, "status", status
            )


def _twins(values: pd.DataFrame) -> Iterator[Problem]:
    """One index given twice would look like two in perfect agreement, and the model would trust it blindly."""
    for first, second in combinations(values.index, 2):
        ratios = (values.loc[first] / values.loc[second]).dropna().to_numpy()
        if len(ratios) >= _TWIN_YEARS and np.log(ratios).std() < _TWIN_LOG_SD:
            yield Problem(
                say("“{first}” and “{second}” are the same index; use only one", first=first, second=second), "index"
            )
