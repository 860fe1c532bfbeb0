"""A stock's length samples by year, gear and sex, as a model that follows sizes takes them."""

from collections.abc import Collection

import pandas as pd

from assessment.inputs.recipes import samples
from assessment.inputs.recipes.feed import Feed, Lacking
from assessment.methods.raising.lengths import class_midpoints
from sampling.language import say, year_spans
from sampling.models import GearKind, Sex

_SAMPLE = ["year", "kind", "sex"]
#: What is known of the landings behind a sample. Imported frequencies have none of it.
_BEHIND = ["landings", "effective_size", "vessels"]


def gather(feed: Feed, years: Collection[int]) -> pd.DataFrame:
    """Those of the years given. `source` is the kind of source of each row, and `kind` is empty if no gear is known."""
    feed.require_cephalothorax()
    parts = [part for part in (_own(feed), _imported(feed)) if len(part)]
    if not parts:
        raise Lacking(
            say(
                "The stock has no lobsters with a cephalothorax length. Accept landings with measured lobsters, or "
                "import length frequencies. Other lengths need an equation under Conversions."
            )
        )
    rows = pd.concat(parts, ignore_index=True)
    is_taken = rows["year"].isin(years)
    spans = year_spans(rows["year"][~is_taken])
    if not is_taken.any():
        raise Lacking(say("There are lengths only for {years}, for which the stock has no whole catch.", years=spans))
    if spans:
        feed.note(say("The lengths of {years} were left out, for lack of a whole year's catch.", years=spans))
    return rows[is_taken]


def table(feed: Feed, rows: pd.DataFrame) -> pd.DataFrame:
    """The model's table, from the rows that it is to read, whose sources are then credited."""
    imported, own = rows[rows["source"] == "length-counts"], rows[rows["source"] != "length-counts"]
    if len(imported):
        samples.credit_imported(feed, imported)
    if (own["source"] == "catch-by-length").any():
        feed.credit(say("Catch by length"), say("Length frequencies"), samples.RECORDS, own, kind="catch-by-length")
    elif len(own):
        feed.credit(say("Measured lobsters"), say("Landings"), samples.RECORDS, own, kind="lobsters")
    if unraised := year_spans(own["year"][own["source"] == "lobsters"]):
        feed.note(say("Lengths of {years} that could not be raised to the catch count as measured.", years=unraised))
    classes = rows.groupby([*_SAMPLE, "length_mid"])
    summed = classes[["count"]].sum().round(3).join(classes[_BEHIND].max()).reset_index()
    summed = summed.astype({"landings": "Int64", "vessels": "Int64"}).rename(columns={"kind": "gear"})
    return summed.assign(sex=summed["sex"].where(summed["sex"] != Sex.UNKNOWN))[summed["count"] > 0]


def _own(feed: Feed) -> pd.DataFrame:
    """Raised to the catch; or as measured, where none of a year and gear could be raised."""
    classes, behind = (feed.derived("lengths", name) for name in ("by_class", "by_sample"))
    if classes.empty:
        return classes
    if behind.empty:
        raise Lacking(say("The length frequencies are from an earlier version. Run “manzua init” to renew them."))
    rows = classes.merge(behind[[*_SAMPLE, "raised", *_BEHIND]], on=_SAMPLE)
    is_raised = rows["raised"] == 1
    rows = rows.assign(
        count=rows["number"].where(is_raised, rows["measured"]),
        source=is_raised.map({True: "catch-by-length", False: "lobsters"}),
    )
    return rows[rows["count"] > 0]


def _imported(feed: Feed) -> pd.DataFrame:
    rows = feed.derived("biometry", "imported")
    if rows.empty:
        return rows
    if lost := year_spans(rows["year"][rows["lower"].isna()]):
        feed.note(say("Imported lengths of {years} were left out, for lack of a conversion.", years=lost))
    rows = rows.dropna().query("count > 0")
    return rows.assign(
        kind=rows["kind"].where(rows["kind"] != GearKind.OTHER, ""),
        sex=rows["sex"].where(rows["sex"] != "", Sex.UNKNOWN.value),
        length_mid=class_midpoints(rows["lower"].astype(float)),
        source="length-counts",
        **dict.fromkeys(_BEHIND, float("nan")),
    )
