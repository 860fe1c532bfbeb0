"""Turns one column's cells into values."""

import re
from collections.abc import Mapping

from sampling.language import Text, say
from sampling.tables.grids import Cell, as_written
from sampling.tables.layout import Column, Kind, plain
from sampling.tables.numbers import Mark, parse_number, parse_with_either_mark

Value = str | float | int | None

FIRST_YEAR, LAST_YEAR = 1800, 2200
_MISSING = frozenset({"", "na", "n/a", "#n/a", "nd", "n/d", "#n/d", "s/d", "nan", "null", "none", "-", "–", "—", "..."})
# Spreadsheets dress a year as any other number: 1965.0, 1.965 or 1.965,00.
_YEAR = re.compile(r"'?([0-9])[., \u00a0\u202f]?([0-9]{3})(?:[.,]0+)?")


class _BadCell(Exception):
    def __init__(self, cause: Text) -> None:
        self.cause = cause


def convert_column(column: Column, cells: Mapping[int, Cell], decimal: Mark) -> tuple[list[Value], dict[int, Text]]:
    """The values of cells given by line, and the cause for each line that has none."""
    values: list[Value] = []
    faults = {}
    for line, cell in cells.items():
        try:
            values.append(_convert(column, cell, decimal))
        except _BadCell as bad:
            values.append(None)
            faults[line] = bad.cause
    if column.labels:
        spellings: dict[str, Value] = {}
        values = [spellings.setdefault(plain(str(value)), value) for value in values]
    return values, faults


def _convert(column: Column, cell: Cell, decimal: Mark) -> Value:
    text = as_written(cell)
    # “NA” can be a name, so only a number is missing by being spelt so.
    if not text or (column.kind is not Kind.TEXT and text.casefold() in _MISSING):
        if not column.blank:
            raise _BadCell(say("a value is needed here"))
        return None
    if column.kind is Kind.TEXT:
        return " ".join(text.split())
    if column.kind is Kind.YEAR:
        return _year(text)
    number = _number(cell, decimal) if isinstance(cell, str) else cell
    if fault := column.fault(number):
        raise _BadCell(fault)
    return number


def _year(text: str) -> int:
    match = _YEAR.fullmatch(text)
    if not match or not FIRST_YEAR <= (year := int(match[1] + match[2])) <= LAST_YEAR:
        raise _BadCell(say("this is not a year; write it with four digits"))
    return year


def _number(text: str, decimal: Mark) -> float:
    if (number := parse_number(text, decimal)) is not None:
        return number
    if parse_with_either_mark(text) is not None:
        raise _BadCell(
            say("this column is read with “{mark}” as its decimal mark, and this value differs", mark=decimal)
        )
    raise _BadCell(say("this is not a number"))
