"""What the importers of field records share: their bookkeeping columns, and going from rows to records and back."""

from collections.abc import Iterator, Sequence
from typing import Any
from uuid import UUID

import numpy as np
import pandas as pd
from django.db.models import QuerySet
from numpy.typing import NDArray

from sampling.importers import columns
from sampling.importers.job import Job
from sampling.importers.records.merging import Incoming
from sampling.importers.sheet import Sheet, Values
from sampling.kinds import KINDS
from sampling.language import say
from sampling.models import Record, Status, Trip
from sampling.tables import Kind

Codes = NDArray[np.intp]

NOTES = columns.of_field(Trip, "notes", say("Notes"), "obs, observação, observações, comments, remarks", verbatim=True)
RECORD_ID = columns.optional("record_id", Kind.TEXT, say("Manzuá record"))
BOOKKEEPING = (RECORD_ID, columns.optional("review_status", Kind.TEXT, say("Manzuá status")), columns.SIMULATED)
OPTIONS = ("existing", "review")

ROWS_AT_ONCE = 5000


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


def codes_of(frame: pd.DataFrame, names: Sequence[str]) -> Codes:
    """A number for each row, equal where rows agree in those of these columns that the frame has."""
    codes = np.zeros(len(frame), dtype=np.intp)
    for name in (name for name in names if name in frame):
        own, distinct = pd.factorize(frame[name])
        codes = pd.factorize(codes * (len(distinct) + 1) + own + 1)[0]
    return codes


def record_codes(frame: pd.DataFrame, codes: Codes | None = None) -> Codes:
    """Which record each row belongs to: the one that its id names, else its code's; or else one of its own."""
    codes = np.arange(len(frame)) if codes is None else codes
    if "record_id" not in frame:
        return codes
    return np.where(frame["record_id"].notna(), -1 - codes_of(frame, ["record_id"]), codes)


def in_chunks(sheet: Sheet, frame: pd.DataFrame, records: Codes, kin: Codes) -> Iterator[list[list[Values]]]:
    """The rows of each record, some thousands at a time. Records of the same kin are never parted."""
    kin = pd.Series(kin).groupby(records).transform("first").to_numpy()
    order = np.lexsort((records, kin))
    starts = np.flatnonzero(np.diff(kin[order])) + 1
    cuts = starts[np.flatnonzero(np.diff(starts // ROWS_AT_ONCE, prepend=0))]
    for positions in np.split(order, cuts):
        groups: dict[int, list[Values]] = {}
        for code, row in zip(records[positions].tolist(), sheet.values(frame.iloc[positions]), strict=True):
            groups.setdefault(code, []).append(row)
        yield list(groups.values())


def stated_in(rows: Sequence[Values]) -> set[str]:
    """The columns that the file itself gives these rows."""
    return rows[0].keys() - rows[0]["at"].sheet.defaulted if rows else set()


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


def span_of(dates: "pd.Series[Any]") -> dict[str, str | None]:
    days = dates.dropna().unique()
    return {"first_date": min(days).isoformat(), "last_date": max(days).isoformat()} if len(days) else {}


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
