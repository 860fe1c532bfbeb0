from typing import Any

from django.contrib import admin
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from sampling.admin.tracked import TrackedAdmin
from sampling.models import Conversion, Gear, Port, Processor, Regulation, Species, Synonym, Vessel


class CodedAdmin(TrackedAdmin):
    """Unsent drafts on phones name these rows by their code, so it is fixed once given."""

    fixed: tuple[str, ...] = ("code",)

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> tuple[str, ...]:
        return self.fixed if obj else ()


@admin.register(Species)
class SpeciesAdmin(CodedAdmin):
    list_display = ("scientific_name", "code", "name_pt", "name_en")
    fields = ("scientific_name", "code", "name_pt", "name_en", "other_names", "largest_cephalothorax_mm")


@admin.register(Port)
class PortAdmin(CodedAdmin):
    list_display = ("name", "state", "code", "active")


@admin.register(Gear)
class GearAdmin(CodedAdmin):
    list_display = ("__str__", "kind", "code", "highest_catch_rate", "active")
    fixed = ("code", "kind")


@admin.register(Vessel)
class VesselAdmin(TrackedAdmin):
    list_display = ("name", "registration", "port", "propulsion", "confirmed")
    list_filter = ("confirmed", "port")
    search_fields = ("name", "folded_name", "registration")


@admin.register(Processor)
class ProcessorAdmin(TrackedAdmin):
    list_display = ("name", "state")


@admin.register(Regulation)
class RegulationAdmin(TrackedAdmin):
    list_display = ("__str__", "in_force", "source", "checked")
    list_filter = ("checked", "kind")

    @admin.display(description=_("in force"))
    def in_force(self, regulation: Regulation) -> str:
        return str(regulation.period)


@admin.register(Conversion)
class ConversionAdmin(TrackedAdmin):
    list_display = ("__str__", "species", "sex", "source", "active")
    list_filter = ("species", "active")


@admin.register(Synonym)
class SynonymAdmin(TrackedAdmin):
    list_display = ("written", "meaning", "scope")
    list_filter = ("scope",)
    search_fields = ("written", "meaning")
