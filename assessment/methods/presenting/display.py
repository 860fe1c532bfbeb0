"""Results in words and tables, in a form that the terminal, the page and the PDF each lay out in their own way."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Self

import pandas as pd
from pydantic import BaseModel

from assessment.methods.result import Check, Estimate, Record
from sampling.language import Text, say


class Fact(BaseModel):
    """A headline figure."""

    label: Text
    value: Text
    detail: Text

    @property
    def number_and_unit(self) -> list[str]:
        """In the active language, so that a page can set the unit smaller. A value in words stays whole."""
        value = str(self.value)
        return value.split(maxsplit=1) if value[:1].isdigit() else [value]


class TextTable(BaseModel):
    caption: Text
    headers: list[Text]
    rows: list[list[Text]]
    #: The positions of the columns that hold numbers, which align to the right.
    numeric: list[int] = []
    note: Text | None = None

    @classmethod
    def of_checks(cls, checks: Sequence[Check]) -> Self:
        return cls(
            caption=say("Checks"),
            headers=[say("Check"), say("Outcome"), say("Finding")],
            rows=[
                [check.title, say("Passed") if check.passed else say("Failed"), Text.joined(check.lines)]
                for check in checks
            ],
        )


@dataclass(frozen=True)
class Tabulation:
    """Rows to list or draw that no method has fitted, such as a dashboard's."""

    tables: dict[str, list[Record]] = field(default_factory=dict)
    notes: list[Text] = field(default_factory=list)
    #: Single values that go with them.
    estimates: dict[str, Estimate] = field(default_factory=dict)

    def frame(self, table: str) -> pd.DataFrame:
        return pd.DataFrame(self.tables[table])


@dataclass(frozen=True)
class Field:
    """One column of a result's table, for people."""

    name: str
    header: Text
    #: The format of a number. A column that has one aligns to the right.
    spec: str = ""
    #: The wording of codes.
    words: Mapping[Any, Text] = field(default_factory=dict)
    #: Whether the rows also have it with `_lower` and `_upper`.
    has_interval: bool = False
    #: Whether the rows have it as `_pt` and `_en`.
    is_bilingual: bool = False
    #: The column that marks a figure as being for part of a year.
    partial_if: str = ""
    #: Whether it is in the result's unit, which its header then names.
    has_unit: bool = False

    def value(self, row: Record) -> object:
        if self.is_bilingual:
            return Text(pt=str(row[f"{self.name}_pt"]), en=str(row[f"{self.name}_en"]))
        return self.words.get(row.get(self.name), row.get(self.name))

    def cells(self, row: Record) -> list[Text]:
        value = self.value(row)
        if value is None:
            return [Text.of("–")] * (1 + self.has_interval)
        cells = [Text.joined([Text.of(value, self.spec), Text.of("*" if row.get(self.partial_if) else "")], "")]
        if self.has_interval:
            bounds: dict[str, Any] = {side: row[f"{self.name}_{side}"] for side in ("lower", "upper")}
            cells.append(interval(Estimate(value=0, **bounds), self.spec))
        return cells


@dataclass(frozen=True)
class Listing:
    """How a result's table is shown and downloaded."""

    caption: Text
    fields: tuple[Field, ...]
    note: Text | None = None
    #: Whether a page folds it away.
    is_folded: bool = False

    def table(self, rows: Sequence[Record], unit: Text | None = None) -> TextTable:
        """Rounded, and without columns that are empty throughout."""
        fields = [each for each in self.fields if any(each.value(row) not in (None, "") for row in rows)]
        columns = [
            (each, header)
            for each in fields
            for header in (labelled(each.header, unit if each.has_unit else None), say("95% interval"))[
                : 1 + each.has_interval
            ]
        ]
        return TextTable(
            caption=self.caption,
            headers=[header for _, header in columns],
            rows=[[cell for each in fields for cell in each.cells(row)] for row in rows],
            numeric=[at for at, (each, _) in enumerate(columns) if each.spec],
            note=self.note,
        )

    def spreadsheet(self, rows: Sequence[Record]) -> tuple[list[Text], list[list[object]]]:
        """The headers, and the values in full."""
        fields = []
        for each in self.fields:
            fields.append(each)
            if each.has_interval:
                fields.append(Field(f"{each.name}_lower", say("{name}, lower 95% limit", name=each.header)))
                fields.append(Field(f"{each.name}_upper", say("{name}, upper 95% limit", name=each.header)))
            if each.partial_if:
                header = say("{name}, part of the year only", name=each.header)
                fields.append(Field(each.partial_if, header, words={1: say("yes"), 0: say("no")}))
        return [each.header for each in fields], [[each.value(row) for each in fields] for row in rows]


@dataclass(frozen=True)
class Quantity:
    """One of a method's estimates, for people."""

    label: Text
    spec: str = "amount"
    #: Whether it is in the result's unit.
    has_unit: bool = False
    #: What its limits are, where they are not a 95% interval.
    limits: Text | None = None
    #: The wording of codes, such as months.
    words: Mapping[Any, Text] = field(default_factory=dict)

    def value(self, value: float, unit: Text) -> Text:
        if value in self.words:
            return self.words[value]
        return measured(value, unit, self.spec) if self.has_unit else Text.of(value, self.spec)

    def fact(self, estimate: Estimate, unit: Text) -> Fact:
        detail = interval(estimate, self.spec)
        if detail.en:
            detail = say("{name}: {message}", name=self.limits or say("95% interval"), message=detail)
        return Fact(label=self.label, value=self.value(estimate.value, unit), detail=detail)

    def field(self, name: str, *, has_interval: bool = True) -> Field:
        return Field(name, self.label, self.spec, has_interval=has_interval, has_unit=self.has_unit)


class Summary(BaseModel):
    """A method's reading of its own result."""

    reading: Text
    #: What follows if the advice is taken.
    outlook: Text | None = None
    facts: list[Fact]
    tables: dict[str, TextTable]
    #: Long tables for looking things up, which pages fold away.
    appendices: dict[str, TextTable] = {}


def interval(estimate: Estimate, spec: str) -> Text:
    if estimate.lower is None:
        return Text.of("")
    if estimate.upper is None:
        return say("{lower} or more", lower=Text.of(estimate.lower, spec))
    return say("{lower} to {upper}", lower=Text.of(estimate.lower, spec), upper=Text.of(estimate.upper, spec))


def measured(value: float, unit: Text, spec: str = "amount") -> Text:
    """A file need not name its unit, which is then empty."""
    return Text.joined([Text.of(value, spec), unit] if unit.en else [Text.of(value, spec)], "\u00a0")


def labelled(label: Text, unit: Text | None) -> Text:
    return Text.joined([label, Text.joined([Text.of("("), unit, Text.of(")")], "")]) if unit and unit.en else label
