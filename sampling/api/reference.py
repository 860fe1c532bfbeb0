"""The reference lists, to read. They are edited in the admin."""

from typing import Any

from django.db.models import QuerySet
from django_filters.rest_framework import CharFilter, FilterSet
from rest_framework import mixins, permissions, serializers, viewsets

from sampling import access
from sampling.api.permissions import ReviewsRecords
from sampling.models import Gear, Port, Processor, Regulation, Species, Vessel


class ListViewSet(mixins.ListModelMixin, viewsets.GenericViewSet[Any]):
    pass


class OpenListViewSet(ListViewSet):
    permission_classes = (permissions.IsAuthenticated,)


class SpeciesSerializer(serializers.ModelSerializer[Species]):
    class Meta:
        model = Species
        fields = ("code", "scientific_name", "name_pt", "name_en", "largest_cephalothorax_mm")


class SpeciesViewSet(OpenListViewSet):
    queryset = Species.objects.all()
    serializer_class = SpeciesSerializer


class PortSerializer(serializers.ModelSerializer[Port]):
    class Meta:
        model = Port
        fields = ("code", "name", "state", "active")


class PortViewSet(OpenListViewSet):
    queryset = Port.objects.all()
    serializer_class = PortSerializer
    filterset_fields = ("state", "active")


class GearSerializer(serializers.ModelSerializer[Gear]):
    class Meta:
        model = Gear
        fields = ("code", "kind", "fao_code", "name_pt", "name_en", "highest_catch_rate", "active")


class GearViewSet(OpenListViewSet):
    queryset = Gear.objects.all()
    serializer_class = GearSerializer


class RegulationSerializer(serializers.ModelSerializer[Regulation]):
    species = serializers.CharField(source="species.code", allow_null=True)

    class Meta:
        model = Regulation
        fields = (
            *("kind", "species", "value", "gear_kind", "season_start", "season_end"),
            *("valid_from", "valid_to", "exact_dates", "source", "checked"),
        )


class RegulationViewSet(OpenListViewSet):
    queryset = Regulation.objects.select_related("species")
    serializer_class = RegulationSerializer
    filterset_fields = ("kind", "checked")


class VesselSerializer(serializers.ModelSerializer[Vessel]):
    port = serializers.CharField(source="port.code")

    class Meta:
        model = Vessel
        fields = ("id", "name", "registration", "port", "propulsion", "confirmed")


class VesselFilter(FilterSet):  # type: ignore[misc]
    port = CharFilter("port__code")

    class Meta:
        model = Vessel
        fields = ("port", "confirmed")


class VesselViewSet(ListViewSet):
    """The vessels of your ports."""

    serializer_class = VesselSerializer
    filterset_class = VesselFilter

    def get_queryset(self) -> QuerySet[Vessel]:
        return access.vessels_for(self.request.user).select_related("port")


class ProcessorSerializer(serializers.ModelSerializer[Processor]):
    class Meta:
        model = Processor
        fields = ("id", "name", "state")


class ProcessorViewSet(ListViewSet):
    """For scientists."""

    queryset = Processor.objects.all()
    serializer_class = ProcessorSerializer
    permission_classes = (ReviewsRecords,)


VIEWSETS = {
    "species": SpeciesViewSet,
    "ports": PortViewSet,
    "gears": GearViewSet,
    "regulations": RegulationViewSet,
    "vessels": VesselViewSet,
    "processors": ProcessorViewSet,
}
