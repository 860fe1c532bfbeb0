"""What processors declared that they took in."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from sampling.importers import columns
from sampling.importers.columns import needed, of_field, optional
from sampling.importers.importer import Importer, Store
from sampling.importers.job import Job
from sampling.importers.records import common, grouping, parties
from sampling.importers.records.merging import Incoming
from sampling.importers.records.storing import store_records
from sampling.importers.records.sums import Sums, Weights
from sampling.importers.sheet import Sheet
from sampling.language import say
from sampling.models import Declaration
from sampling.tables import Kind, Layout, fold
from sampling.tables.cells import is_missing

LAYOUT = Layout(
    (
        optional("received_on", Kind.DATE, say("Date received"), "data, date, data de entrada, data de recebimento"),
        needed(columns.PROCESSOR),
        columns.STATE,
        needed(columns.SPECIES),
        needed(columns.FORM),
        needed(replace(columns.WEIGHT, at_most=of_field(Declaration, "weight_kg", say("Weight")).at_most)),
        replace(
            columns.PORT, aliases=(*columns.PORT.aliases, "porto de procedência", "porto de origem", "port of origin")
        ),
        of_field(Declaration, "reference", say("Invoice number"), "nota fiscal, NF, nº da declaração, invoice"),
        common.NOTES,
        *common.BOOKKEEPING,
        *columns.DATE_PARTS,
    ),
    any_of=(("received_on", "day"),),
)


def read(job: Job) -> Store:
    sheets, sums, weights = job.read_in_parts(LAYOUT), Sums(), Weights()

    def tidy(sheet: Sheet) -> Sheet:
        common.read_ids(sheet)
        sheet.join_date("received_on")
        sheet.require("received_on")
        if "reference" in sheet:
            sheet.recode("reference", _reference)
        job.warn_if_no_unit(sheet, "weight_kg")
        return sheet

    def chunks() -> Iterator[list[Incoming]]:
        named = parties.with_processors(job, map(tidy, sheets))
        for sheet in grouping.among_kin(named, lambda frame: grouping.hashes_of(frame, ("processor", "received_on"))):
            sums.count(declarations=len(sheet.frame))
            sums.span(sheet["received_on"])
            for intake in sheet.frame[["species", "form", "weight_kg"]].itertuples(index=False):
                weights.add(*intake)
            yield from grouping.in_chunks(
                sheet, grouping.record_codes(sheet.frame), partial(common.incoming_of, job, Declaration)
            )

    return lambda: store_records(job, chunks(), sums, weights)


def _reference(text: str) -> str | None:
    return None if is_missing(text) or fold(text) in ("s n", "sn", "0") else text


def stored_rows(year: int | None) -> Iterator[dict[str, Any]]:
    for record in common.stored_records("declarations", year):
        yield common.row_of(record) | {"processor": record.processor.name, "state": record.processor.state}


IMPORTER = Importer(
    "declarations",
    say("Processors' declarations"),
    say("A row for each intake, with the date, processor, species, product form and weight."),
    LAYOUT,
    read,
    options=(*common.OPTIONS, "species", "unit"),
    stored_rows=stored_rows,
    only_read=("day", "month", "year"),
)
