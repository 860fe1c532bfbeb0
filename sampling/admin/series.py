from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import Max, Min, QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from sampling.admin.tracked import FORM_FIELDS, TrackedAdmin
from sampling.models import AnnualCatch, CatchSeries, IndexSeries, IndexValue


class ValueForm(forms.ModelForm[Any]):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # Years that traded places would collide as the rows are saved one by one.
        self.fields["year"].disabled = self.instance.pk is not None


class ValuesInline(admin.TabularInline[Any, Any]):
    form = ValueForm
    formfield_overrides = FORM_FIELDS
    extra = 1
    show_change_link = True

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return super().get_queryset(request).select_related("series__species")


class AnnualCatchInline(ValuesInline):
    model = AnnualCatch


class IndexValueInline(ValuesInline):
    model = IndexValue


class TypedInAdmin(TrackedAdmin):
    """What is worked out from records can be read here, but the next update would undo an edit."""

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return not _is_derived(obj) and super().has_change_permission(request, obj)

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return not _is_derived(obj) and super().has_delete_permission(request, obj)


def _is_derived(record: Any) -> bool:
    return record is not None and bool(getattr(record, "series", record).derivation)


class SeriesAdmin(TypedInAdmin):
    list_display = ("__str__", "species", "years", "weight_basis", "simulated")
    list_filter = ("species", "weight_basis")
    search_fields = ("name", "source")

    def get_queryset(self, request: HttpRequest) -> Any:
        return super().get_queryset(request).annotate(first=Min("values__year"), last=Max("values__year"))

    @admin.display(description=_("years"), ordering="last")
    def years(self, series: Any) -> str:
        return f"{series.first}–{series.last}" if series.first else "–"


@admin.register(CatchSeries)
class CatchSeriesAdmin(SeriesAdmin):
    inlines = (AnnualCatchInline,)


@admin.register(IndexSeries)
class IndexSeriesAdmin(SeriesAdmin):
    inlines = (IndexValueInline,)


class AnnualValueAdmin(TypedInAdmin):
    list_filter = ("series",)
    list_select_related = ("series__species",)

    def formfield_for_foreignkey(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        kwargs["queryset"] = db_field.related_model.objects.filter(derivation="")
        return super().formfield_for_foreignkey(db_field, request, **kwargs)


@admin.register(AnnualCatch)
class AnnualCatchAdmin(AnnualValueAdmin):
    list_display = ("year", "series", "tonnes", "estimated", "complete")
    fields = ("series", "year", "tonnes", "estimated", "complete")


@admin.register(IndexValue)
class IndexValueAdmin(AnnualValueAdmin):
    list_display = ("year", "series", "value", "se")
    fields = ("series", "year", "value", "se")
