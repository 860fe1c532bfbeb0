"""Lobsters measured one by one. Each joins its landing, which is made if it is not yet stored."""

from collections.abc import Iterator
from typing import Any

from sampling.importers import columns
from sampling.importers.importer import Importer, Store
from sampling.importers.job import Job
from sampling.importers.records import common, grouping, samples, submissions, voyages
from sampling.importers.records.merging import Incoming
from sampling.importers.records.repeat_groups import question_names
from sampling.importers.records.storing import store_records
from sampling.importers.records.sums import Sums
from sampling.importers.sheet import Sheet, Values
from sampling.language import say
from sampling.models import Landing, Specimen
from sampling.tables import Layout

LAYOUT = Layout(
    (
        *voyages.IDENTITY,
        *samples.LOBSTER_COLUMNS,
        *samples.SAMPLE_COLUMNS,
        voyages.NUMBER,
        *common.BOOKKEEPING,
        *voyages.DETAILS,
        *columns.DATE_PARTS,
    ),
    any_of=(voyages.DATED, ("species",), samples.MEASURED),
    names_in=question_names,
)


def read(job: Job) -> Store:
    if submissions.has_repeat_groups(job):
        return submissions.read(job)
    sheets, sums = job.read_in_parts(LAYOUT), Sums()

    def tidy(sheet: Sheet) -> Sheet:
        samples.tidy(job, sheet)
        sheet.require("species")
        return sheet

    def landing_of(rows: list[Values]) -> Incoming:
        incoming = voyages.incoming_of(job, Landing, rows)
        incoming.record.catch_known = False  # type: ignore[attr-defined]
        samples.fill(incoming, rows)
        return incoming

    def chunks() -> Iterator[list[Incoming]]:
        for sheet in voyages.by_vessel(job, map(tidy, voyages.tidied(job, sheets, needs_gear=False))):
            codes = grouping.record_codes(sheet.frame, voyages.landing_codes(sheet.frame))
            samples.add_up(sums, sheet.frame)
            sums.count(landings=len(set(codes)))
            sums.span(sheet["landed_on"])
            yield from grouping.in_chunks(sheet, codes, landing_of)

    return lambda: store_records(job, chunks(), sums)


def stored_rows(year: int | None) -> Iterator[dict[str, Any]]:
    related = ("sample_set__species", "sample_set__specimen_set__species", "vessel__port")
    for landing in common.stored_records("landings", year, *related):
        trip = voyages.row_of(landing)
        for number, sample in enumerate(landing.samples, start=1):
            lot = trip | {column: getattr(sample, field) for column, field in samples.SAMPLE_FIELDS.items()}
            for lobster in sample.specimens:
                row = lot | {"sample": number} | {name: getattr(lobster, name) for name in Specimen.content_fields}
                yield row if lobster.sex == "F" else row | {"reproductive_state": None}


IMPORTER = Importer(
    "specimens",
    say("Measured lobsters"),
    say(
        "A row for each lobster, with its date, port, species and a length. Rows with the same date, port, vessel "
        "and gear are one landing."
    ),
    LAYOUT,
    read,
    options=(*common.OPTIONS, "species", "unit", "fill_down"),
    stored_rows=stored_rows,
    only_read=(*voyages.ONLY_READ, *(column.name for column in voyages.DETAILS)),
)
