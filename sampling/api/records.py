"""The endpoints of field records. Every kind has the same ones."""

from typing import Any, ClassVar
from uuid import UUID

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from sampling import access
from sampling.api import serializers
from sampling.api.errors import FAILURES, error
from sampling.api.filters import filters_for
from sampling.kinds import KINDS, RecordKind
from sampling.models import Record, Status
from sampling.services import records


class RecordViewSet(viewsets.ReadOnlyModelViewSet[Any]):
    kind: ClassVar[RecordKind]
    lookup_field = "uuid"
    lookup_url_kwarg = "id"
    lookup_value_converter = "any_case_uuid"

    def __init_subclass__(cls, slug: str) -> None:
        cls.kind = KINDS[slug]
        cls.filterset_class = filters_for(cls.kind)  # type: ignore[attr-defined]

    def check_permissions(self, request: Request) -> None:
        super().check_permissions(request)
        if self.kind not in access.kinds_for(request.user):
            self.permission_denied(request)

    def get_queryset(self) -> QuerySet[Any]:
        visible = access.records_for(self.request.user, self.kind).order_by("pk")
        # Finding a record to decide on, or to give its log, needs none of its lobsters.
        return visible.prefetch_related(*self.kind.nested) if self.action in ("list", "retrieve") else visible

    def handle_exception(self, exc: Exception) -> Response:
        if isinstance(exc, records.Conflict):
            return Response({"errors": [error("conflict", exc)], "current": self._show(exc.current)}, 409)
        return super().handle_exception(exc)

    def create(self, request: Request) -> Response:
        """Send a new record. With an `id` of your choosing, the request is safe to repeat."""
        return self._submit(request, None)

    def update(self, request: Request, id: UUID) -> Response:
        """Create the record with this id, or replace the whole of the `revision` given. Safe to repeat.

        Answers 409, with the stored record under `current`, if someone else has edited it since.
        """
        return self._submit(request, id)

    @extend_schema(request=serializers.DecisionSerializer)
    @action(detail=True, methods=["post"])
    def accept(self, request: Request, id: UUID) -> Response:
        """Accept the record, so that assessments use it. For scientists."""
        return self._decide(request, Status.ACCEPTED)

    @extend_schema(request=serializers.DecisionSerializer)
    @action(detail=True, methods=["post"], url_path="return", url_name="return")
    def send_back(self, request: Request, id: UUID) -> Response:
        """Return the record to its sampler, with a comment. For scientists."""
        return self._decide(request, Status.RETURNED)

    @extend_schema(request=serializers.DecisionSerializer)
    @action(detail=True, methods=["post"])
    def void(self, request: Request, id: UUID) -> Response:
        """Void the record for good, with a comment. It is kept, but no longer counts."""
        return self._decide(request, Status.VOIDED)

    @extend_schema(responses={200: serializers.LogEntrySerializer(many=True), **FAILURES}, filters=False)
    @action(detail=True, pagination_class=None)
    def history(self, request: Request, id: UUID) -> Response:
        """Who did what and when, with the whole content of each revision. References are by database id."""
        return Response(serializers.LogEntrySerializer(self.get_object().log().select_related("by"), many=True).data)

    def _submit(self, request: Request, uuid: UUID | None) -> Response:
        serializer = self.get_serializer(data=request.data)
        serializer.is_valid(raise_exception=True)
        values = serializer.validated_data
        if uuid and "id" in request.data and values["uuid"] != uuid:
            raise exceptions.ValidationError({"id": _("This differs from the id in the address.")})
        record = self.kind.model.build(values)
        record.uuid, record.acknowledged = uuid or values["uuid"], values["acknowledged"]
        record, is_new = records.submit(record, request.user, values["revision"], values.get("vessel_name") or "")
        return Response(self._show(record), 201 if is_new else 200)

    def _decide(self, request: Request, status: Status) -> Response:
        record, decision = self.get_object(), serializers.DecisionSerializer(data=request.data)
        decision.is_valid(raise_exception=True)
        return Response(self._show(records.decide(record, status, request.user, **decision.validated_data)))

    def _show(self, record: Record) -> Any:
        return self.get_serializer(self.get_queryset().prefetch_related(*self.kind.nested).get(pk=record.pk)).data


class LandingViewSet(RecordViewSet, slug="landings"):
    """Landings, each with its catch, samples and specimens."""

    serializer_class = serializers.LandingSerializer


class TripViewSet(RecordViewSet, slug="trips"):
    """Effort logs: a vessel's trips, sampled or not."""

    serializer_class = serializers.TripSerializer


class FleetMonthViewSet(RecordViewSet, slug="fleet-months"):
    """Active boats, fishable days and daily counts of boats out, by port, month and gear."""

    serializer_class = serializers.FleetMonthSerializer


class TagEventViewSet(RecordViewSet, slug="tags"):
    """Tag releases and recaptures."""

    serializer_class = serializers.TagEventSerializer


class DeclarationViewSet(RecordViewSet, slug="declarations"):
    """Processors' intake declarations. For scientists."""

    serializer_class = serializers.DeclarationSerializer


VIEWSETS = (LandingViewSet, TripViewSet, FleetMonthViewSet, TagEventViewSet, DeclarationViewSet)
