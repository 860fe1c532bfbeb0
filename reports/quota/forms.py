from datetime import date
from typing import Any

from django import forms
from django.db.models import Q
from django.utils import timezone
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from assessment.models import Stock
from reports.models import AdoptedLimit, Report
from reports.quota import proposals
from reports.quota.services import revision_of
from sampling.fields import NumberField
from sampling.language import say
from sampling.models import Species, WeightBasis
from sampling.models.records import EARLIEST_DAY
from sampling.tables.numbers import is_ambiguous

_UNSTATED = "unstated"


class TonnesField(NumberField):
    """It is copied from an act, which writes “6.192” whatever the reader's language."""

    def to_python(self, value: Any) -> Any:
        if isinstance(value, str) and is_ambiguous(value.strip()):
            raise forms.ValidationError(
                _("This could be decimals or thousands. Write it without a thousands separator.")
            )
        return super().to_python(value)


class ReportField(forms.ModelChoiceField[Report]):
    def label_from_instance(self, obj: Report) -> str:
        values = {"title": obj.document.title, "amount": proposals.proposed_amount(obj)}
        return str(say("{year}, version {version}: {title}, {amount}", year=obj.year, version=obj.version, **values))


class LimitForm(forms.ModelForm[AdoptedLimit]):
    species_codes = forms.MultipleChoiceField(label=_("Species covered"), widget=forms.CheckboxSelectMultiple)
    # “Not stated” is an answer of its own, so that it cannot be given by oversight.
    weight_basis = forms.ChoiceField(
        label=_("Weight basis"),
        choices=[*WeightBasis.choices, (_UNSTATED, _("the act does not say"))],
        help_text=_("Without it, the catch is not compared with the limit, and there is no forecast or alert."),
        widget=forms.RadioSelect,
    )
    act_url = forms.URLField(
        label=_("Link to the act (optional)"), max_length=500, required=False, assume_scheme="https"
    )
    revision = forms.IntegerField(widget=forms.HiddenInput, required=False)

    class Meta:
        model = AdoptedLimit
        fields = (
            "report",
            "year",
            "species_codes",
            "counts_unidentified",
            "tonnes",
            "weight_basis",
            "closure_percent",
            "act_name",
            "act_date",
            "act_url",
            "note",
            "simulated",
            "revoked",
        )
        field_classes = {"tonnes": TonnesField, "closure_percent": NumberField, "report": ReportField}
        widgets = {"act_date": forms.DateInput({"type": "date"}, "%Y-%m-%d")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        limit, fields = self.instance, dict[str, Any](self.fields)
        offered = Q(pk__in=proposals.proposals().values("pk")) | Q(pk=limit.report_id)
        fields["report"].queryset = Report.objects.filter(offered)
        fields["species_codes"].choices = [
            (each.code, f"{capfirst(str(each.name))} ({each.scientific_name})")
            for each in Species.objects.all()
            if not each.is_group
        ]
        fields["act_date"].required = not limit.simulated
        self.initial["revision"] = revision_of(limit)
        if limit.pk:
            self.initial["species_codes"] = limit.species_codes.split()
            self.initial["weight_basis"] = limit.weight_basis or _UNSTATED
        else:
            del self.fields["revoked"]
        if not limit.simulated and not Stock.objects.filter(simulated=True).exists():
            del self.fields["simulated"]

    def clean_species_codes(self) -> str:
        return " ".join(sorted(set(self.cleaned_data["species_codes"])))

    def clean_weight_basis(self) -> str:
        return str(self.cleaned_data["weight_basis"]).removesuffix(_UNSTATED)

    def clean_act_date(self) -> date | None:
        day: date | None = self.cleaned_data["act_date"]
        if day and not EARLIEST_DAY <= day <= timezone.localdate():
            raise forms.ValidationError(_("Give the day on which the act was issued. It cannot be in the future."))
        return day


def starting_from(report: Report) -> dict[str, Any]:
    """What the form takes from a proposal. The tonnes and their basis are left to be read from the act."""
    species = sorted(proposals.species_codes_of(report))
    return {"report": report.pk, "year": report.year, "species_codes": species, "simulated": report.simulated}
