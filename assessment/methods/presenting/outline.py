"""The outline of a method's settings, read from their types: what forms are built from, and how values are worded."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from assessment.methods.presenting.display import TextTable
from assessment.methods.presenting.months import month_spans
from assessment.methods.settings import Label, Month, Settings, cause_of, place_of
from sampling.language import LANGUAGES, Text, say

Kind = Literal[
    "number", "whole", "text", "switch", "choice", "months", "numbers", "choices", "pair", "group", "either", "rows"
]
Place = tuple[int | str, ...]

_PLAIN: dict[Any, Kind] = {float: "number", int: "whole", str: "text", bool: "switch"}
_QUOTED = re.compile(r"“([a-z0-9_]+)”")
_UNNAMED = Label(Text.of(""))


@dataclass(frozen=True)
class Setting:
    name: str
    label: Label
    kind: Kind
    #: A pair's ends, a group's members, the forms that it may take, or the one outline of every row.
    parts: tuple["Setting", ...] = ()
    #: As JSON data.
    default: Any = None
    is_needed: bool = False
    #: The settings that a group may change besides, as a scenario does.
    changes: type[Settings] | None = None

    def form_of(self, value: Any) -> "Setting":
        """Which of its forms a value takes."""
        return next((each for each in self.parts if {part.name for part in each.parts} & set(value)), self.parts[0])

    def in_words(self, value: Any) -> Text:
        if value == [] or (value is None and self.default is not None):
            return say("none at all")
        if value in (None, {}, ""):
            return Text.of("–")
        if isinstance(value, bool):
            return say("yes") if value else say("no")
        if isinstance(value, list):
            return self._list_in_words(value)
        if not isinstance(value, dict):
            return self.label.words.get(value) or Text.of(value)
        if self.kind == "either":
            form = self.form_of(value)
            return Text.joined([form.label.text, form.in_words(value)], " · ")
        known = [*self.parts, *(outline(self.changes) if self.changes else ())]
        parts = [
            Text.joined([each.label.text, each.in_words(value[each.name])], ": ")
            for each in _among(known, value)
            if value[each.name] is not None or each not in self.parts
        ]
        return Text.joined(parts, "; ")

    def _list_in_words(self, values: list[Any]) -> Text:
        if self.kind == "months":
            return month_spans(values)
        if self.kind == "pair":
            return say("{lower} to {upper}", lower=values[0], upper=values[-1])
        if self.kind == "rows":
            return Text.joined([self.parts[0].in_words(each) for each in values], " | ")
        return Text.joined([self.in_words(each) for each in values], "; ")


@cache
def outline(settings: type[Settings]) -> tuple[Setting, ...]:
    found = []
    for name, field in settings.model_fields.items():
        label = next(each for each in field.metadata if isinstance(each, Label))
        default = None if field.is_required() else field.default
        default = default.model_dump(mode="json") if isinstance(default, Settings) else default
        default = list(default) if isinstance(default, tuple) else default
        found.append(replace(_setting(name, label, field.annotation), default=default, is_needed=field.is_required()))
    return tuple(found)


def worded(settings: type[Settings], values: Mapping[str, Any]) -> dict[Text, Text]:
    """By label. They are not validated, so that those of an older version still show."""
    return {each.label.text: each.in_words(values[each.name]) for each in _among(outline(settings), values)}


def settings_table(settings: type[Settings], values: Mapping[str, Any]) -> TextTable:
    shown = {
        each.name: values[each.name]
        for each in _among(outline(settings), values)
        if values[each.name] is not None or not each.label.is_for_files
    }
    rows = [list(row) for row in worded(settings, shown).items()]
    return TextTable(caption=say("Settings"), headers=[say("Setting"), say("Value")], rows=rows)


def changed_settings(
    settings: type[Settings], before: Mapping[str, Any], after: Mapping[str, Any]
) -> list[tuple[Text, Text, Text]]:
    """Each one's label, old value and new value."""
    return [
        (each.label.text, each.in_words(before.get(each.name, "")), each.in_words(after.get(each.name, "")))
        for each in _among(outline(settings), {**before, **after})
        if before.get(each.name) != after.get(each.name) or (each.name in before) != (each.name in after)
    ]


def with_labels(settings: type[Settings], text: Text) -> Text:
    """A message that names settings and choices by key, for those who know them from a form."""
    names = {
        code: word for each in outline(settings) if each.kind == "choice" for code, word in each.label.words.items()
    }
    names |= {each.name: each.label.text for each in outline(settings)}
    for key in set(_QUOTED.findall(text.en)) & set(names):
        text = Text(**{each: text[each].replace(f"“{key}”", f"“{names[key][each]}”") for each in LANGUAGES})
    return text


def mistakes(settings: type[Settings], values: Mapping[str, Any]) -> Iterator[tuple[Place, Text]]:
    """What is wrong and where, in a form's words. Settings that are missing altogether are left to the stock."""
    names = set(settings.model_fields)
    for error in settings.errors_in_part(values):
        place, cause = place_of(error), cause_of(error)
        if not place and error["type"] == "value_error":
            named = tuple(key for key in _QUOTED.findall(cause.en) if key in names)
            place = next(iter(error["ctx"]["error"].args[1:]), named[:1])
        yield place, with_labels(settings, cause)


def refusals(settings: type[Settings], values: Mapping[str, Any]) -> list[Text]:
    """The mistakes, each under its setting's label, for where there is no field to stand beside."""
    labels: dict[Place, Text] = {(each.name,): each.label.text for each in outline(settings)}
    return [
        say("{name}: {message}", name=labels.get(place[:1]) or place[0], message=cause) if place else cause
        for place, cause in mistakes(settings, values)
    ]


def _among(known: Sequence[Setting], values: Mapping[str, Any]) -> list[Setting]:
    others = [name for name in values if all(each.name != name for each in known)]
    return [each for each in known if each.name in values] + [
        Setting(name, Label(Text.of(name)), "text") for name in others
    ]


def _setting(name: str, label: Label, annotation: Any) -> Setting:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _setting(name, next((each for each in arguments if isinstance(each, Label)), label), arguments[0])
    if origin in (Union, UnionType):
        forms = tuple(_setting(name, label, each) for each in arguments if each is not NoneType)
        return forms[0] if len(forms) == 1 else Setting(name, label, "either", forms)
    if origin is Literal:
        return Setting(name, replace(label, words=label.words or {each: Text.of(each) for each in arguments}), "choice")
    if origin is tuple:
        ends = zip("01", (say("From"), say("To")), arguments, strict=True)
        parts = (replace(_setting(at, Label(text), each), is_needed=True) for at, text, each in ends)
        return Setting(name, label, "pair", tuple(parts))
    if origin is list:
        item = _setting("", _UNNAMED, arguments[0])
        if item.parts:
            return Setting(name, label, "rows", (item,))
        return Setting(
            name, label, "months" if arguments[0] is Month else "choices" if item.kind == "text" else "numbers"
        )
    if annotation in _PLAIN:
        return Setting(name, label, _PLAIN[annotation])
    return Setting(name, label, "group", outline(annotation), changes=annotation.changes)
