"""The models described for the phone, which builds its controls and its checks of single values from this."""

from datetime import date
from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.text import capfirst

from sampling.checks import thresholds
from sampling.checks.findings import MESSAGES
from sampling.field.strings import STRINGS
from sampling.kinds import KINDS
from sampling.language import active_language
from sampling.models import EFFORT_FIELDS, Gear, Port, Processor, Row, Species, Status, Vessel

_LISTS = {Port: "ports", Gear: "gears", Species: "species", Vessel: "vessels", Processor: "processors"}
_TYPES = (
    (models.BooleanField, "boolean"),
    (models.FloatField, "number"),
    (models.IntegerField, "integer"),
    (models.DateField, "date"),
    (models.TextField, "long_text"),
    (models.ForeignKey, "reference"),
)


def specification() -> dict[str, Any]:
    """It holds no data, so the page that carries it can be cached for whoever uses the phone."""
    return {
        "language": active_language(),
        "kinds": {slug: describe(kind.model) for slug, kind in KINDS.items()},
        "effortFields": EFFORT_FIELDS,
        "statuses": dict(Status.choices),
        "thresholds": thresholds.for_the_phone(),
        "messages": MESSAGES,
        "strings": STRINGS,
    }


def describe(model: type[Row]) -> dict[str, Any]:
    return {
        "name": capfirst(model._meta.verbose_name),
        "dateField": getattr(model, "date_field", None),
        "fields": {name: _field(model.field(name)) for name in model.content_fields},
        "parts": {name: describe(model.part_model(name)) for name in model.parts},
    }


def _field(field: Any) -> dict[str, Any]:
    def limit(kind: Any, tightest: Any) -> float | date | None:
        limits = [validator.limit_value for validator in field.validators if isinstance(validator, kind)]
        return tightest(limits) if limits else None

    return {
        "label": capfirst(field.verbose_name),
        "type": "choice" if field.choices else next((name for kind, name in _TYPES if isinstance(field, kind)), "text"),
        "required": not field.blank and not field.has_default(),
        "empty": field.get_default() if not field.null else None,
        "choices": field.choices,
        "list": _LISTS.get(field.related_model),
        "min": limit(MinValueValidator, max),
        "max": limit(MaxValueValidator, min),
        "maxLength": field.max_length,
    }
