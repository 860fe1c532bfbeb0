from typing import Any
from uuid import UUID

from django import forms
from django.utils.translation import gettext_lazy as _

from sampling.models import Status

_DECISIONS = [(status.value, status.label) for status in (Status.ACCEPTED, Status.RETURNED, Status.VOIDED)]


class ChosenField(forms.Field):
    """Ticked records, each as “id:revision”, so that a decision is on the version that was shown."""

    widget = forms.MultipleHiddenInput
    default_error_messages = {"required": _("Tick at least one record.")}

    def to_python(self, value: Any) -> dict[UUID, int]:
        try:
            return {UUID(uuid): int(revision) for uuid, revision in (each.split(":") for each in value or ())}
        except ValueError:
            raise forms.ValidationError(self.error_messages["required"]) from None


class DecisionForm(forms.Form):
    chosen = ChosenField()
    status = forms.TypedChoiceField(choices=_DECISIONS, coerce=Status)
    comment = forms.CharField(label=_("Comment"), widget=forms.Textarea({"rows": 2}), required=False, max_length=2000)
