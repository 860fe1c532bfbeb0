from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from reports.models import Report
from reports.services import advice_years, draft


class PublishForm(forms.Form):
    year = forms.TypedChoiceField(label=_("Year that the advice is for"), coerce=int, widget=forms.RadioSelect)
    correction = forms.CharField(
        label=_("What this version corrects"),
        help_text=_("Only if advice for this year is already published. The report prints it as you write it."),
        widget=forms.Textarea({"rows": 3}),
        required=False,
        max_length=2000,
    )
    despite_newer_data = forms.BooleanField(
        label=_("Publish this run although the data or settings have changed since"), required=False
    )

    def __init__(self, preview: Report, data: Any) -> None:
        super().__init__(data, initial={"year": preview.year})
        year: Any = self.fields["year"]
        year.choices = [(each, str(draft(preview.run, each).document.advice)) for each in advice_years(preview)]
