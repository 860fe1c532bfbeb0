"""Checks the four tables against each other, and lays the catch out by year and age."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from assessment.methods.catch_at_age.settings import CatchAtAgeSettings, Weights
from assessment.methods.findings import Findings
from assessment.methods.method import Tables
from assessment.methods.reading import columns
from assessment.methods.result import Floats, NotEstimable
from sampling.language import say, year_spans
from sampling.tables import BadInput, Layout, Problem
from sampling.tables.columns import INDEX_VALUE, SERIES

_AGE = replace(columns.AGE, whole=True, at_most=100)
INPUTS = {
    "catch": Layout((columns.YEAR, _AGE, columns.NUMBER), ("year", "age")),
    "effort": Layout((columns.YEAR, replace(columns.EFFORT, blank=True)), ("year",)),
    "index": Layout((columns.YEAR, SERIES, INDEX_VALUE), ("series", "year")),
    "biology": Layout(
        (
            _AGE,
            columns.number("weight", "peso, peso médio, mean weight", above=0, unit_words=frozenset({"g", "kg", "t"})),
            columns.number("mature", "maturity, maturidade, proporção madura, madura, maduros", at_most=1),
        ),
        ("age",),
    ),
}
#: This project's own thresholds.
_FEWEST_YEARS, _FEWEST_AGES, _FEWEST_VALUES, _MOST_CELLS = 4, 3, 3, 2500


@dataclass(frozen=True)
class Series:
    """Effort, or one index."""

    kind: Literal["effort", "index"]
    name: str
    #: The positions of its years.
    at: NDArray[np.int64]
    values: Floats


@dataclass(frozen=True)
class AgeData:
    years: NDArray[np.int64]
    ages: NDArray[np.int64]
    #: A row for each year.
    catch: Floats
    weight: Floats
    mature: Floats
    series: list[Series]


def prepare(tables: Tables, settings: CatchAtAgeSettings, found: Findings) -> AgeData:
    rows = tables["catch"].astype({"year": int, "age": int})
    caught = rows[(rows["number"] > 0) & rows["age"].between(settings.first_age or 0, settings.last_age or 100)]
    if caught["year"].nunique() < _FEWEST_YEARS or caught["age"].nunique() < _FEWEST_AGES:
        raise NotEstimable(
            say("It takes a catch of {ages} ages over {years} years. Add more.", ages=_FEWEST_AGES, years=_FEWEST_YEARS)
        )
    years, ages = (np.arange(caught[name].min(), caught[name].max() + 1) for name in ("year", "age"))
    if missing := sorted(set(years.tolist()) - set(caught["year"])):
        cause = say("there is no catch for {years}; the years must follow one another", years=year_spans(missing))
        raise BadInput(Problem(cause, "catch"))
    if len(years) * len(ages) > _MOST_CELLS:
        raise BadInput(Problem(say("there are more than {most:,} years times ages", most=_MOST_CELLS), "catch"))
    biology = tables["biology"].set_index("age").reindex(ages)
    if lacking := biology.index[biology["weight"].isna()].tolist():
        cause = say("there is no row for the ages {ages}; add them, or set “first_age” and “last_age”", ages=lacking)
        raise BadInput(Problem(cause, "biology"))

    catch = caught.pivot_table("number", "year", "age").reindex(index=years, columns=ages).fillna(0).to_numpy(float)
    found.chosen |= {"first_age": int(ages[0]), "last_age": int(ages[-1])}
    if (left := 1 - catch.sum() / rows["number"].sum()) >= 0.001:
        found.notes.append(
            say(
                "Ages {first} to {last} are used, which leaves out {share:.1%} of the animals.",
                first=int(ages[0]),
                last=int(ages[-1]),
                share=float(left),
            )
        )
    if empty := int((catch == 0).sum()):
        found.notes.append(say("Cells with no catch have no log, and are left out: {count}.", count=empty))
    series = _series(tables, years, settings.weights, found)
    if not series:
        raise NotEstimable(
            say(
                "The catch alone does not tell a large stock from heavy fishing. Give effort or an index for at least "
                "{count} of its years.",
                count=_FEWEST_VALUES,
            )
        )
    return AgeData(years, ages, catch, biology["weight"].to_numpy(float), biology["mature"].to_numpy(float), series)


def _series(tables: Tables, years: NDArray[np.int64], weights: Weights, found: Findings) -> list[Series]:
    parts: list[tuple[Literal["effort", "index"], str, pd.DataFrame]] = []
    if "effort" in tables and weights.effort:
        parts.append(("effort", "effort", tables["effort"].rename(columns={"effort": "value"})))
    if "index" in tables and weights.index:
        index = tables["index"].reindex(columns=["year", "series", "value"]).astype({"series": object})
        parts += [("index", str(name), own) for name, own in index.fillna({"series": "index"}).groupby("series")]
    series = []
    for kind, name, rows in parts:
        given = rows.dropna(subset="value").sort_values("year")
        used = given[given["year"].isin(years) & (given["value"] > 0)]
        used = used if len(used) >= _FEWEST_VALUES else used[:0]
        if left := given["year"][~given["year"].isin(used["year"])].tolist():
            found.notes.append(
                say(
                    "“{name}” is left out for {years}: zero, outside the years of the catch, or too few.",
                    name=name,
                    years=year_spans(left),
                )
            )
        if len(used):
            series.append(Series(kind, name, used["year"].to_numpy(int) - years[0], used["value"].to_numpy(float)))
    return series
