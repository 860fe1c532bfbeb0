"""Finds the stored record, if any, that each of a file's records is another telling of."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.db.models import Q, prefetch_related_objects

from sampling.checks.neighbours import Neighbours
from sampling.importers.records.merging import Incoming, merge
from sampling.kinds import kind_of
from sampling.models import Batch, Declaration, FleetMonth, GearKind, LogEntry, Record, Status, TagEvent, Voyage
from sampling.reference import UNSPECIFIED_GEARS

_SETS_CONTENT = (LogEntry.Action.SUBMITTED, LogEntry.Action.EDITED, LogEntry.Action.IMPORTED)
#: Django asks SQLite for the vessels in a chain of ORs, which cannot be 1,000 long.
_LOADED_AT_ONCE = 500


@dataclass(frozen=True)
class Match:
    stored: Record
    #: Whether the file names it by an id, and not only by what it holds.
    by_id: bool
    #: Whether a different value can only be a correction, and not a second record much like it.
    is_certain: bool
    #: Whether a person, and not an import, last wrote it.
    is_handmade: bool
    #: Whether it was voided by undoing its import, and so counts as never having been there.
    is_undone: bool


def find_matches(chunk: Sequence[Incoming], neighbours: Neighbours, *, lock: bool) -> list[Match | None]:
    """Each stored record is matched once at most, so two equal rows of a file stay two records."""
    named = _named(chunk, lock)
    near = [neighbours.of(each.record, voided_too=True) for each in chunk]
    if isinstance(chunk[0].record, Voyage):
        prefetch_related_objects([other for some in near for other in some], "gear")
    candidates = [
        [] if stored or each.has_uuid else [other for other in others if _may_be_same(each.record, other)]
        for each, stored, others in zip(chunk, named, near, strict=True)
    ]
    known = [*filter(None, named), *{other.uuid: other for some in candidates for other in some}.values()]
    handmade, undone = _histories(known)
    named = [
        None if stored and stored.uuid in undone and not each.has_uuid else stored
        for each, stored in zip(chunk, named, strict=True)
    ]
    _load([record for record in known if record.uuid not in undone])

    found: list[Record | None] = list(named)
    taken = {stored.uuid for stored in named if stored} | undone
    for agreeing_only in (True, False):
        for at, each in enumerate(chunk):
            for other in sorted(candidates[at], key=lambda other: other.status == Status.VOIDED):
                if found[at] or other.uuid in taken:
                    continue
                if not merge(other, each, by_id=False).revised if agreeing_only else other.status != Status.VOIDED:
                    found[at] = other
                    taken.add(other.uuid)
    return [
        Match(
            stored,
            by_id=stored is by_id,
            is_certain=_is_certain(each, stored, by_id=stored is by_id, rivals=len(rivals)),
            is_handmade=stored.uuid in handmade,
            is_undone=stored.uuid in undone,
        )
        if stored
        else None
        for each, stored, by_id, rivals in zip(chunk, found, named, candidates, strict=True)
    ]


def _named(chunk: Sequence[Incoming], lock: bool) -> list[Record | None]:
    uuids = [each.record.uuid for each in chunk if each.has_uuid]
    origins = [each.record.origin for each in chunk if each.has_unique_origin]
    query = type(chunk[0].record).objects.filter(Q(uuid__in=uuids) | Q(origin__in=origins)).order_by("pk")
    stored = list(query.select_for_update() if lock else query)
    by_uuid, by_origin = {each.uuid: each for each in stored}, {each.origin: each for each in stored}
    return [
        by_origin.get(each.record.origin) if each.has_unique_origin else by_uuid.get(each.record.uuid) for each in chunk
    ]


def _may_be_same(new: Any, stored: Any) -> bool:
    """Of two records that are already neighbours."""
    if new.simulated != stored.simulated or (new.origin and stored.origin and new.origin != stored.origin):
        return False
    if isinstance(new, Voyage):
        if (new.port_id, new.landed_on, new.vessel_id) != (stored.port_id, stored.landed_on, stored.vessel_id):
            return False
        kinds, codes = {new.gear.kind, stored.gear.kind}, {new.gear.code, stored.gear.code}
        return (
            len(codes) == 1 or GearKind.OTHER in kinds or (len(kinds) == 1 and not codes.isdisjoint(UNSPECIFIED_GEARS))
        )
    if isinstance(new, TagEvent):
        return (new.event, new.happened_on) == (stored.event, stored.happened_on)
    if isinstance(new, Declaration):
        references, ports = {new.reference, stored.reference} - {""}, {new.port_id, stored.port_id} - {None}
        return len(references) < 2 and len(ports) < 2
    return True


def _is_certain(incoming: Incoming, stored: Any, *, by_id: bool, rivals: int) -> bool:
    new: Any = incoming.record
    if by_id:
        # Two KoboToolbox servers can give the same number to different submissions.
        names = ("port_id", "landed_on", "vessel_id")
        return incoming.has_uuid or sum(getattr(new, name) == (getattr(stored, name) or 0) for name in names) >= 2
    if isinstance(new, Voyage):
        return rivals == 1 and bool(new.vessel_id or (new.origin and stored.origin))
    if isinstance(new, Declaration):
        return rivals == 1 and bool(new.reference and stored.reference)
    return isinstance(new, FleetMonth) or rivals == 1


def _histories(records: Sequence[Record]) -> tuple[set[UUID], set[UUID]]:
    """The records that a person last wrote, and those that an undoing voided."""
    entries = LogEntry.objects.filter(record__in=[record.uuid for record in records])
    history = list(entries.values_list("record", "action", "batch__state"))
    last_action = {uuid: action for uuid, action, _ in history}
    last_writing = {
        uuid: action for uuid, action, state in history if action in _SETS_CONTENT and state != Batch.State.UNDONE
    }
    voided = (record.uuid for record in records if record.status == Status.VOIDED)
    return (
        {uuid for uuid, action in last_writing.items() if action != LogEntry.Action.IMPORTED},
        {uuid for uuid in voided if last_action[uuid] == LogEntry.Action.UNDONE},
    )


def _load(records: list[Record]) -> None:
    if records:
        references = [name for name in records[0].content_fields if records[0].field(name).is_relation]
        for start in range(0, len(records), _LOADED_AT_ONCE):
            some = records[start : start + _LOADED_AT_ONCE]
            prefetch_related_objects(some, *references, *kind_of(records[0]).nested)
