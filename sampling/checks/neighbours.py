"""The other records that a record is checked against, fetched for many records in one query."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import Any
from uuid import UUID

from django.db.models import Q, QuerySet
from django.db.models.functions import Lower

from sampling.models import Declaration, FleetMonth, Landing, Record, Status, TagEvent, Voyage

#: A longer trip is a slip in a date, and gets its own warning.
_LONGEST_TRIP_WEEKS = 53


class Neighbours:
    """For a voyage: its vessel's in the same weeks or, with no vessel, those of its port, day and gear. For the other
    kinds: those with the same tag; port, month and gear; or processor, day, species and form.
    """

    def __init__(self, records: Sequence[Record], *, lock: bool = False) -> None:
        self._by_key: dict[Hashable, dict[UUID, Any]] = defaultdict(dict)
        stored = _stored_near(records).order_by("pk")
        for record in stored.select_for_update() if lock else stored:
            self.add(record)

    def add(self, record: Record) -> None:
        for key in _keys(record, to_find=False):
            self._by_key[key][record.uuid] = record

    def remove(self, record: Record) -> None:
        for key in _keys(record, to_find=False):
            self._by_key[key].pop(record.uuid, None)

    def of(self, record: Record, *, voided_too: bool = False) -> list[Any]:
        near = {uuid: other for key in _keys(record, to_find=True) for uuid, other in self._by_key[key].items()}
        near.pop(record.uuid, None)
        return [other for other in near.values() if voided_too or other.status != Status.VOIDED]


def _keys(record: Any, *, to_find: bool) -> Iterable[Hashable]:
    if isinstance(record, FleetMonth):
        return [(record.port_id, record.month, record.gear_id)]
    if isinstance(record, TagEvent):
        return [record.tag.lower()]
    if isinstance(record, Declaration):
        return [(record.processor_id, record.received_on, record.species_id, record.form)]
    that_day = [(record.port_id, record.landed_on, record.gear_id)]
    if record.vessel_id is None:
        return that_day
    last = record.landed_on.toordinal() // 7
    first = min(max((record.departed_on or record.landed_on).toordinal() // 7, last - _LONGEST_TRIP_WEEKS), last)
    return [(record.vessel_id, week) for week in range(first, last + 1)] + ([] if to_find else that_day)


def _stored_near(records: Sequence[Any]) -> QuerySet[Any]:
    def among(name: str, some: Sequence[Any] = records) -> Q:
        return Q(**{f"{name}__in": {getattr(record, name) for record in some}})

    stored: QuerySet[Any] = type(records[0]).objects.all()
    if isinstance(records[0], FleetMonth):
        return stored.filter(among("port_id"), among("month"))
    if isinstance(records[0], TagEvent):
        lowered = {record.tag.lower() for record in records}
        stored = stored.alias(lowered=Lower("tag"))
        return stored.filter(Q(lowered__in=lowered) | among("tag"))
    if not isinstance(records[0], Voyage):
        return stored.filter(among("processor_id"), among("received_on"))
    named = [record for record in records if record.vessel_id]
    unnamed = [record for record in records if not record.vessel_id]
    first = min(min(record.departed_on or record.landed_on, record.landed_on) for record in records)
    last = max(record.landed_on for record in records)
    at_sea = Q(landed_on__gte=first) & (Q(departed_on__lte=last) | Q(landed_on__lte=last))
    near = stored.filter(among("vessel_id", named) & at_sea | among("port_id", unnamed) & among("landed_on", unnamed))
    return near.prefetch_related("catch_set") if unnamed and isinstance(records[0], Landing) else near
