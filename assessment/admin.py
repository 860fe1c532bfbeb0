from typing import Any

from django.contrib import admin
from django.forms import ModelForm
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from assessment.models import Analysis, Stock, StockCatch, StockIndex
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
        return ("stock", "method_name") if obj else ()
