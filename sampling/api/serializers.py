"""Field records as JSON. Serializers check each value by itself; `sampling.checks` checks them together."""

from functools import cached_property
from typing import Any
from uuid import uuid4

from django.db import models
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from sampling.access import vessels_for
from sampling.api.base import CountField, NumberField, Strict
from sampling.api.errors import ErrorSerializer
from sampling.checks.breaches import flags_of
from sampling.models import (
    BoatCount,
    Catch,
    Declaration,
    FleetMonth,
    Landing,
    LogEntry,
    Record,
    Regulation,
    Sample,
    Specimen,
    TagEvent,
    Trip,
    Vessel,
)
from sampling.selectors import warnings_of

_MOST_SPECIMENS = 5000
_STATE = ("id", "revision", "status", "comment", "simulated", "created_by", "created_at", "updated_at")
_FINDINGS = ("acknowledged", "warnings", "flags")
_VOYAGE = ("vessel_name", "days_at_sea", "effort")


class CodeField(serializers.SlugRelatedField[Any]):
    """A port, gear or species by its code. The list is read once, however many specimens name it."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(slug_field="code", **kwargs)

    @cached_property
    def _by_code(self) -> dict[str, models.Model]:
        return {row.code: row for row in self.get_queryset()}  # type: ignore[union-attr]

    def to_internal_value(self, data: Any) -> models.Model:
        if not isinstance(data, str) or data not in self._by_code:
            message = _("This is none of: %(codes)s.") % {"codes": ", ".join(self._by_code)}
            raise serializers.ValidationError(message, "does_not_exist")
        return self._by_code[data]


class VesselField(serializers.PrimaryKeyRelatedField[Vessel]):
    default_error_messages = {"does_not_exist": gettext_lazy("This vessel is not, or no longer, in your ports' lists.")}

    def get_queryset(self) -> models.QuerySet[Vessel]:
        return vessels_for(self.context["request"].user)


class RowSerializer(Strict, serializers.ModelSerializer[Any]):
    serializer_field_mapping = {
        **serializers.ModelSerializer.serializer_field_mapping,
        models.FloatField: NumberField,
        models.PositiveIntegerField: CountField,
    }

    def build_relational_field(self, field_name: str, relation_info: Any) -> tuple[Any, dict[str, Any]]:
        field, options = super().build_relational_field(field_name, relation_info)
        if hasattr(relation_info.related_model, "code"):
            return CodeField, options
        options["pk_field"] = serializers.IntegerField(min_value=1, max_value=2**62)
        return (VesselField if relation_info.related_model is Vessel else field), options

    def get_unique_together_validators(self) -> list[Any]:
        return []  # The checks say it better, and know a repeated request from a duplicate.

    def get_uniqueness_extra_kwargs(self, field_names: Any, declared_fields: Any, extra_kwargs: Any) -> Any:
        return extra_kwargs, {}


class WarningSerializer(ErrorSerializer):
    key = serializers.CharField(help_text="List it in `acknowledged` to say that the value is right.")
    acknowledged = serializers.BooleanField()


class FlagSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    message = serializers.CharField()
    count = serializers.IntegerField(source="values.count", default=None, allow_null=True)


class RecordSerializer(RowSerializer):
    id = serializers.UUIDField(
        source="uuid", default=uuid4, help_text="Choose it yourself, and sending twice makes one record."
    )
    revision = serializers.IntegerField(
        default=0, min_value=0, max_value=10**9, help_text="When editing, the revision that the edit is based on."
    )
    status = serializers.ChoiceField(Landing.field("status").choices, read_only=True)
    comment = serializers.CharField(read_only=True, help_text="Why it was returned or voided.")
    simulated = serializers.BooleanField(read_only=True)
    created_by = serializers.CharField(source="created_by.username", read_only=True, allow_null=True)
    created_at = serializers.DateTimeField(read_only=True)
    updated_at = serializers.DateTimeField(read_only=True)
    acknowledged = serializers.ListField(
        child=serializers.CharField(max_length=200), default=list, max_length=_MOST_SPECIMENS
    )
    warnings = serializers.SerializerMethodField()
    flags = serializers.SerializerMethodField()

    @extend_schema_field(WarningSerializer(many=True))
    def get_warnings(self, record: Record) -> Any:
        return WarningSerializer(warnings_of(record), many=True).data

    @extend_schema_field(FlagSerializer(many=True))
    def get_flags(self, record: Record) -> Any:
        return FlagSerializer(flags_of(record, self._regulations), many=True).data

    @cached_property
    def _regulations(self) -> list[Regulation]:
        return list(Regulation.objects.all())


class VoyageSerializer(RecordSerializer):
    vessel_name = serializers.CharField(
        max_length=120,
        required=False,
        allow_blank=True,
        allow_null=True,
        help_text="Used when `vessel` is empty: the port's vessel of that name, which is added if there is none.",
    )
    days_at_sea = serializers.IntegerField(read_only=True, allow_null=True)
    effort = serializers.FloatField(
        read_only=True, allow_null=True, help_text="Trap-days, diver-hours, or metres of net times days."
    )


class SpecimenSerializer(RowSerializer):
    class Meta:
        model = Specimen
        fields = Specimen.content_fields


class SampleSerializer(RowSerializer):
    specimens = serializers.ListSerializer[Any](child=SpecimenSerializer(), max_length=_MOST_SPECIMENS)

    class Meta:
        model = Sample
        fields = (*Sample.content_fields, *Sample.parts)


class CatchSerializer(RowSerializer):
    class Meta:
        model = Catch
        fields = Catch.content_fields


class LandingSerializer(VoyageSerializer):
    catches = serializers.ListSerializer[Any](
        child=CatchSerializer(), max_length=100, help_text="An empty list means that nothing was caught."
    )
    samples = serializers.ListSerializer[Any](child=SampleSerializer(), max_length=20, required=False)

    class Meta:
        model = Landing
        fields = (*_STATE, *Landing.content_fields, *_VOYAGE, *Landing.parts, *_FINDINGS)


class TripSerializer(VoyageSerializer):
    class Meta:
        model = Trip
        fields = (*_STATE, *Trip.content_fields, *_VOYAGE, *_FINDINGS)
        extra_kwargs = {"vessel": {"required": False, "allow_null": True}}

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if not attrs.get("vessel") and not attrs.get("vessel_name"):
            raise serializers.ValidationError({"vessel": self.fields["vessel"].error_messages["required"]}, "required")
        return attrs


class BoatCountSerializer(RowSerializer):
    class Meta:
        model = BoatCount
        fields = BoatCount.content_fields


class FleetMonthSerializer(RecordSerializer):
    counts = serializers.ListSerializer[Any](child=BoatCountSerializer(), max_length=31, required=False)

    class Meta:
        model = FleetMonth
        fields = (*_STATE, *FleetMonth.content_fields, *FleetMonth.parts, *_FINDINGS)


class TagEventSerializer(RecordSerializer):
    class Meta:
        model = TagEvent
        fields = (*_STATE, *TagEvent.content_fields, *_FINDINGS)


class DeclarationSerializer(RecordSerializer):
    class Meta:
        model = Declaration
        fields = (*_STATE, *Declaration.content_fields, *_FINDINGS)


class DecisionSerializer(Strict):
    revision = serializers.IntegerField(help_text="The revision that you looked at.")
    comment = serializers.CharField(
        max_length=2000, allow_blank=True, default="", help_text="Needed to return or void."
    )


class LogEntrySerializer(serializers.ModelSerializer[LogEntry]):
    by = serializers.CharField(source="by.username", allow_null=True)

    class Meta:
        model = LogEntry
        fields = ("revision", "action", "by", "created_at", "comment", "content")
