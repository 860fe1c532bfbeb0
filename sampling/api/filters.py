from datetime import UTC, datetime
from typing import Any

import django_filters as filters
from django.db.models import Exists, OuterRef, QuerySet

from sampling.kinds import RecordKind
from sampling.models import Catch, Landing, Status
from sampling.models.records import between

_ISO = ["%Y-%m-%d"]
_TIMES = (datetime(1900, 1, 1, tzinfo=UTC), datetime(9000, 1, 1, tzinfo=UTC))


def filters_for(kind: RecordKind) -> Any:
    """A filter set of status, dates, and whichever references the kind has."""
    model = kind.model
    by_field = {
        "port": filters.CharFilter("port__code"),
        "gear": filters.CharFilter("gear__code"),
        "species": filters.CharFilter("species__code"),
        "vessel": filters.NumberFilter(min_value=1, max_value=2**62, decimal_places=0),
        "processor": filters.NumberFilter(min_value=1, max_value=2**62, decimal_places=0),
        "tag": filters.CharFilter(lookup_expr="iexact"),
    }
    declared = {name: each for name, each in by_field.items() if name in model.content_fields} | {
        "status": filters.MultipleChoiceFilter(choices=Status.choices, distinct=False),
        "date_from": filters.DateFilter(model.date_field, "gte", input_formats=_ISO),
        "date_to": filters.DateFilter(model.date_field, "lte", input_formats=_ISO),
        "updated_since": filters.IsoDateTimeFilter("updated_at", "gte", validators=between(*_TIMES)),
        "doubtful": filters.ChoiceFilter(choices=[("true", "true"), ("false", "false")], method=_doubtful),
    }
    if model is Landing:
        declared["species"] = filters.CharFilter(method=_that_caught)
    return type(f"{model.__name__}Filter", (filters.FilterSet,), declared)


def _doubtful(records: QuerySet[Any], name: str, wanted: str) -> QuerySet[Any]:
    return records.exclude(doubt=0) if wanted == "true" else records.filter(doubt=0)


def _that_caught(landings: QuerySet[Any], name: str, code: str) -> QuerySet[Any]:
    return landings.filter(Exists(Catch.objects.filter(landing=OuterRef("pk"), species__code=code)))
