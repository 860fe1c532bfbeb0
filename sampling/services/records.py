"""Sending, editing and deciding on field records. The form, the API and the review pages all come through here."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from sampling import access
from sampling.checks.findings import Finding, found
from sampling.checks.neighbours import Neighbours
from sampling.kinds import kind_of
from sampling.models import Declaration, LogEntry, Port, Processor, Record, Status, Vessel, Voyage
from sampling.services import writing
from sampling.services.tracked import save
from sampling.tables import fold

_MAY_BECOME: dict[str, tuple[Status, ...]] = {
    Status.ACCEPTED: (Status.SUBMITTED, Status.RETURNED),
    Status.RETURNED: (Status.SUBMITTED, Status.ACCEPTED),
    Status.VOIDED: (Status.SUBMITTED, Status.RETURNED, Status.ACCEPTED),
}


class Refused(Exception):
    """The record has errors. Nothing was saved."""

    def __init__(self, *errors: Finding) -> None:
        super().__init__(*errors)
        self.errors = errors


class Conflict(Exception):
    """The record is no longer as the user saw it. Nothing was saved."""

    def __init__(self, current: Record) -> None:
        super().__init__(_("Someone else has changed this record in the meantime. Nothing was overwritten."))
        self.current = current


class NeedsReason(Exception):
    pass


@transaction.atomic
def submit(record: Record, by: Any, based_on: int = 0, vessel_name: str = "") -> tuple[Record, bool]:
    """Store a record made by `Row.build`, as new or over revision `based_on` of the one with its uuid.

    Returns the stored record, and whether it is new. Repeating a call changes nothing.
    """
    kind = kind_of(record)
    if kind not in access.kinds_for(by):
        raise PermissionDenied
    if not access.is_reviewer(by) and record.port not in access.ports_for(by):
        raise Refused(found("not_your_port", "port"))
    _take_turn(record)
    stored = kind.model.objects.select_for_update().filter(uuid=record.uuid).first()
    if stored and not access.records_for(by, kind).filter(pk=stored.pk).exists():
        raise PermissionDenied
    if vessel_name and isinstance(record, Voyage):
        record.vessel = _vessel_named(vessel_name, record, stored, by)
    record.acknowledged = sorted(set(record.acknowledged))

    if stored:
        if _is_repeat(record, stored, based_on):
            return stored, False
        _require_changeable(stored, by)
        if based_on != stored.revision:
            raise Conflict(stored)
        for name in ("pk", "revision", "created_by_id", "created_at", "origin", "simulated"):
            setattr(record, name, getattr(stored, name))
        record.status = Status.ACCEPTED if stored.status == Status.ACCEPTED else Status.SUBMITTED
    else:
        record.created_by = by
    if errors := writing.check(record, Neighbours([record])):
        raise Refused(*errors)
    action = LogEntry.Action.EDITED if stored else LogEntry.Action.SUBMITTED
    writing.write([writing.Version(record, stored.status if stored else "")], action, by)
    return record, stored is None


@transaction.atomic
def decide(record: Record, status: Status, by: Any, revision: int, comment: str = "") -> Record:
    """Accept, return or void the revision that the user looked at. Repeating a decision changes nothing."""
    kind, comment = kind_of(record), comment.strip()
    is_visible = access.records_for(by, kind).filter(pk=record.pk).exists()
    if not is_visible or (status != Status.VOIDED and not access.is_reviewer(by)):
        raise PermissionDenied
    if status != Status.ACCEPTED and not comment:
        raise NeedsReason(_("Say why, so that the sampler knows what to do."))
    record = kind.model.objects.select_for_update().get(pk=record.pk)
    is_repeat = record.log().filter(revision=revision + 1, action=status, comment=comment).exists()
    if is_repeat or (record.revision == revision and record.status == status == Status.ACCEPTED):
        return record
    if record.revision != revision or record.status not in _MAY_BECOME[status]:
        raise Conflict(record)
    _require_changeable(record, by)
    if Status.ACCEPTED in (record.status, status):
        writing.announce(type(record))
    before = record.status
    record.status, record.comment, record.updated_at = status, comment, timezone.now()
    record.revision += 1
    record.save(update_fields=("revision", "status", "comment", "updated_at"))
    writing.log_entry(record, LogEntry.Action(status), by=by, comment=comment, status_before=before).save()
    return record


def _take_turn(record: Record) -> None:
    """Writers to one port queue up, so that each sees the vessels and records that the one before it made."""
    if isinstance(record, Declaration):
        Processor.objects.select_for_update(no_key=True).get(pk=record.processor_id)
    else:
        Port.objects.select_for_update(no_key=True).get(pk=record.port_id)


def _vessel_named(name: str, record: Voyage, stored: Any, by: Any) -> Vessel:
    """The vessel that the record gives or already has, if it ever bore this name; else the port's; else a new one."""
    port = record.port
    given = record.vessel if record.vessel_id else None
    linked: Vessel | None = given or (stored.vessel if stored and stored.port == port else None)
    if linked and (linked.folded_name == fold(name) or linked.history.filter(folded_name=fold(name)).exists()):
        return linked
    if given:
        raise Refused(found("vessel_misnamed", "vessel_name"))
    if not fold(name):
        raise Refused(found("vessel_unnamed", "vessel"))
    known = list(port.vessels.filter(folded_name=fold(name)))
    if len(known) > 1:
        raise Refused(found("vessel_ambiguous", "vessel"))
    if known:
        return known[0]
    vessel = Vessel(name=name, port=port, confirmed=False)
    save(vessel, by)
    return vessel


def _is_repeat(record: Record, stored: Record, based_on: int) -> bool:
    """Whether the server has already had this: it is what is stored, or what followed the revision it is based on."""
    content = record.content()
    if based_on == stored.revision:
        # Sending a returned record back as it is says that it was right.
        return stored.status != Status.RETURNED and content == stored.content()
    next_version = stored.log().filter(revision=based_on + 1, content__isnull=False).first()
    return content == stored.content() or (next_version is not None and content == next_version.content)


def _require_changeable(record: Record, by: Any) -> None:
    if record.status == Status.VOIDED:
        raise PermissionDenied(_("This record was voided, and can no longer be changed."))
    if not access.may_change(by, record):
        raise PermissionDenied(_("This record is already accepted. Ask a scientist to return it, then send it again."))
