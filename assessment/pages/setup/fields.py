"""The form fields that settings need besides Django's own."""

import re
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from assessment.methods.presenting.months import NAMES
from sampling.fields import NumberField


class WholeField(forms.CharField):
    """Refuses “1.000” and “1,000”, which are a thousand to some and one to others."""

    widget = forms.TextInput(attrs={"inputmode": "numeric"})

    def to_python(self, value: Any) -> Any:
        if not (text := super().to_python(value)):
            return None
        if not re.fullmatch(r"-?[0-9]{1,12}", text):
            raise forms.ValidationError(_("Write a whole number, without separators."))
        return int(text)

    def has_changed(self, initial: Any, data: Any) -> bool:
        return ("" if initial is None else str(initial)) != (data or "").strip()


class NumbersField(forms.Field):
    """With semicolons between them, because a comma may be a decimal mark and a space may group thousands."""

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, list):
            return value
        return "; ".join(str(NumberField().prepare_value(each)) for each in value)

    def to_python(self, value: Any) -> list[float]:
        try:
            return [NumberField().clean(part) for part in (value or "").split(";") if part.strip()]
        except forms.ValidationError as error:
            raise forms.ValidationError(" ".join([*error.messages, _("Put semicolons between the numbers.")])) from None

    def has_changed(self, initial: Any, data: Any) -> bool:
        return bool((self.prepare_value(initial) or "") != (data or "").strip())


class MonthsField(forms.TypedMultipleChoiceField):
    widget = forms.CheckboxSelectMultiple

    def __init__(self, **options: Any) -> None:
        super().__init__(choices=[(month, str(name)) for month, name in NAMES.items()], coerce=int, **options)

    def has_changed(self, initial: Any, data: Any) -> bool:
        return set(map(str, initial or ())) != set(data or ())
