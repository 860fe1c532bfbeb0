"""The forms of a stock, of its series, and of an analysis apart from its settings."""

from typing import Any

from django import forms
from django.db.models import Q
from django.utils.dates import MONTHS
from django.utils.translation import gettext_lazy as _

from assessment.methods.presenting.months import written_months
from assessment.models import Analysis, Stock, StockCatch, StockIndex
from assessment.pages.setup.fields import MonthsField
from sampling.admin.tracked import TrackedForm
from sampling.fields import NumberField

_MOST_LINKS = 60
_SELECTOR_FIELDS = {
    "gear_kind": ["gear_kind"],
    "sex": ["sex"],
    "years": ["first_year", "last_year"],
    "months": ["months"],
}


class StockForm(TrackedForm):
    SECTIONS = {
        "main": ("name_pt", "name_en", "slug", "species", "weight_basis"),
        "records": ("states", "first_year", "last_year"),
        "exports": ("export_share", "export_year_start", "unstated_exports", "grade_stand_ins"),
        "reports": ("historical", "simulated", "description_pt", "description_en"),
    }

    class Meta:
        model = Stock
        exclude = ()
        field_classes = {"export_share": NumberField}
        widgets = {
            "export_year_start": forms.Select(choices=MONTHS.items()),
            "description_pt": forms.Textarea({"rows": 3}),
            "description_en": forms.Textarea({"rows": 3}),
        }
        help_texts = {
            "slug": _("Letters without accents, digits and hyphens, for commands and addresses. It cannot be changed."),
            "species": _("The stock takes this species' accepted records and life history."),
            "simulated": _("Only a simulated stock takes simulated records, and all its results say so."),
            "first_year": _("Empty takes every year."),
            "last_year": _("Empty takes every year."),
            "export_year_start": _(
                "With May, what is exported from January to April counts as the catch of the year before."
            ),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["slug"].disabled = self.instance.pk is not None

    @property
    def sections(self) -> dict[str, dict[str, Any]]:
        return {
            section: {"fields": [self[name] for name in names], "has_errors": any(map(self.has_error, names))}
            for section, names in self.SECTIONS.items()
        }

    def clean(self) -> dict[str, Any] | None:
        # A browser sends its own line endings, which are no edit.
        for name in {"description_pt", "description_en"} & set(self.cleaned_data):
            if self.cleaned_data[name].splitlines() == self.initial[name].strip().splitlines():
                self.cleaned_data[name] = self.initial[name]
        return super().clean()


class LinkForm(forms.ModelForm[Any]):
    """It is validated after the stock's own form, and so against the species and weight basis just chosen."""

    def __init__(self, *args: Any, stock: Stock, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.stock = stock
        series: Any = self.fields["series"]
        usable = Q(derivation="") | Q(derivation__startswith=f"{stock.slug}/") | Q(pk=self.instance.series_id)
        series.queryset = series.queryset.filter(usable).select_related("species")

    def clean_series(self) -> Any:
        series, stock = self.cleaned_data["series"], self.stock
        if series.derivation.startswith(f"{stock.slug}/"):  # It follows the stock.
            return series
        if stock.species_id and series.species_id != stock.species_id:
            raise forms.ValidationError(_("This series is of another species than the stock."))
        if isinstance(self.instance, StockCatch) and stock.weight_basis and series.weight_basis != stock.weight_basis:
            raise forms.ValidationError(_("This series is not marked as being in the stock's weight basis."))
        return series


def _link_formset(model: Any) -> Any:
    fields = ("series", "first_year", "last_year")
    return forms.inlineformset_factory(
        Stock, model, form=LinkForm, fields=fields, extra=1, max_num=_MOST_LINKS, absolute_max=_MOST_LINKS
    )


LINK_FORMSETS = {"catch": _link_formset(StockCatch), "index": _link_formset(StockIndex)}


class AnalysisForm(TrackedForm):
    """Its instance has the stock and the method already."""

    class Meta:
        model = Analysis
        fields = ("name", "gear_kind", "sex", "first_year", "last_year", "months", "active")
        help_texts = {
            "first_year": _("Empty takes every year."),
            "last_year": _("Empty takes every year."),
            "active": _("A new run then starts whenever its data or settings change."),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        method = self.instance.method
        explanation = _("With none ticked, all of them or, for maturity, the spawning months.")
        self.fields["months"] = MonthsField(label=_("Months"), required=False, help_text=explanation)
        self.initial["months"] = self.instance.month_numbers
        for name, empty in (("gear_kind", "–"), ("sex", _("both"))):
            field: Any = self.fields[name]
            field.choices = [("", empty), *field.choices[1:]]
        for selector, names in _SELECTOR_FIELDS.items():
            for name in names:
                self.fields[name].required = selector in method.needed_selectors
                if self.instance.pk and selector in ("gear_kind", "sex"):  # Its past runs are read through them.
                    self.fields[name].disabled = True
                    self.fields[name].help_text = _("It cannot be changed. For another, add an analysis.")
                if selector not in method.selectors:
                    del self.fields[name]

    @property
    def selectors(self) -> list[forms.BoundField]:
        return [self[name] for name in ("gear_kind", "sex", "first_year", "last_year") if name in self.fields]

    def clean_months(self) -> str:
        return (
            written_months(self.cleaned_data["months"]) if "months" in self.changed_data else str(self.instance.months)
        )
