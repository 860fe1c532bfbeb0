from typing import Any, cast

from django.contrib import admin, messages
from django.forms import ModelForm
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext_lazy as _

from assessment.inputs.recipes import RECIPES
from assessment.methods.presenting.outline import changed_settings, worded
from assessment.models import (
    LIFE_HISTORY,
    Analysis,
    LifeValue,
    PublishedValue,
    Stock,
    StockCatch,
    StockIndex,
    SuppliedTable,
)
from assessment.pages.biology.forms import SuppliedTableForm
from assessment.services.stocks import create_stock
from sampling.access import author
from sampling.admin.tracked import FORM_FIELDS, TrackedAdmin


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


class PublishedValueInline(admin.TabularInline[PublishedValue, Analysis]):
    model = PublishedValue
    formfield_overrides = FORM_FIELDS
    extra = 0


@admin.register(Analysis)
class AnalysisAdmin(TrackedAdmin):
    list_display = ("__str__", "stock", "active")
    list_filter = ("stock", "method_name")
    inlines = (PublishedValueInline,)
    fieldsets = (
        (None, {"fields": ("stock", "method_name", "name", "settings_in_words", "active")}),
        (_("Which records count"), {"fields": ("gear_kind", "sex", "first_year", "last_year", "months")}),
    )

    def get_readonly_fields(self, request: HttpRequest, obj: Analysis | None = None) -> tuple[str, ...]:
        # Its past runs are read through them.
        return ("settings_in_words", *(("stock", "method_name", "gear_kind", "sex") if obj else ()))

    @admin.display(description=_("settings"))
    def settings_in_words(self, analysis: Analysis) -> str:
        if not analysis.pk:
            return str(_("It starts with the defaults, which can be changed once it is saved."))
        stated = worded(analysis.method.settings, analysis.settings).items()
        address = reverse("assessment:analysis_edit", args=[analysis.pk])
        lines = format_html_join("", "{}: {}<br>", stated)
        return format_html('{}<a href="{}">{}</a>', lines, address, _("Edit the settings"))

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        """With a line for each setting that changed, in place of the stored data."""
        response: Any = super().history_view(request, object_id, extra_context)
        analysis, label = response.context_data["object"], str(Analysis._meta.get_field("settings").verbose_name)
        for edit in response.context_data["page"]:
            if others := [change for change in edit.changes if change[0] == label]:
                edit.changes.remove(others[0])
                before = edit.version.prev_record
                changes = changed_settings(
                    analysis.method.settings, before.settings if before else {}, edit.version.settings
                )
                edit.changes.extend((str(name), str(old), str(new)) for name, old, new in changes)
        return cast(HttpResponse, response)


@admin.register(SuppliedTable)
class SuppliedTableAdmin(TrackedAdmin):
    form = SuppliedTableForm
    list_display = ("__str__", "analysis", "analysis__stock", "source")

    def get_fields(self, request: HttpRequest, obj: SuppliedTable | None = None) -> list[Any]:
        return ["analysis", *(["file_name"] if obj else []), "file", "measure", "unit", "source", "simulated"]

    def get_readonly_fields(self, request: HttpRequest, obj: SuppliedTable | None = None) -> tuple[str, ...]:
        return ("analysis", "file_name") if obj else ()

    def formfield_for_foreignkey(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        analyses = Analysis.objects.filter(method_name__in=list(RECIPES))
        field: Any = super().formfield_for_foreignkey(db_field, request, queryset=analyses.select_related("stock"))
        field.label_from_instance = lambda analysis: f"{analysis.stock} · {analysis}"
        return field

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        for warning in form.warnings:
            messages.warning(request, str(warning))


@admin.register(*LIFE_HISTORY)
class LifeValueAdmin(TrackedAdmin):
    list_display = ("__str__", "stock", "source", "active")
    list_filter = ("species", "active")

    def get_fields(self, request: HttpRequest, obj: LifeValue | None = None) -> list[Any]:
        shared = ["source", "comment", "active", "simulated"]
        return [
            field.name for field in self.opts.fields if field.editable and field.name not in ("id", *shared)
        ] + shared

    def get_readonly_fields(self, request: HttpRequest, obj: LifeValue | None = None) -> list[str]:
        """An adopted value stays what its run found."""
        is_adopted = bool(obj and obj.run_id)
        return [name for name in self.get_fields(request) if is_adopted and name not in ("comment", "active")]
