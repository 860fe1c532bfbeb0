"""Gathers what a method finds into a result."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from assessment.methods.method import Progress, S, Tables
from assessment.methods.result import Check, Estimate, NotEstimable, Record, Result
from sampling.language import Text, say, year_spans

Estimates = dict[str, Estimate]


@dataclass
class Findings:
    progress: Progress
    estimates: Estimates = field(default_factory=dict)
    tables: dict[str, list[Record]] = field(default_factory=dict)
    checks: list[Check] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    #: The values chosen for settings that were left to the data.
    chosen: dict[str, Any] = field(default_factory=dict)

    def table(self, name: str, rows: pd.DataFrame | Iterable[Mapping[Any, Any]]) -> None:
        """Every row gets every column, with None for what it lacks or is not finite."""
        records: list[Any] = rows.to_dict("records") if isinstance(rows, pd.DataFrame) else list(rows)
        columns = dict.fromkeys(column for record in records for column in record)
        self.tables[name] = [{column: _plain(record.get(column)) for column in columns} for record in records]

    def check(self, name: str, title: Text, passed: object, value: float | None, good: Text, bad: Text) -> None:
        message = good if passed else bad
        self.checks.append(Check(name=name, title=title, passed=bool(passed), value=_plain(value), message=message))

    def check_animals(self, sizes: Mapping[Any, float], enough: int) -> None:
        """Takes the number of animals by year, or under None for a table without years."""
        thin = [year for year, count in sizes.items() if count < enough]
        self.check(
            "animals",
            say("Number of animals"),
            not thin,
            min(sizes.values()),
            say("No sample has fewer than {count} animals.", count=enough),
            say("Fewer than {count} animals in {years}. Measure more.", count=enough, years=years_or_sample(thin)),
        )

    def by_year(self, table: pd.DataFrame, row_of: Callable[[pd.DataFrame], Mapping[str, Any]]) -> None:
        """Makes `by_year`, if the table has years. One that gives no estimate keeps its row, and is noted."""
        if "year" not in table:
            return
        rows, failures = [], dict[Text, list[int]]()
        for year, own in table.groupby("year"):
            rows.append({"year": int(str(year))} | ({"count": own["count"].sum()} if "count" in own else {}))
            try:
                rows[-1] |= row_of(own)
            except NotEstimable as why:
                failures.setdefault(why.reason, []).append(rows[-1]["year"])
        self.table("by_year", rows)
        for reason, years in failures.items():
            self.notes.append(say("No estimate for {years}. {reason}", years=year_spans(years), reason=reason))


def columns_of(estimates: Estimates) -> Record:
    return {column: value for name, each in estimates.items() for column, value in each.columns(name).items()}


def years_or_sample(years: Iterable[int | None]) -> list[str] | Text:
    """Where a check fails, for its message."""
    return year_spans(year for year in years if year) or say("the sample")


def as_fit(name: str, work: Callable[[Tables, S, Findings], None]) -> Callable[[Tables, S, Progress], Result]:
    """A method's `fit`, from a function that fills in its findings or raises `NotEstimable`."""

    def fit(tables: Tables, settings: S, progress: Progress) -> Result:
        found, used = Findings(progress), settings.model_dump(mode="json")
        try:
            work(tables, settings, found)
        except NotEstimable as why:
            return Result(method=name, reason=why.reason, notes=found.notes, settings=used | found.chosen)
        return Result(
            method=name,
            estimates=found.estimates,
            tables=found.tables,
            checks=found.checks,
            notes=found.notes,
            settings=used | found.chosen,
        )

    return fit


def _plain(value: Any) -> Any:
    value = value.item() if isinstance(value, np.generic) else value
    return None if value is pd.NA or (isinstance(value, float) and not math.isfinite(value)) else value
