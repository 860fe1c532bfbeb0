"""All that the phone needs to work without signal, in one request."""

from datetime import timedelta
from typing import Any

from django.conf import settings
from django.db.models import Q
from django.http import HttpResponse
from django.middleware.csrf import get_token
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from sampling import access
from sampling.api import reference
from sampling.api.errors import FAILURES
from sampling.models import Gear, Landing, Processor, Species, Status
from sampling.selectors import warnings_of

#: Tells the form whose drafts to show when it opens without signal. Removing it signs the phone out.
OWNER_COOKIE = "manzua_owner"
_RECENT = timedelta(days=45)
_MOST_LISTED = 100


class SummarySerializer(serializers.Serializer[Any]):
    id = serializers.UUIDField()
    kind = serializers.CharField()
    title = serializers.CharField()
    status = serializers.ChoiceField(Status.choices)
    revision = serializers.IntegerField()
    comment = serializers.CharField()
    open_warnings = serializers.IntegerField()
    updated_at = serializers.DateTimeField()


class ProfileSerializer(serializers.Serializer[Any]):
    user = serializers.IntegerField()
    username = serializers.CharField()
    is_reviewer = serializers.BooleanField()
    csrf_token = serializers.CharField()
    kinds = serializers.ListField(child=serializers.CharField())
    ports = reference.PortSerializer(many=True)
    gears = reference.GearSerializer(many=True)
    species = reference.SpeciesSerializer(many=True)
    vessels = reference.VesselSerializer(many=True)
    processors = reference.ProcessorSerializer(many=True)
    areas = serializers.ListField(child=serializers.CharField())
    records = SummarySerializer(many=True, help_text="Your recent records, and those returned to you or your ports.")


class ProfileView(APIView):
    @extend_schema(responses={200: ProfileSerializer, **FAILURES})
    def get(self, request: Request) -> Response:
        """Who you are, the lists that your forms offer, and what became of your recent records."""
        user: Any = request.user
        is_reviewer, ports = access.is_reviewer(user), access.ports_for(user)
        recent_landings = Landing.objects.filter(port__in=ports).exclude(area="").order_by("-pk")
        profile = {
            "user": user.pk,
            "username": user.get_username(),
            "is_reviewer": is_reviewer,
            "csrf_token": get_token(request._request),
            "kinds": [kind.slug for kind in access.kinds_for(user)],
            "ports": ports,
            "gears": Gear.objects.all(),
            "species": Species.objects.all(),
            "vessels": access.vessels_for(user).select_related("port"),
            "processors": Processor.objects.all() if is_reviewer else [],
            "areas": sorted(set(recent_landings.values_list("area", flat=True)[:1000])),
            "records": _summaries(user),
        }
        response = Response(ProfileSerializer(profile).data, headers={"Cache-Control": "no-store"})
        # Only if it is missing, or an answer still on its way could undo signing out.
        if request.COOKIES.get(OWNER_COOKIE) != str(user.pk):
            name_owner(response, user)
        return response


def name_owner(response: HttpResponse, user: Any) -> None:
    age, secure = timedelta(days=400), settings.SESSION_COOKIE_SECURE
    response.set_cookie(OWNER_COOKIE, str(user.pk), max_age=age, secure=secure, samesite="Lax")


def _summaries(user: Any) -> list[dict[str, Any]]:
    own = Q(created_by=user)
    returned = Q(status=Status.RETURNED) & (own if access.is_reviewer(user) else Q())
    recent = own & Q(updated_at__gte=timezone.now() - _RECENT) & ~Q(status=Status.RETURNED)
    return [
        {
            "id": record.uuid,
            "kind": kind.slug,
            "title": str(record),
            "status": record.status,
            "revision": record.revision,
            "comment": record.comment,
            "open_warnings": sum(not warning["acknowledged"] for warning in warnings_of(record)),
            "updated_at": record.updated_at,
        }
        for kind in access.kinds_for(user)
        for wanted in (returned, recent)
        for record in access.records_for(user, kind).filter(wanted).order_by("-updated_at")[:_MOST_LISTED]
    ]
