"""The tables of the models that stand beside the production model."""

import numpy as np
import pandas as pd

from assessment.inputs.recipes import ages, values
from assessment.inputs.recipes.feed import Feed, Lacking
from assessment.methods.result import records_of
from sampling.language import say, year_spans

#: As in Kinas, Sant'Ana & Aragão (2020).
_AGES = (2, 10)


def catch_and_effort(feed: Feed) -> pd.DataFrame:
    rows = ages.yearly_effort(feed)
    feed.note(say("Effort is the catch over the index “{name}”.", name=rows["series"].iloc[0]))
    feed.inputs.result_unit = None
    return rows[["year", "catch", "effort"]]


def catch_at_age(feed: Feed) -> pd.DataFrame:
    """The latest years that follow one another."""
    rows = ages.numbers_at_age(feed)
    years = np.unique(rows["year"])
    first = years[np.flatnonzero(np.diff(years, prepend=0) > 1)[-1]]
    if first > years[0]:
        feed.note(
            say(
                "The ages of {years} are left out, because a gap follows them.",
                years=year_spans(years[years < first].tolist()),
            )
        )
    return ages.without_oldest(feed, rows)[["year", "age", "number"]].query(f"year >= {first}").round(3)


def indices_or_effort(feed: Feed) -> None:
    """Effort can only be the catch over an index, so with both that index would count twice."""
    assert feed.table is not None
    if feed.analysis.settings.get("weights", {}).get("index") == 0:
        effort = ages.yearly_effort(feed, feed.table["year"])
        feed.note(say("Effort is the catch over the index “{name}”.", name=effort["series"].iloc[0]))
        feed.inputs.tables["effort"] = records_of(effort[["year", "effort"]])
        return
    index = ages.series_of(feed)["index"].merge(feed.table[["year"]].drop_duplicates())
    if index.empty:
        raise Lacking(say("No year that the analysis takes has both a catch and an abundance index."))
    feed.inputs.tables["index"] = records_of(index[["year", "series", "value"]])


def biology(feed: Feed) -> None:
    """A lobster of age a is taken as a + ½ years old, and as either sex alike. Weights are in tonnes."""
    assert feed.table is not None
    at_age, grams = np.arange(int(feed.table["age"].min()), int(feed.table["age"].max()) + 1), []
    for sex, curve in values.curves(feed, "MF").items():
        lengths = -curve.linf_mm * np.expm1(-curve.k * np.maximum(at_age + 0.5 - curve.t0, 0.1))
        if (own := feed.convert(lengths, curve.measure, feed.stock.weight_measure, sex)) is None:
            raise Lacking(say("No equation gives weight from length. Fit or enter one under Conversions."))
        grams.append(own.clip(min=1e-3))
    table = pd.DataFrame({"age": at_age, "weight": (np.mean(grams, axis=0) / 1e6).round(10)})
    table["mature"] = (at_age + 1 - ages.age_at_maturity(feed)).clip(0, 1).round(6)
    feed.inputs.tables["biology"], feed.inputs.result_unit = records_of(table), None
    feed.give(first_age=_AGES[0], last_age=_AGES[1])

    cells = feed.table.merge(table)
    weighed = (cells["number"] * cells["weight"]).groupby(cells["year"]).sum()
    landed = ages.series_of(feed)["catch"].set_index("year")["catch"].reindex(weighed.index).dropna()
    feed.note(
        say(
            "Weights at age come from the growth curve. With them the catch at age weighs {share:.0%} of the recorded "
            "catch, and the biomass is off by about as much.",
            share=float(weighed[landed.index].sum() / landed.sum()),
        )
    )
