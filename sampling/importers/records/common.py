"""What the importers of field records share: their bookkeeping columns, and going from rows to records and back."""

from collections.abc import Iterator, Sequence
from typing import Any
from uuid import UUID

from django.db.models import QuerySet

from sampling.importers import columns
from sampling.importers.job import Job
from sampling.importers.records.merging import Incoming
from sampling.importers.sheet import Sheet, Values
from sampling.kinds import KINDS
from sampling.language import say
from sampling.models import Record, Status, Trip
from sampling.tables import Kind

NOTES = columns.of_field(Trip, "notes", say("Notes"), "obs, observação, observações, comments, remarks", verbatim=True)
RECORD_ID = columns.optional("record_id", Kind.TEXT, say("Manzuá record"))
BOOKKEEPING = (RECORD_ID, columns.optional("review_status", Kind.TEXT, say("Manzuá status")), columns.SIMULATED)
OPTIONS = ("existing", "review")


def read_ids(sheet: Sheet) -> None:
    def uuid_of(text: str) -> UUID | None:
        try:
            return UUID(text)
        except ValueError:
            return None

    if "record_id" in sheet:
        is_stated = sheet["record_id"].notna()
        sheet.recode("record_id", uuid_of)
        cause = say("this is not the id that an export gave; leave it empty for a new record")
        sheet.refuse(is_stated & sheet["record_id"].isna(), "record_id", cause)


def stated_in(rows: Sequence[Values]) -> set[str]:
    """The columns that the file itself gives these rows."""
    return rows[0].keys() - rows[0]["at"].sheet.reading.defaulted if rows else set()


def agreed(rows: Sequence[Values], names: Sequence[str]) -> dict[str, Any]:
    """The values that a record's rows share. A row that gives another is refused; a blank is no objection."""
    values = {}
    for name in (name for name in names if name in rows[0]):
        stated = [row for row in rows if row[name] is not None]
        if stated:
            values[name] = stated[0][name]
        if other := next((row for row in stated if row[name] != values[name]), None):
            cause = say(
                "line {first} is of the same record, and has another value; if they are two records, "
                "tell them apart by a vessel or a sheet number",
                first=stated[0]["at"].line,
            )
            other["at"].refuse(name, cause)
    return values


def incoming_of(job: Job, model: type[Record], rows: Sequence[Values]) -> Incoming:
    """The record that these rows describe, with no nested rows yet."""
    values = agreed(rows, (*model.content_fields, "record_id", "review_status", "simulated"))
    record = model.build(whole_numbers(model, values))
    record.simulated = job.options.simulated or bool(values.get("simulated"))
    stated = stated_in(rows)
    record.uuid = values.get("record_id", record.uuid)
    return Incoming(
        record,
        given={name for name in model.content_fields if name in stated},
        place=rows[0]["at"],
        rows=len(rows),
        has_uuid="record_id" in values,
        status=values.get("review_status", ""),
    )


def whole_numbers(model: Any, values: dict[str, Any]) -> dict[str, Any]:
    """The model's own values among these, less the blanks, with its counts as integers."""
    own = ((name, values[name]) for name in model.content_fields if values.get(name) is not None)
    return {name: model.field(name).to_python(value) if isinstance(value, float) else value for name, value in own}


def stored_records(slug: str, year: int | None, *related: str) -> Iterator[Any]:
    """Every record that is not voided, oldest first, ready to be read whole."""
    model = KINDS[slug].model
    references = [name for name in model.content_fields if model.field(name).is_relation]
    records: QuerySet[Any] = model.objects.exclude(status=Status.VOIDED).select_related(*references)
    if year:
        records = records.filter(**{f"{model.date_field}__year": year})
    return records.prefetch_related(*related).order_by(model.date_field, "pk").iterator(chunk_size=500)


def row_of(record: Record) -> dict[str, Any]:
    """A stored record's own fields, for an export."""
    own = {name: getattr(record, name) for name in record.content_fields}
    return own | {"record_id": str(record.uuid), "review_status": record.status, "simulated": record.simulated or None}
