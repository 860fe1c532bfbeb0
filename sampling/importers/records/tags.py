"""Releases and recaptures of tagged lobsters."""

from dataclasses import replace

from sampling.importers import columns
from sampling.importers.columns import METRES, needed, of_field, optional
from sampling.importers.importer import Importer, Store
from sampling.importers.job import Job
from sampling.importers.records import common
from sampling.importers.records.storing import store_records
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
    sheet = job.read(LAYOUT)
    common.read_ids(sheet)
    sheet.join_date("happened_on")
    sheet.require("happened_on")
    sheet.default("sex", Sex.UNKNOWN.value)

    def store() -> None:
        frame = sheet.sound()
        same_tag = common.codes_of(frame["tag"].map(str.lower).to_frame(), ["tag"])
        chunks = common.in_chunks(sheet, frame, common.record_codes(frame), same_tag)
        store_records(job, ([common.incoming_of(job, TagEvent, rows) for rows in chunk] for chunk in chunks))
        job.outcome.totals = {
            "releases": int((frame["event"] == TagEvent.Event.RELEASE).sum()),
            "recaptures": int((frame["event"] == TagEvent.Event.RECAPTURE).sum()),
            **common.span_of(frame["happened_on"]),
        }

    return store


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
