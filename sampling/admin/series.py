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


class SeriesAdmin(TrackedAdmin):
    list_display = ("name", "species", "years", "weight_basis", "simulated")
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


class AnnualValueAdmin(TrackedAdmin):
    list_filter = ("series",)
    list_select_related = ("series__species",)


@admin.register(AnnualCatch)
class AnnualCatchAdmin(AnnualValueAdmin):
    list_display = ("year", "series", "tonnes", "estimated", "complete")
    fields = ("series", "year", "tonnes", "estimated", "complete")


@admin.register(IndexValue)
class IndexValueAdmin(AnnualValueAdmin):
    list_display = ("year", "series", "value", "se")
    fields = ("series", "year", "value", "se")
