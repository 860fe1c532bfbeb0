"""Landings with their effort and catch."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from sampling.importers import columns
from sampling.importers.importer import Importer, Store
from sampling.importers.job import Job
from sampling.importers.records import catches, common, grouping, submissions, voyages
from sampling.importers.records.merging import Incoming
from sampling.importers.records.repeat_groups import question_names
from sampling.importers.records.storing import store_records
from sampling.importers.records.sums import Sums
from sampling.importers.sheet import Sheet, Values
from sampling.language import say
from sampling.models import Landing
from sampling.tables import Layout
from sampling.tables.layout import SPREAD

LAYOUT = Layout(
    (
        *voyages.IDENTITY,
        *voyages.DETAILS,
        *catches.COLUMNS,
        voyages.NUMBER,
        common.NOTES,
        *common.BOOKKEEPING,
        *columns.DATE_PARTS,
    ),
    any_of=(voyages.DATED, ("gear",), ("weight_kg", SPREAD)),
    names_in=question_names,
)


def read(job: Job) -> Store:
    if submissions.has_repeat_groups(job):
        return submissions.read(job)
    catch, sums = catches.Catches(job), Sums()
    sheets = job.read_in_parts(replace(LAYOUT, spread=catch.column_for))

    def tidy(sheet: Sheet) -> Sheet:
        catch.check_columns(sheet)
        return sheet

    def landing_of(rows: list[Values]) -> Incoming:
        incoming = voyages.incoming_of(job, Landing, rows)
        catch.fill(incoming, rows)
        return incoming

    def chunks() -> Iterator[list[Incoming]]:
        for sheet in voyages.by_vessel(job, map(tidy, voyages.tidied(job, sheets))):
            codes = _tell_landings_apart(sheet)
            sums.count(landings=len(set(codes)))
            sums.span(sheet["landed_on"])
            yield from grouping.in_chunks(sheet, codes, landing_of)

    return lambda: store_records(job, chunks(), sums, catch.weights)


def _tell_landings_apart(sheet: Sheet) -> grouping.Codes:
    """Each row's landing. Rows of which that cannot be told are refused, and leave the sheet."""
    frame = sheet.frame
    codes = grouping.record_codes(frame, voyages.landing_codes(frame))
    # With no vessel or number, rows of one species and form can only be separate landings.
    is_nameless = sheet["vessel"].isna() & sheet["sheet_number"].isna() & sheet["record_id"].isna()
    lines = pd.Series(grouping.codes_of(frame, ("species", "form")), frame.index).groupby(codes)
    is_single = lines.transform("nunique") == 1
    is_unclear = is_nameless & ~is_single & (lines.transform("nunique") < lines.transform("size"))
    cause = say("these rows are of several landings; tell them apart by a vessel or a sheet number")
    sheet.refuse(is_unclear, "landed_on", cause)
    codes = np.where(is_nameless & is_single, len(frame) + np.arange(len(frame)), codes)
    sheet.frame = frame[~is_unclear]
    return codes[~is_unclear.to_numpy()]


def stored_rows(year: int | None) -> Iterator[dict[str, Any]]:
    for landing in common.stored_records("landings", year, "catch_set__species", "vessel__port"):
        row = voyages.row_of(landing)
        for catch in landing.catches:
            yield row | {name: getattr(catch, name) for name in catch.content_fields}
        if not landing.catches:
            yield row | {"weight_kg": 0 if landing.catch_known else None}


IMPORTER = Importer(
    "landings",
    say("Landings"),
    say(
        "A row for each species and product form landed, with the date, port, gear and effort; or a row for each "
        "landing, with a weight column for each species. A weight of 0 is a trip that caught nothing."
    ),
    LAYOUT,
    read,
    options=(*common.OPTIONS, "species", "unit", "fill_down"),
    stored_rows=stored_rows,
    only_read=voyages.ONLY_READ,
)
