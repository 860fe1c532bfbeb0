"""Landings with their effort and catch."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from sampling.importers import columns
from sampling.importers.importer import Importer, Store
from sampling.importers.job import Job
from sampling.importers.records import catches, common, parties, submissions, voyages
from sampling.importers.records.merging import Incoming
from sampling.importers.records.storing import store_records
from sampling.importers.sheet import Values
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
)


def read(job: Job) -> Store:
    if submissions.has_repeat_groups(job):
        return submissions.read(job)
    catch = catches.Catches(job)
    sheet = job.read(replace(LAYOUT, spread=catch.column_for))
    voyages.tidy(job, sheet)
    catch.check_columns(sheet)

    def landing_of(rows: list[Values]) -> Incoming:
        incoming = voyages.incoming_of(job, Landing, rows)
        catch.fill(incoming, rows)
        return incoming

    def store() -> None:
        parties.find_vessels(job, sheet)
        frame = sheet.sound()
        codes = voyages.landing_codes(frame)
        if catch.is_whole_in_each_row(sheet):
            is_nameless = (sheet["vessel"].isna() & sheet["sheet_number"].isna())[frame.index]
            codes = np.where(is_nameless, len(frame) + np.arange(len(frame)), codes)
        codes = common.record_codes(frame, codes)
        store_records(job, ([*map(landing_of, chunk)] for chunk in voyages.in_chunks(sheet, frame, codes)))
        job.outcome.totals = {"landings": len(set(codes)), **catch.totals(), **common.span_of(frame["landed_on"])}

    return store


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
