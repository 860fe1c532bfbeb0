"""Annual indices of abundance, one or several to a file."""

from pathlib import Path

import pandas as pd

from sampling.importers.annual import SOURCE, SPECIES, WEIGHT_BASIS, AnnualImport
from sampling.importers.base import ImportOptions, Outcome
from sampling.language import say
from sampling.models import IndexSeries
from sampling.tables import BadInput, Layout, fold
from sampling.tables.columns import INDEX_SE, INDEX_VALUE, SERIES, YEAR

LAYOUT = Layout((YEAR, INDEX_VALUE, INDEX_SE, SERIES, SPECIES, SOURCE, WEIGHT_BASIS))


def import_index(path: Path, options: ImportOptions) -> Outcome:
    job = AnnualImport(path, LAYOUT, options)
    job.look_up_weight_basis()
    job.skip_unknown(job.rows["value"].isna())
    unit = options.unit or job.table.headings["value"].unit
    counts: dict[str, int] = {}
    for code, name, rows in job.by_series():
        series = job.series_named(IndexSeries, code, name)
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
    return job.outcome
