"""Turns one cell into a value, by its column's conventions."""

import re
from dataclasses import dataclass
from datetime import date

from sampling.language import Text, say
from sampling.tables.dates import Order, full_year, is_in_doubt, parse_date, parse_month
from sampling.tables.grids import Cell, as_written
from sampling.tables.layout import Column, Kind
from sampling.tables.numbers import Mark, parse_number, parse_with_either_mark

Value = str | float | int | date | None

FIRST_YEAR, LAST_YEAR = 1800, 2200
_MISSING = frozenset({"", "na", "n/a", "#n/a", "nd", "n/d", "#n/d", "s/d", "nan", "null", "none", "-", "–", "—", "..."})
_ERROR = re.compile(r"#(?:REF|VALUE|VALOR|DIV/0|NUM|NÚM|NULL|NULO)!|#(?:NAME|NOME)\?")
# Spreadsheets dress a year as any other number: 1965.0, 1.965 or 1.965,00.
_YEAR = re.compile(r"'?([0-9])[., \u00a0\u202f]?([0-9]{3})(?:[.,]0+)?")
_CLASS = re.compile(r"\[?([0-9][0-9.,]*) ?(?:\|?[-–—]+\|?|a|to|├) ?([0-9][0-9.,]*)[)\[\]]?")


@dataclass(frozen=True)
class Convention:
    """How one column is written."""

    decimal: Mark = "."
    order: Order = "day-first"
    #: The size of its unit in the column's own.
    scale: float = 1


class BadCell(Exception):
    def __init__(self, cause: Text) -> None:
        self.cause = cause


def is_missing(text: str) -> bool:
    return text.casefold() in _MISSING


def number_texts(column: Column, text: str) -> tuple[str, ...]:
    """The numbers written in a cell: the two limits of a class, or else the cell itself."""
    match = _CLASS.fullmatch(text) if column.classes else None
    return match.groups() if match else (text,)


def convert(column: Column, cell: Cell, convention: Convention) -> Value:
    text = as_written(cell)
    # “NA” can be a name, so text is never missing by being spelt so.
    if not text or (column.kind is not Kind.TEXT and is_missing(text)):
        if not column.blank:
            raise BadCell(say("a value is needed here"))
        return None
    match column.kind:
        case Kind.TEXT:
            return _text(column, text)
        case Kind.YEAR:
            return _year(str(full_year(int(text))) if column.short_years and re.fullmatch("[0-9]{1,2}", text) else text)
        case Kind.DATE:
            return _date(cell, convention.order)
        case Kind.MONTH:
            return _month(cell, convention.order)
    if isinstance(cell, float):
        number = cell
    else:
        numbers = [_number(each, convention.decimal) for each in number_texts(column, text)]
        number = sum(numbers) / len(numbers)
    if convention.scale != 1:
        number = float(f"{number * convention.scale:.12g}")  # So that 8.38 cm is 83.8 mm exactly.
    if fault := column.fault(number):
        raise BadCell(fault)
    return number


def _text(column: Column, text: str) -> str:
    text = text if column.verbatim else " ".join(text.split())
    if column.longest and len(text) > column.longest:
        raise BadCell(say("it cannot be longer than {limit} characters", limit=column.longest))
    if not column.verbatim and _ERROR.fullmatch(text):
        raise BadCell(say("this is a spreadsheet's error; correct the formula, or empty the cell"))
    if "\0" in text:
        raise BadCell(say("the text is damaged, or in an unknown encoding; save the file as UTF-8"))
    return text


def _year(text: str) -> int:
    match = _YEAR.fullmatch(as_written(parse_with_either_mark(text) or text) if "E+" in text else text)
    if not match or not FIRST_YEAR <= (year := int(match[1] + match[2])) <= LAST_YEAR:
        raise BadCell(say("this is not a year; write it with four digits"))
    return year


def _date(cell: Cell, order: Order) -> date:
    day = parse_date(cell, order)
    if day and FIRST_YEAR <= day.year <= LAST_YEAR:
        return day
    if not day and is_in_doubt(cell) and (parse_date(cell, "day-first") or parse_date(cell, "month-first")):
        raise BadCell(say("the day and the month are not in the same order as in the rest of this column"))
    raise BadCell(say("this is not a date; write it as day/month/year or year-month-day"))


def _month(cell: Cell, order: Order) -> int:
    year, month = parse_month(cell, order) or (None, 0)
    if not month or (year and not FIRST_YEAR <= year <= LAST_YEAR):
        raise BadCell(say("this is not a month; write its number or name, or month/year"))
    return (year or 0) * 100 + month


def _number(text: str, decimal: Mark) -> float:
    if (number := parse_number(text, decimal)) is not None:
        return number
    if parse_with_either_mark(text) is not None:
        raise BadCell(
            say("this column is read with “{mark}” as its decimal mark, and this value differs", mark=decimal)
        )
    raise BadCell(say("this is not a number"))
