from django import forms
from django.utils.translation import gettext_lazy as _


class PublishForm(forms.Form):
    year = forms.IntegerField(label=_("Year that the advice is for"), min_value=1)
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
