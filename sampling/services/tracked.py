"""The one way to write tracked records: the edit, its history and its change notice commit together."""

from collections.abc import Sequence

from django.contrib.auth.base_user import AbstractBaseUser
from django.db import transaction
from simple_history.utils import bulk_create_with_history

from sampling.models import Change, Tracked


@transaction.atomic
def save(record: Tracked, by: AbstractBaseUser | None = None, reason: str = "") -> bool:
    """Validate and save. Returns False, having written nothing, if the record is already stored as it is."""
    stored = type(record)._default_manager.select_for_update().filter(pk=record.pk).order_by().first()
    fields = [field.attname for field in record._meta.concrete_fields]
    if stored and all(getattr(stored, name) == getattr(record, name) for name in fields):
        return False
    record.full_clean()
    _sign(record, by, reason)
    record.save()
    # A value moved from one series to another changes both.
    subjects = {record.subject, stored.subject} if stored else {record.subject}
    Change.objects.bulk_create(Change(subject=subject) for subject in subjects)
    return True


@transaction.atomic
def create_all(records: Sequence[Tracked], by: AbstractBaseUser | None = None, reason: str = "") -> None:
    """Many new records of one model, which the caller has validated."""
    if records:
        bulk_create_with_history(records, type(records[0]), default_user=by, default_change_reason=reason)
        Change.objects.bulk_create(Change(subject=subject) for subject in {record.subject for record in records})


@transaction.atomic
def delete(record: Tracked, by: AbstractBaseUser | None = None, reason: str = "") -> None:
    """Remove a record. Its values stay in the history."""
    Change.objects.create(subject=record.subject)
    _sign(record, by, reason)
    record.delete()


def _sign(record: Tracked, by: AbstractBaseUser | None, reason: str) -> None:
    """Leave the author and reason where django-simple-history looks for them."""
    vars(record).update(_history_user=by, _change_reason=reason or None)
