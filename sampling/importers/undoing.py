"""Takes an import back. Field records are voided or restored, never deleted, and the file stays."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any

from django.apps import apps
from django.db.models import F, ProtectedError
from django.db.transaction import atomic
from django.utils import timezone

from sampling import services
from sampling.checks.neighbours import Neighbours
from sampling.importers.job import stored_fields
from sampling.importers.running import taking_turns
from sampling.language import Text, say
from sampling.models import Batch, LogEntry, Record, Series, Status, Tally
from sampling.services import writing
from sampling.tables import BadInput

_AT_ONCE = 500
_BY_HAND = (LogEntry.Action.SUBMITTED, LogEntry.Action.EDITED)


def undo(batch: Batch, by: Any = None) -> list[Text]:
    """Returns what was left as it is. Raises `BadInput` if a later import builds on this one."""
    with taking_turns():
        batch = Batch.objects.select_for_update().get(pk=batch.pk)
        if batch.state != Batch.State.IMPORTED:
            raise BadInput(say("import {number} has saved nothing, or is already undone", number=batch.pk))
        if later := sorted(set(_later_batches(batch))):
            raise BadInput(say("later imports changed the same data; undo them first: {numbers}", numbers=later))
        edited = _undo_records(batch, by) + _undo_edits(batch, by)
        for model in Tally.__subclasses__():
            restored = model.objects.filter(removed_by=batch).update(removed_by=None)
            if model.objects.filter(added_by=batch).delete()[0] or restored:
                writing.announce(model)
        batch.state, batch.undone_by, batch.undone_at = Batch.State.UNDONE, by, timezone.now()
        batch.save()
    return [say("Rows that someone has edited since were left as they are: {count:,}.", count=edited)] if edited else []


def _later_batches(batch: Batch) -> Iterator[int]:
    later = Batch.objects.filter(state=Batch.State.IMPORTED, imported_at__gt=batch.imported_at)
    same_records = LogEntry.objects.filter(batch__in=later, record__in=batch.entries.values("record"))
    yield from same_records.values_list("batch", flat=True).order_by().distinct()
    touched = {(label, pk) for label, pk, *_ in batch.edits}
    yield from (other.pk for other in later if any((label, pk) in touched for label, pk, *_ in other.edits))
    for model in Tally.__subclasses__():
        yield from model.objects.filter(added_by=batch).exclude(removed_by=None).values_list("removed_by", flat=True)
        # Rows put back beside those that a later import added to their group would be counted twice.
        if emptied := set(model.objects.filter(removed_by=batch).values_list(*model.scope_fields)):
            added = model.objects.filter(added_by__in=later).values_list("added_by", *model.scope_fields)
            yield from (number for number, *scope in added if tuple(scope) in emptied)


def _undo_records(batch: Batch, by: Any) -> int:
    entries = list(batch.entries.order_by("model", "pk").values_list("model", "record", "revision", "status_before"))
    left = 0
    for label, group in groupby(entries, key=lambda entry: entry[0]):
        model, rest = apps.get_model(label), list(group)
        for start in range(0, len(rest), _AT_ONCE):
            imported = {uuid: (revision, before) for _, uuid, revision, before in rest[start : start + _AT_ONCE]}
            left += _undo_some(model, imported, batch, by)
        writing.announce(model)
    return left


def _undo_some(model: Any, imported: dict[Any, tuple[int, str]], batch: Batch, by: Any) -> int:
    records = list(model.objects.select_for_update().filter(uuid__in=imported).exclude(status=Status.VOIDED))
    by_hand = LogEntry.objects.filter(record__in=imported, action__in=_BY_HAND).values_list("record", "revision")
    edited = {uuid for uuid, revision in by_hand if revision > imported[uuid][0]}
    untouched = [record for record in records if record.uuid not in edited]

    created = [record for record in untouched if imported[record.uuid][1] in ("", Status.VOIDED)]
    for record in created:
        record.revision += 1
    LogEntry.objects.bulk_create(
        writing.log_entry(record, LogEntry.Action.UNDONE, by=by, batch=batch, status_before=record.status)
        for record in created
    )
    model.objects.filter(pk__in=[record.pk for record in created]).update(
        status=Status.VOIDED, revision=F("revision") + 1, updated_at=timezone.now()
    )

    revised = [record for record in untouched if imported[record.uuid][1] not in ("", Status.VOIDED)]
    versions = [writing.Version(_earlier(record, *imported[record.uuid]), record.status) for record in revised]
    if versions:
        neighbours = Neighbours([version.record for version in versions])
        for version in versions:
            writing.check(version.record, neighbours)
    writing.write(versions, LogEntry.Action.UNDONE, by, batch)
    return len(records) - len(untouched)


def _earlier(record: Record, revision: int, status: str) -> Record:
    """The record as it was before that revision."""
    content = record.log().filter(revision__lt=revision, content__isnull=False).latest("revision").content
    assert content is not None
    earlier = type(record).from_content(content)
    for name in ("pk", "uuid", "revision", "created_by_id", "created_at", "comment", "origin", "simulated"):
        setattr(earlier, name, getattr(record, name))
    earlier.acknowledged = content["acknowledged"]
    earlier.status = Status.RETURNED if record.status == Status.RETURNED else status
    return earlier


def _undo_edits(batch: Batch, by: Any) -> int:
    left, reason = 0, f"undo import {batch.file_name}"
    for label, pk, before, after in reversed(batch.edits):
        model = apps.get_model(label)
        if (now := stored_fields(model, pk)) != after:
            left += now is not None
        elif before:
            record = model._default_manager.get(pk=pk)
            vars(record).update(before)
            services.save(record, by, reason)
        else:
            _delete_if_unused(model._default_manager.get(pk=pk), by, reason)
    return left


def _delete_if_unused(record: Any, by: Any, reason: str) -> None:
    """A series stays if it has gained values since, or a stock has taken it up."""
    try:
        with atomic():
            if not (isinstance(record, Series) and record.values.exists()):
                services.delete(record, by, reason)
    except ProtectedError:
        pass
