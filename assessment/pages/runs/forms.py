from django import forms
from django.utils.translation import gettext_lazy as _

from assessment.models import Review


class ReviewForm(forms.Form):
    decision = forms.TypedChoiceField(choices=Review.Decision.choices, coerce=Review.Decision)
    comment = forms.CharField(label=_("Comment"), widget=forms.Textarea({"rows": 3}), required=False, max_length=4000)
