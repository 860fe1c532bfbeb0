from typing import Any

from django.contrib import admin
from django.forms import ModelForm
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from assessment.models import Analysis, GrowthCurve, Stock, StockCatch, StockIndex
from assessment.services.stocks import create_stock
from sampling.admin.tracked import TrackedAdmin, author


class LinkInline(admin.TabularInline[Any, Stock]):
    fields = ("series", "first_year", "last_year")
    extra = 1


class StockCatchInline(LinkInline):
    model = StockCatch


class StockIndexInline(LinkInline):
    model = StockIndex


@admin.register(Stock)
class StockAdmin(TrackedAdmin):
    list_display = ("__str__", "slug", "species", "weight_basis", "historical", "simulated")
    inlines = (StockCatchInline, StockIndexInline)
    fieldsets = (
        (None, {"fields": ("name_pt", "name_en", "slug", "species", "weight_basis", "average_overlaps")}),
        (_("Which records count"), {"fields": ("states", "first_year", "last_year")}),
        (
            _("From exports to catch"),
            {"fields": ("export_share", "export_year_start", "unstated_exports", "grade_stand_ins")},
        ),
        (_("What reports say of it"), {"fields": ("historical", "simulated", "description_pt", "description_en")}),
    )

    def get_readonly_fields(self, request: HttpRequest, obj: Stock | None = None) -> tuple[str, ...]:
        return ("slug",) if obj else ()

    def save_model(self, request: HttpRequest, obj: Any, form: ModelForm[Any], change: bool) -> None:
        if change:
            super().save_model(request, obj, form, change)
        else:
            create_stock(obj, author(request))


@admin.register(Analysis)
class AnalysisAdmin(TrackedAdmin):
    list_display = ("__str__", "stock", "active")
    list_filter = ("stock",)

    def get_readonly_fields(self, request: HttpRequest, obj: Analysis | None = None) -> tuple[str, ...]:
        # Its past runs are read through them.
        return ("stock", "method_name", "gear_kind") if obj else ()


@admin.register(GrowthCurve)
class GrowthCurveAdmin(TrackedAdmin):
    list_display = ("__str__", "measure", "stock", "source", "active")
    list_filter = ("species", "active")
