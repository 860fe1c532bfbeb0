"""The history of a tracked record together with its rows, such as a series and its years."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import Max
from django.utils.translation import gettext_lazy as _

from sampling.fields import in_words
from sampling.models import Tracked

OVERTAKEN = _("Someone changed this after you opened the page. Nothing was saved: open it again and redo your edit.")


@dataclass(frozen=True)
class Edit:
    #: A row of django-simple-history's table.
    version: Any
    label: str
    #: Each field's label, old value and new value.
    changes: list[tuple[str, str, str]]


def version_of(record: Tracked, parts: Sequence[Any]) -> str:
    """Differs after any edit of the record or its rows."""
    return "-".join(str(each.aggregate(last=Max("history_id"))["last"]) for each in _histories(record, parts))


def edits_of(record: Tracked, parts: Sequence[Any]) -> list[Edit]:
    """Newest first."""
    edits = []
    for history in _histories(record, parts):
        model = history.model.instance_type
        fields = [
            field
            for field in model._meta.concrete_fields
            if field.editable and not field.primary_key and field.related_model is not type(record)
        ]
        latest: dict[int, Any] = {}
        for version in history.select_related("history_user").order_by("history_id"):
            before, after = latest.get(version.id), None if version.history_type == "-" else version
            values = ((str(field.verbose_name), _words(field, before), _words(field, after)) for field in fields)
            label = f"{model._meta.verbose_name} {getattr(version, 'year', '')}"
            edits.append(Edit(version, label, [(name, old, new) for name, old, new in values if old != new]))
            latest[version.id] = after
    return sorted(edits, key=lambda edit: edit.version.history_date, reverse=True)


def _histories(record: Tracked, parts: Sequence[Any]) -> Iterator[Any]:
    yield record.history.all()
    for model in parts:
        link = next(field for field in model._meta.concrete_fields if field.related_model is type(record))
        yield model.history.filter(**{link.attname: record.pk})


def _words(field: Any, version: Any) -> str:
    return in_words(field, getattr(version, field.attname, None))
