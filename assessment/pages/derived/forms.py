from typing import Any

from django import forms
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from assessment.models import Stock, StockCatch
from sampling.models import CatchSeries, Conversion, Measure


class SourceForm(forms.ModelForm[StockCatch]):
    class Meta:
        model = StockCatch
        fields = ("series", "first_year", "last_year")

    def __init__(self, *args: Any, stock: Stock, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        usable = Q(derivation="", species=stock.species_id) | Q(derivation__startswith=f"{stock.slug}/")
        series: Any = self.fields["series"]
        series.queryset = CatchSeries.objects.filter(usable | Q(pk=self.instance.series_id))
        series.label_from_instance = lambda each: each.title if each.derivation else each


SourceFormSet = forms.inlineformset_factory(Stock, StockCatch, form=SourceForm, extra=1)


class OverlapForm(forms.Form):
    average_overlaps = forms.BooleanField(
        label=_("Where several sources cover a year, take their mean"), required=False
    )


class EquationForm(forms.Form):
    given = forms.ChoiceField(label=_("From (x)"), choices=Measure.choices)
    gives = forms.ChoiceField(label=_("To (y)"), choices=Measure.choices, initial=Measure.WHOLE_WEIGHT)
    sex = forms.ChoiceField(
        label=_("Sex"), choices=[("", _("both")), *(Conversion._meta.get_field("sex").choices or ())], required=False
    )

    def clean(self) -> None:
        if self.cleaned_data.get("given") == self.cleaned_data.get("gives"):
            raise forms.ValidationError(_("Choose two different measures."))
