"""A record's content in words, and what changed between its versions."""

from collections.abc import Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import Any

from django.db import models
from django.utils.text import capfirst

from sampling.fields import in_words
from sampling.models import LogEntry, Record, Row, Species, Specimen

Content = dict[str, Any]


@dataclass(frozen=True)
class Listing:
    """Nested rows as a table, without the columns that are empty throughout."""

    title: str
    headers: list[str]
    #: Each row's path, which findings point to, and its cells.
    rows: list[tuple[str, list[str]]]


@dataclass(frozen=True)
class Difference:
    label: str
    before: str
    after: str


class Describer:
    """Words the JSON content of records, looking each reference up once."""

    def __init__(self) -> None:
        self._names: dict[tuple[type[models.Model], int], str] = {}

    def facts(self, model: type[Row], content: Content) -> list[tuple[str, str]]:
        names = [name for name in model.content_fields if name != "catch_known"]  # The outline says it better.
        pairs = ((_label(model, name), self._value(model, name, content)) for name in names)
        return [(label, value) for label, value in pairs if value]

    def listings(self, model: type[Row], content: Content, prefix: str = "") -> Iterator[Listing]:
        for name in model.parts:
            part, rows = model.part_model(name), content[name]
            shown = [field for field in part.content_fields if any(self._value(part, field, row) for row in rows)]
            if rows:
                yield Listing(
                    title=str(capfirst(part._meta.verbose_name_plural)),
                    headers=[_label(part, field) for field in shown],
                    rows=[
                        (f"{prefix}{name}.{at}", [self._value(part, field, row) for field in shown])
                        for at, row in enumerate(rows)
                    ],
                )
            for at, row in enumerate(rows):
                yield from self.listings(part, row, f"{prefix}{name}.{at}.")

    def history(self, record: Record) -> list[tuple[LogEntry, list[Difference]]]:
        entries = []
        previous: Content | None = None
        for entry in record.log().select_related("by"):
            changes = (
                list(self._differences(type(record), previous, entry.content)) if previous and entry.content else []
            )
            entries.append((entry, changes))
            previous = entry.content or previous
        return entries

    def _differences(self, model: type[Row], old: Content, new: Content) -> Iterator[Difference]:
        for name in model.content_fields:
            if old.get(name) != new.get(name):
                yield Difference(_label(model, name), self._value(model, name, old), self._value(model, name, new))
        before, after = list(self._lines(model, old)), list(self._lines(model, new))
        for change, i1, i2, j1, j2 in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
            if change == "equal":
                continue
            if i2 - i1 == j2 - j1 and all(a[0] == b[0] for a, b in zip(before[i1:i2], after[j1:j2], strict=True)):
                yield from (Difference(a[0], a[1], b[1]) for a, b in zip(before[i1:i2], after[j1:j2], strict=True))
            else:
                yield from (Difference(label, text, "") for label, text in before[i1:i2])
                yield from (Difference(label, "", text) for label, text in after[j1:j2])

    def _lines(self, model: type[Row], content: Content) -> Iterator[tuple[str, str]]:
        for name in model.parts:
            part = model.part_model(name)
            for row in content.get(name, ()):
                text = "; ".join(f"{label}: {value}" for label, value in self.facts(part, row))
                yield str(capfirst(part._meta.verbose_name)), text
                yield from self._lines(part, row)

    def _value(self, model: type[Row], name: str, content: Content) -> str:
        field, value = model.field(name), content.get(name)
        if value in (None, "") or (model is Specimen and name == "reproductive_state" and content["sex"] != "F"):
            return ""
        return self._name(field, value) if field.is_relation else in_words(field, value)

    def _name(self, field: Any, pk: int) -> str:
        key = (field.related_model, pk)
        if key not in self._names:
            species = Species.objects.filter(pk=pk).first() if field.related_model is Species else None
            self._names[key] = str(species.name) if species else in_words(field, pk)
        return self._names[key]


def place_of(model: type[Row], path: str) -> str:
    """A finding's path in words, such as “Lobster 13, Cephalothorax (mm)”."""
    steps, words = path.split("."), []
    while len(steps) > 1:
        model = model.part_model(steps.pop(0))
        number = int(steps.pop(0)) + 1
        # Nearly every landing has one sample.
        if number > 1 or not model.parts or len(steps) < 2:
            words.append(f"{capfirst(model._meta.verbose_name)} {number}")
    if steps and steps[0] in model.content_fields:
        words.append(_label(model, steps[0]))
    return ", ".join(words)


def _label(model: type[Row], name: str) -> str:
    return str(capfirst(model.field(name).verbose_name))
