from collections import Counter
from collections.abc import Iterable
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from assessment.methods import METHODS
from assessment.models import Review, Run, Stock
from reports.assembly import advice_years, as_written
from reports.models import Draft
from sampling.models import WeightBasis

#: How many of an analysis's approved runs are offered, besides those already chosen.
_OFFERED = 3


def approved_runs() -> QuerySet[Run]:
    """Those that a report can use, the newest first."""
    names = [name for name, method in METHODS.items() if method.gives_advice or method.quoted]
    runs = Run.objects.filter(review__decision=Review.Decision.APPROVED, analysis__method_name__in=names)
    return runs.select_related("analysis__stock", "review")


def newest(runs: QuerySet[Run], count: int = 1) -> list[int]:
    """The numbers of each analysis's."""
    seen, chosen = Counter[int](), []
    for pk, analysis in runs.values_list("pk", "analysis"):
        seen[analysis] += 1
        chosen += [pk] if seen[analysis] <= count else []
    return chosen


def with_findings(run: Run) -> list[int]:
    """The run, and the newest approved findings on its stock."""
    quoted = [name for name, method in METHODS.items() if method.quoted]
    findings = approved_runs().filter(analysis__stock=run.analysis.stock, analysis__method_name__in=quoted)
    return [run.pk, *newest(findings.exclude(analysis=run.analysis))]


class DraftForm(forms.ModelForm[Draft]):
    runs = forms.ModelMultipleChoiceField(
        approved_runs(), error_messages={"required": _("Tick the runs that the report is made from.")}
    )
    year = forms.TypedChoiceField(label=_("Year that the advice is for"), coerce=int, required=False, empty_value=None)
    weight_basis = forms.ChoiceField(
        label=_("Weight basis of the limit"),
        choices=[("", _("as the stocks are assessed")), *WeightBasis.choices],
        required=False,
        help_text=_("A stock assessed in the other weight is converted, and the report says by what factor."),
    )
    revision = forms.IntegerField(widget=forms.HiddenInput, min_value=0)

    class Meta:
        model = Draft
        fields = (
            "year",
            "weight_basis",
            "commentary_pt",
            "commentary_en",
            "correction_pt",
            "correction_en",
            "revision",
        )
        widgets = {
            **dict.fromkeys(("commentary_pt", "commentary_en"), forms.Textarea({"rows": 6})),
            **dict.fromkeys(("correction_pt", "correction_en"), forms.Textarea({"rows": 3})),
        }

    def __init__(self, data: Any, draft: Draft, chosen: Iterable[int]) -> None:
        chosen = list(chosen)
        super().__init__(data, instance=draft, initial={"runs": chosen})
        self.offered = list(approved_runs().filter(pk__in=[*newest(approved_runs(), _OFFERED), *chosen]))
        years = {year for run in self.offered if run.analysis.method.gives_advice for year in advice_years([run])}
        year: Any = self.fields["year"]
        year.choices = [
            ("", _("the earliest that is still of use")),
            *((each, each) for each in sorted(filter(None, years | {draft.year}))),
        ]

    @property
    def runs_by_stock(self) -> dict[Stock, list[tuple[Run, bool]]]:
        """Each with whether it is ticked."""
        ticked, groups = set(map(str, self["runs"].value() or ())), dict[Stock, list[tuple[Run, bool]]]()
        for run in sorted(self.offered, key=lambda run: (not run.analysis.method.gives_advice, run.analysis_id)):
            groups.setdefault(run.analysis.stock, []).append((run, str(run.pk) in ticked))
        return groups


class PublishForm(forms.Form):
    previewed = forms.CharField(widget=forms.HiddenInput)
    despite_newer_data = forms.BooleanField(
        label=_("Publish these runs although the data or settings have changed since"), required=False
    )


class WithdrawalForm(forms.Form):
    reason_pt = forms.CharField(
        label=_("The reason, in Portuguese"), widget=forms.Textarea({"rows": 3}), required=False, max_length=600
    )
    reason_en = forms.CharField(
        label=_("The reason, in English"), widget=forms.Textarea({"rows": 3}), required=False, max_length=600
    )

    def clean(self) -> dict[str, Any]:
        reason = as_written(self.cleaned_data.get("reason_pt", ""), self.cleaned_data.get("reason_en", ""))
        if reason is None and not self.errors:
            raise forms.ValidationError(_("Say why the report is withdrawn."))
        return {"reason": reason}
