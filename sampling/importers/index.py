"""Annual indices of abundance, one or several to a file."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import pandas as pd

from sampling.importers.annual import OF_A_SERIES, OPTIONS, AnnualImport, stored_values
from sampling.importers.importer import Importer, Store
from sampling.importers.job import Job
from sampling.language import say
from sampling.models import IndexSeries, IndexValue
from sampling.tables import BadInput, Layout, fold
from sampling.tables.columns import INDEX_SE, INDEX_VALUE, UNIT, YEAR

LAYOUT = Layout((YEAR, INDEX_VALUE, INDEX_SE, replace(UNIT, labels=True), *OF_A_SERIES))


def read(job: Job) -> Store:
    annual = AnnualImport(job, LAYOUT)
    return lambda: _store(annual)


def stored_rows(year: int | None) -> Iterator[dict[str, Any]]:
    for value, row in stored_values(IndexValue, year):
        yield row | {"value": value.value, "se": value.se, "unit": value.series.unit}


def _store(job: AnnualImport) -> None:
    job.look_up_weight_basis()
    job.skip_unknown(job.rows["value"].isna())
    counts: dict[str, int] = {}
    for code, name, rows in job.by_series():
        series = job.series_named(IndexSeries, code, name)
        units = list(rows["unit"].dropna().unique())
        if len(units) > 1:
            raise BadInput(say("“{name}” is in more than one unit; convert it to one", name=name))
        unit = job.options.unit or next(iter(units), job.table.headings["value"].unit)
        if unit and series.unit and fold(unit) != fold(series.unit):
            raise BadInput(
                say(
                    "“{name}” is stored in {stored}, but this file is in {unit}",
                    name=name,
                    stored=series.unit,
                    unit=unit,
                )
            )
        series.unit = series.unit or unit
        values = {
            int(year): {"value": float(value), "se": None if pd.isna(se) else float(se)}
            for year, value, se in rows[["year", "value", "se"]].itertuples(index=False)
        }
        if "se" not in job.table.headings:  # A file that is silent on standard errors leaves the stored ones alone.
            values = {year: {"value": fields["value"]} for year, fields in values.items()}
        job.store(series, rows, values)
        counts[name] = counts.get(name, 0) + len(rows)
    job.outcome.totals = {"values": counts}


IMPORTER = Importer(
    "index",
    say("Abundance indices"),
    say("A row for each year and series, with the index and, if known, the standard error of its log."),
    LAYOUT,
    read,
    options=OPTIONS,
    stored_rows=stored_rows,
    rehearses=True,
)
