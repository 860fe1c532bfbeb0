"""A setting's fields in a form. Each kind of setting in `outline` has a control that shows it and reads it back.

An empty control states nothing, and an untouched one gives back exactly what was stored.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from assessment.methods.presenting.outline import Place, Setting, mistakes, outline
from assessment.pages.setup.fields import MonthsField, NumbersField, WholeField
from sampling.fields import NumberField, id_in
from sampling.language import Text, say

#: Stands for a setting that is not stated, which None cannot, being a value.
UNSTATED: Any = object()
MOST_ROWS = 20


@dataclass(frozen=True)
class Fallback:
    """What applies while a setting is empty, and where it comes from."""

    value: Any = None
    origin: Text | None = None

    def part(self, key: str) -> Any:
        return _part(self.value, key, None)


class ControlledForm(forms.Form):
    """What the controls need of the form that holds them."""

    #: Further choices, by a setting's name.
    options: Mapping[str, dict[str, str]]
    #: Whether a control has an error that belongs to none of its fields.
    is_refused = False

    def in_force(self, setting: Setting) -> Any:
        """The value that applies to the analysis as a whole."""
        raise NotImplementedError


class Control:
    template: str

    def __init__(self, form: ControlledForm, setting: Setting, name: str, stored: Any, fallback: Fallback) -> None:
        self.form, self.setting, self.name, self.stored, self.fallback = form, setting, name, stored, fallback
        self.parts: dict[Any, Control] = {}
        self.errors: list[str] = []
        self._own: list[str] = []
        self._build()
        self._nothing: Any = [] if setting.kind in ("rows", "choices", "months") else None
        is_none = stored in (None, []) and (fallback.value not in (None, []) or stored == [])
        is_offered = is_none or (setting.label.may_be_none and fallback.value != self._nothing)
        box = forms.BooleanField(label=_("Use none at all"), required=False, initial=is_none)
        self.none = self._add("none", box) if is_offered else None

    @property
    def hint(self) -> Text | None:
        if self.fallback.origin and self.fallback.value not in (None, [], ""):
            return say(
                "{origin}: {value}.", origin=self.fallback.origin, value=self.setting.in_words(self.fallback.value)
            )
        return (
            say("Needed, unless the stock supplies it.") if self.setting.is_needed and self.setting.label.help else None
        )

    @property
    def has_changed(self) -> bool:
        return any(name in self.form.changed_data for name in self._names())

    @property
    def has_errors(self) -> bool:
        own = any(self.form.has_error(name) for name in self._own)
        return own or bool(self.errors) or any(part.has_errors for part in self.parts.values())

    @property
    def is_in_use(self) -> bool:
        return self.stored is not UNSTATED or (self.form.is_bound and (self.has_changed or self.has_errors))

    def value(self) -> Any:
        value = self._read()
        if not self.has_changed:
            return self.stored
        if self.none is None or not self.form.cleaned_data.get(self.none.name):
            return value
        if value is not UNSTATED and value not in (None, []):
            self.refuse((), _("Either fill it in or choose to use none, not both."))
        return self._nothing

    def refuse(self, place: Place, message: str) -> None:
        """Puts the message as near to its cause as the place leads."""
        if place and (part := self._at(place[0])):
            part.refuse(place[1:], message)
        elif message not in self.errors:
            self.errors.append(message)
            self.form.is_refused = True

    def _at(self, key: int | str) -> "Control | None":
        return self.parts.get(str(key))

    def _build(self) -> None:
        raise NotImplementedError

    def _read(self) -> Any:
        raise NotImplementedError

    def _add(self, suffix: str, field: forms.Field) -> forms.BoundField:
        self._own.append(name := f"{self.name}-{suffix}" if suffix else self.name)
        self.form.fields[name] = field
        return self.form[name]

    def _names(self) -> Iterator[str]:
        yield from self._own
        for part in self.parts.values():
            yield from part._names()


class Single(Control):
    template = "assessment/setup/_single.html"

    def _build(self) -> None:
        stored = None if self.stored is UNSTATED else self.stored
        field = self._field(stored)
        field.label, field.required = str(self.setting.label.text), False
        if field.initial is None:
            field.initial = stored
        if isinstance(field.widget, forms.TextInput) and self.fallback.value is not None:
            field.widget.attrs["placeholder"] = str(self.setting.in_words(self.fallback.value))
        if self.setting.label.help:
            field.help_text = str(self.setting.label.help)
        self.field = self._add("", field)

    def _field(self, stored: Any) -> forms.Field:
        kind = self.setting.kind
        words = {code: str(word) for code, word in self.setting.label.words.items()}
        if kind == "switch":
            choices = [self._empty_choice(), ("True", _("yes")), ("False", _("no"))]
            return forms.TypedChoiceField(choices=choices, coerce=lambda text: str(text) == "True", empty_value=None)
        if kind == "choices":
            words |= {each: each for each in stored or () if each not in words}
            return forms.MultipleChoiceField(choices=list(words.items()), widget=forms.CheckboxSelectMultiple)
        if kind == "choice" or (kind == "text" and (words or self.setting.name in self.form.options)):
            words |= self.form.options.get(self.setting.name, {})
            code = stored.strip().lower() if kind == "choice" and isinstance(stored, str) else stored
            words |= {code: code} if code and code not in words else {}
            return forms.ChoiceField(choices=[self._empty_choice(), *words.items()], initial=code)
        plain: dict[str, type[forms.Field]] = {
            "number": NumberField,
            "whole": WholeField,
            "numbers": NumbersField,
            "months": MonthsField,
            "text": forms.CharField,
        }
        return plain[kind]()

    def _empty_choice(self) -> tuple[str, str]:
        return "", "–" if self.fallback.value is None else f"({self.setting.in_words(self.fallback.value)})"

    def _read(self) -> Any:
        value = self.form.cleaned_data.get(self.name)
        return UNSTATED if value in (None, "", []) else value

    def refuse(self, place: Place, message: str) -> None:
        if not self.form.has_error(self.name):
            self.form.add_error(self.name, message)


class Group(Control):
    """A pair or an object. A needed part that is left empty takes the value shown in it."""

    template = "assessment/setup/_group.html"

    def _build(self) -> None:
        for each in self.setting.parts:
            shown = self.fallback.part(each.name)
            self._add_part(each, Fallback(each.default if shown is None else shown))
        self.members = list(self.parts.values())
        for each in outline(self.setting.changes) if self.setting.changes else ():
            self._add_part(each, Fallback(self.form.in_force(each), say("As in the analysis")))
        self.changes = list(self.parts.values())[len(self.members) :]

    def _add_part(self, setting: Setting, fallback: Fallback) -> None:
        stored = _part(self.stored, setting.name, UNSTATED)
        self.parts[setting.name] = control_of(self.form, setting, f"{self.name}-{setting.name}", stored, fallback)

    def _read(self) -> Any:
        values = {key: value for key, part in self.parts.items() if (value := part.value()) is not UNSTATED}
        if not values:
            return UNSTATED
        for member in (each for each in self.members if each.setting.is_needed and each.setting.name not in values):
            values[member.setting.name] = member.fallback.value
            if member.fallback.value is None and not member.has_errors:
                member.refuse((), _("Fill this in too."))
        if self.setting.changes:
            own = {each.setting.name for each in self.changes} & set(values)
            for place, cause in mistakes(self.setting.changes, {key: values[key] for key in own}):
                # What depends on another setting is judged with the analysis's own.
                if place and "“" not in cause.en:
                    self.refuse(place, sentence(cause))
        return [values[key] for key in self.parts] if self.setting.kind == "pair" else values


class Either(Control):
    template = "assessment/setup/_either.html"

    def _build(self) -> None:
        for at, form in enumerate(self.setting.parts):
            stored, shown = (
                value if isinstance(value, dict) and self.setting.form_of(value) is form else UNSTATED
                for value in (self.stored, self.fallback.value)
            )
            self.parts[at] = control_of(self.form, form, f"{self.name}-{at}", stored, Fallback(shown))

    def _read(self) -> Any:
        values = [value for part in self.parts.values() if (value := part.value()) is not UNSTATED]
        if len(values) > 1:
            self.refuse((), _("Fill in only one of the forms, and empty the other."))
        return values[0] if values else UNSTATED

    def _at(self, key: int | str) -> Control | None:
        return next((form.parts[key] for form in self.parts.values() if key in form.parts), None)


class Rows(Control):
    template = "assessment/setup/_rows.html"

    def _build(self) -> None:
        (row,), stored = self.setting.parts, self.stored if isinstance(self.stored, list) else []
        count = id_in(self.form.data.get(f"{self.name}-rows", ""))
        count = min(count + (self.form.data.get("more") == self.name), MOST_ROWS)
        self.rows = []
        self._kept: list[Control] = []
        for at in range(max(count, len(stored))):
            own = stored[at] if at < len(stored) else UNSTATED
            self.parts[at] = control_of(self.form, row, f"{self.name}-{at}", own, Fallback())
            self.rows.append(
                (self.parts[at], self._add(f"{at}-remove", forms.BooleanField(label=_("Remove"), required=False)))
            )
        self.is_full = len(self.rows) >= MOST_ROWS

    def _read(self) -> Any:
        values, self._kept = [], []
        for row, remove in self.rows:
            if self.form.cleaned_data.get(remove.name):
                for name in row._names():
                    self.form.errors.pop(name, None)
            elif (value := row.value()) is not UNSTATED:
                values.append(value)
                self._kept.append(row)
        return values or UNSTATED

    def _at(self, key: int | str) -> Control | None:
        return self._kept[key] if isinstance(key, int) and key < len(self._kept) else None


def control_of(form: ControlledForm, setting: Setting, name: str, stored: Any, fallback: Fallback) -> Control:
    kinds: dict[str, type[Control]] = {"pair": Group, "group": Group, "either": Either, "rows": Rows}
    return kinds.get(setting.kind, Single)(form, setting, name, stored, fallback)


def sentence(cause: Text) -> str:
    text = str(cause)
    return f"{text[:1].upper()}{text[1:]}."


def _part(value: Any, key: str, otherwise: Any) -> Any:
    parts = {str(at): each for at, each in enumerate(value)} if isinstance(value, list) else value
    return parts.get(key, otherwise) if isinstance(parts, Mapping) else otherwise
