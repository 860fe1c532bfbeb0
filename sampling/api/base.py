"""What every endpoint shares: pages, and fields that take nothing on trust."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import pagination, serializers

from sampling.tables.numbers import MARKS, is_ambiguous, parse_number


class Pages(pagination.PageNumberPagination):
    page_size = 25
    page_size_query_param = "page_size"
    max_page_size = 200


class NumberField(serializers.FloatField):
    """A JSON number, or text with either decimal mark where that leaves no doubt."""

    def to_internal_value(self, data: Any) -> float:
        if isinstance(data, bool):
            self.fail("invalid")
        if isinstance(data, str):
            if is_ambiguous(data.strip()):
                raise serializers.ValidationError(_("This could be decimals or thousands. Send a number."), "ambiguous")
            readings = [number for mark in MARKS if (number := parse_number(data.strip(), mark)) is not None]
            data = readings[0] if readings else self.fail("invalid")
        return super().to_internal_value(data)


class Strict(serializers.Serializer[Any]):
    """Refuses a field that it does not know, since a misspelt measurement would otherwise vanish."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping) and (unknown := data.keys() - self.fields.keys()):
            raise serializers.ValidationError(
                {name: [_("There is no such field.")] for name in unknown}, "unknown_field"
            )
        return super().to_internal_value(data)
