"""Releases and recaptures of tagged lobsters."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import pandas as pd

from sampling.importers import columns
from sampling.importers.columns import METRES, needed, of_field, optional
from sampling.importers.importer import Importer, Store
from sampling.importers.job import Job
from sampling.importers.records import common, grouping
from sampling.importers.records.merging import Incoming
from sampling.importers.records.storing import store_records
from sampling.importers.records.sums import Sums
from sampling.importers.sheet import Sheet
from sampling.language import say
from sampling.models import Sex, TagEvent
from sampling.tables import Kind, Layout

LAYOUT = Layout(
    (
        needed(of_field(TagEvent, "tag", say("Tag number"), "marca, nº da marca, etiqueta, tag id")),
        needed(optional("event", Kind.TEXT, say("Event"), "tipo, tipo de evento, type")),
        replace(columns.DATE, name="happened_on"),
        needed(columns.PORT),
        needed(columns.SPECIES),
        columns.SEX,
        columns.CEPHALOTHORAX,
        of_field(TagEvent, "area", say("Fishing area"), "área, pesqueiro, local"),
        of_field(TagEvent, "depth_m", say("Depth"), "profundidade", units=METRES),
        common.NOTES,
        *common.BOOKKEEPING,
        *columns.DATE_PARTS,
    ),
    any_of=(("happened_on", "day"),),
)


def read(job: Job) -> Store:
    sheets, sums = job.read_in_parts(LAYOUT), Sums()

    def tidy(sheet: Sheet) -> Sheet:
        common.read_ids(sheet)
        sheet.join_date("happened_on")
        sheet.require("happened_on")
        sheet.default("sex", Sex.UNKNOWN.value)
        return sheet

    def chunks() -> Iterator[list[Incoming]]:
        for sheet in grouping.among_kin(map(tidy, sheets), _same_tag):
            is_release = sheet["event"] == TagEvent.Event.RELEASE
            sums.count(releases=is_release.sum(), recaptures=(~is_release).sum())
            sums.span(sheet["happened_on"])
            yield from grouping.in_chunks(
                sheet, grouping.record_codes(sheet.frame), partial(common.incoming_of, job, TagEvent)
            )

    return lambda: store_records(job, chunks(), sums)


def _same_tag(frame: pd.DataFrame) -> grouping.Codes:
    return grouping.hashes_of(frame["tag"].map(str.lower).to_frame(), ["tag"])


IMPORTER = Importer(
    "tags",
    say("Tags"),
    say("A row for each release or recapture, with the tag number, date, port, species and cephalothorax length."),
    LAYOUT,
    read,
    options=(*common.OPTIONS, "species", "unit"),
    stored_rows=lambda year: map(common.row_of, common.stored_records("tags", year)),
    only_read=("day", "month", "year"),
)
