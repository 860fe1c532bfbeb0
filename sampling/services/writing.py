"""Checks and stores versions of field records, one or thousands at a time. The caller holds the transaction."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import Model
from django.utils import timezone

from sampling.checks.findings import ERRORS, Finding
from sampling.checks.neighbours import Neighbours
from sampling.kinds import kind_of
from sampling.models import Batch, Change, LogEntry, Record, Row, Status

#: A warning that nobody has looked at outweighs this many that were acknowledged.
_DOUBT_IF_UNSEEN = 1000


@dataclass(frozen=True)
class Version:
    """A record as it is to be stored. One that replaces a stored record has its primary key."""

    record: Record
    status_before: str = ""
    #: The lists of nested rows that are stored as they should be. The others are replaced whole.
    kept_parts: Collection[str] = ()


def check(record: Record, neighbours: Neighbours) -> list[Finding]:
    """Gives the record its warnings, and returns its errors."""
    findings = list(kind_of(record).check(record, neighbours.of(record)))
    warnings = {(finding.path, finding.key): finding for finding in findings if finding.code not in ERRORS}.values()
    record.warnings_json = [warning.model_dump() for warning in warnings]
    record.doubt = sum(1 if warning.key in record.acknowledged else _DOUBT_IF_UNSEEN for warning in warnings)
    return [finding for finding in findings if finding.code in ERRORS]


def write(versions: Sequence[Version], action: LogEntry.Action, by: Any, batch: Batch | None = None) -> None:
    """Store checked records of one kind. Their old values are in the log."""
    if not versions:
        return
    model: Any = type(versions[0].record)
    now = timezone.now()
    edits = [version for version in versions if version.record.pk]
    for version in versions:
        version.record.revision += 1
        version.record.updated_at = now
    model.objects.bulk_create([version.record for version in versions if not version.record.pk])
    fields = [field.name for field in model._meta.concrete_fields if not field.primary_key]
    model.objects.bulk_create(
        [version.record for version in edits], update_conflicts=True, update_fields=fields, unique_fields=["pk"]
    )
    for name in model.parts:
        outdated = [version.record for version in edits if name not in version.kept_parts]
        model.part_model(name)._default_manager.filter(**{f"{model.field(name).field.name}__in": outdated}).delete()
        _create_part([version.record for version in versions if name not in version.kept_parts], name)
    LogEntry.objects.bulk_create(
        log_entry(
            each.record, action, by=by, batch=batch, content=each.record.content(), status_before=each.status_before
        )
        for each in versions
    )
    if any(Status.ACCEPTED in (version.record.status, version.status_before) for version in versions):
        announce(model)


def log_entry(record: Record, action: LogEntry.Action, **fields: Any) -> LogEntry:
    return LogEntry(
        model=record._meta.label_lower, record=record.uuid, revision=record.revision, action=action, **fields
    )


def announce(model: type[Model]) -> None:
    """The rows of this model that count have changed."""
    Change.objects.create(subject=model._meta.label_lower)


def _create_part(parents: Sequence[Row], name: str) -> None:
    if not parents:
        return
    model, link = parents[0].part_model(name), parents[0].field(name).field.name
    rows = [row for parent in parents for row in getattr(parent, name)]
    for row in rows:
        for nested in model.parts:
            getattr(row, nested)  # A stored row is about to lose the key by which these would be loaded.
        row.pk = None
    for parent in parents:
        for row in getattr(parent, name):
            setattr(row, link, parent)
    model._default_manager.bulk_create(rows)
    for nested in model.parts:
        _create_part(rows, nested)
