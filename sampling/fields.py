"""Values as people type and read them, for the admin and the site."""

from collections.abc import Callable
from datetime import date
from typing import Any

from django import forms
from django.db import models
from django.utils.translation import gettext as _
from django.utils.translation import override

from sampling.language import Text, active_language
from sampling.tables.numbers import Mark, is_ambiguous, parse_with_either_mark


class NumberField(forms.FloatField):
    """Takes “82,5” and “82.5” alike, and refuses “6.192” where the reader's language would make it thousands."""

    widget = forms.TextInput(attrs={"inputmode": "decimal", "size": 12})

    def prepare_value(self, value: Any) -> Any:
        return repr(value).removesuffix(".0").replace(".", _own_mark()) if isinstance(value, float) else value

    def to_python(self, value: Any) -> Any:
        if isinstance(value, str) and (text := value.strip()):
            if is_ambiguous(text) and _own_mark() not in text:
                message = _("Write it without a thousands separator, and with “%(mark)s” before any decimals.")
                raise forms.ValidationError(message % {"mark": _own_mark()})
            number = parse_with_either_mark(text, _own_mark())
            value = text if number is None else number
        return super().to_python(value)


def id_in(text: str) -> int:
    """An id, a page's number or a count of rows, from a query or a form. Anything else gives 0, which no row has."""
    return int(text) if text.isdecimal() and len(text) < 10 else 0


def in_words(field: Any, value: Any) -> str:
    """A model field's stored value for reading. A reference is given by its key, and a date may be in ISO form."""
    if value in (None, ""):
        return ""
    if field.is_relation:
        return str(field.related_model._default_manager.filter(pk=value).first() or f"#{value}")
    if field.choices:
        return str(dict(field.choices).get(value, value))
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if isinstance(field, models.DateField):
        value = date.fromisoformat(str(value))
    return str(Text.of(value))


def in_both_languages(wording: Callable[[], object]) -> Text:
    """What Django's own translations word, as a `Text` that can be stored."""
    with override("pt-br"):
        portuguese = str(wording())
    with override("en"):
        return Text(pt=portuguese, en=str(wording()))


def _own_mark() -> Mark:
    return "," if active_language() == "pt" else "."
