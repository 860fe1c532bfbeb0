"""Results in words and tables, in a form that the terminal, the page and the PDF each lay out in their own way."""

from collections.abc import Sequence
from typing import Self

from pydantic import BaseModel

from assessment.methods.result import Check, Estimate, Record
from sampling.language import Text, say


class Fact(BaseModel):
    """A headline figure."""

    label: Text
    value: Text
    detail: Text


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
            rows=[[check.title, say("Passed") if check.passed else say("Failed"), check.message] for check in checks],
        )

    @classmethod
    def of_records(cls, name: str, records: Sequence[Record]) -> Self:
        """A table as the method was given it, under the column names of the command line."""
        return cls(
            caption=say("Input table “{name}”", name=name),
            headers=[Text.of(column) for column in records[0]],
            rows=[[Text.of("" if cell is None else cell) for cell in record.values()] for record in records],
            numeric=[at for at, cell in enumerate(records[0].values()) if not isinstance(cell, str)],
        )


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
    if estimate.lower is None or estimate.upper is None:
        return Text.of("")
    return say("{lower} to {upper}", lower=Text.of(estimate.lower, spec), upper=Text.of(estimate.upper, spec))
