"""Form fields shared by the admin and the site."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from sampling.language import active_language
from sampling.tables.numbers import MARKS, Mark, is_ambiguous, parse_number


class NumberField(forms.FloatField):
    """Takes “82,5” and “82.5” alike, and refuses “6.192” where the reader's language would make it thousands."""

    widget = forms.TextInput(attrs={"inputmode": "decimal", "size": 12})

    def prepare_value(self, value: Any) -> Any:
        return repr(value).removesuffix(".0").replace(".", _own_mark()) if isinstance(value, float) else value

    def to_python(self, value: Any) -> float | None:
        if isinstance(value, str) and (text := value.strip()):
            if is_ambiguous(text) and _own_mark() not in text:
                message = _("Write it without a thousands separator, and with “%(mark)s” before any decimals.")
                raise forms.ValidationError(message % {"mark": _own_mark()})
            readings = (parse_number(text, mark) for mark in (_own_mark(), *MARKS))
            value = next((number for number in readings if number is not None), text)
        return super().to_python(value)


def _own_mark() -> Mark:
    return "," if active_language() == "pt" else "."
