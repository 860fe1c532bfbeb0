"""What every endpoint shares: pages, and fields and filters that take nothing on trust."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _
from django_filters.rest_framework import BooleanFilter, DjangoFilterBackend
from rest_framework import pagination, serializers

from sampling.tables.numbers import is_ambiguous, parse_with_either_mark


class Pages(pagination.PageNumberPagination):
    page_size = 25
    page_size_query_param = "page_size"
    max_page_size = 200


class NumberField(serializers.FloatField):
    """A JSON number, or text with either decimal mark where that leaves no doubt."""

    def to_internal_value(self, data: Any) -> float:
        return super().to_internal_value(_as_number(self, data))


class CountField(serializers.IntegerField):
    def to_internal_value(self, data: Any) -> int:
        return super().to_internal_value(_as_number(self, data))


def _as_number(field: Any, data: Any) -> Any:
    if isinstance(data, bool):
        field.fail("invalid")
    if not isinstance(data, str):
        return data
    if is_ambiguous(data.strip()):
        raise serializers.ValidationError(_("This could be decimals or thousands. Send a number."), "ambiguous")
    number = parse_with_either_mark(data.strip())
    return field.fail("invalid") if number is None else number


class Filters(DjangoFilterBackend):  # type: ignore[misc]
    """Refuses a filter or a truth value that it does not know, since a misspelt one would give every record."""

    def filter_queryset(self, request: Any, queryset: Any, view: Any) -> Any:
        filters = getattr(self.get_filterset_class(view, queryset), "base_filters", {})
        if unknown := request.query_params.keys() - {"page", "page_size", "lang", "format", *filters}:
            raise serializers.ValidationError(
                {name: [_("There is no such filter.")] for name in unknown}, "unknown_filter"
            )
        for name, value in request.query_params.items():
            if isinstance(filters.get(name), BooleanFilter) and value.lower() not in ("true", "false", ""):
                raise serializers.ValidationError({name: [_("Give true or false.")]}, "invalid_choice")
        return super().filter_queryset(request, queryset, view)


class Strict(serializers.Serializer[Any]):
    """Refuses a field that it does not know, since a misspelt measurement would otherwise vanish."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping) and (unknown := data.keys() - self.fields.keys()):
            raise serializers.ValidationError(
                {name: [_("There is no such field.")] for name in unknown}, "unknown_field"
            )
        return super().to_internal_value(data)
