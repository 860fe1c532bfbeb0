"""Dates and months. Whether the day comes first is decided per column, never per cell."""

import re
from collections.abc import Mapping
from datetime import date, timedelta
from enum import Enum, auto
from typing import Literal

from sampling.tables.grids import Cell, as_written
from sampling.tables.layout import plain

Order = Literal["day-first", "month-first", "year-first"]
ORDERS: tuple[Order, ...] = ("day-first", "month-first", "year-first")

_NAMES = (
    "janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro",
    "january february march april may june july august september october november december",
)
_MONTHS = {
    spelling: number
    for names in _NAMES
    for number, name in enumerate(names.split(), start=1)
    for spelling in (name, name[:3], name[:4])
}
_TIME = re.compile(r"(?:,? +|t)(?:as +)?[0-9]{1,2}[:h][0-9]{2}.*$")
_WEEKDAY = re.compile(r"^[a-z-]{3,}\.?, ")
_YEAR_FIRST = re.compile(r"([0-9]{4})([-/.]?)([0-9]{2})\2([0-9]{2})|([0-9]{4})[-/.]([0-9]{1,2})[-/.]([0-9]{1,2})")
_NUMERIC = re.compile(r"([0-9]{1,2}) ?[-/. ] ?([0-9]{1,2}) ?[-/. ] ?([0-9]{4}|[0-9]{2})")
_SERIAL = re.compile(r"([0-9]{5})(?:[.,][0-9]*)?")
_SERIAL_ZERO = date(1899, 12, 30)
#: A two-digit year from this one on is of the 1900s. The fishery began in the 1950s.
_CENTURY_TURN = 50
#: Three in five dates have a day above 12. Far fewer than that in the second place are typing slips.
_LEAST_PROOF = 0.2


class Doubt(Enum):
    #: Every date can be read both ways. Only the file's language can settle it.
    NO_PROOF = auto()
    #: The clues conflict.
    CONFLICT = auto()
    #: Real dates with days up to 12 beside text with later days: a spreadsheet that expected the other order
    #: leaves exactly this, having swapped every date that it could.
    HALF_CONVERTED = auto()


def parse_date(cell: Cell, order: Order) -> date | None:
    if isinstance(cell, date):
        return cell
    text = _bare(cell)
    if serial := _SERIAL.fullmatch(text):
        return _SERIAL_ZERO + timedelta(int(serial[1]))
    if match := _YEAR_FIRST.fullmatch(text):
        return _date(*(match.group(1, 3, 4) if match[1] else match.group(5, 6, 7)))
    if match := _NUMERIC.fullmatch(text):
        first, second, last = match.groups()
        if order == "year-first":
            return _date(first, second, last)
        return _date(last, second, first) if order == "day-first" else _date(last, first, second)
    month, numbers = _named_month(text)
    if month and len(numbers) == 2:
        day, year = reversed(numbers) if len(numbers[0]) == 4 or order == "year-first" else numbers
        return _date(year, str(month), day)
    return None


def parse_month(cell: Cell, order: Order) -> tuple[int | None, int] | None:
    """The year, if the cell has one, and the month: “7”, “Julho”, “07. Julho”, “07/2025”, “jul/25” or a date."""
    if day := parse_date(cell, order):
        return day.year, day.month
    text = re.sub(r"[.,]0+$", "", _bare(cell))
    month, numbers = _named_month(text)
    if month:
        if numbers and text[0].isdigit() and int(numbers[0]) == month:
            numbers = numbers[1:]
        elif numbers and text[0].isdigit() and len(numbers[0]) < 4:
            return None
    elif re.fullmatch(r"[0-9]{1,4}(?:[-/. ][0-9]{1,4})?", text):
        numbers = re.findall(r"[0-9]+", text)
        month = int(numbers.pop(-1 if len(numbers[0]) == 4 else 0))
    if not month or month > 12 or len(numbers) > 1:
        return None
    if not numbers:
        return None, month
    first_day = _date(numbers[0], str(month), "1")
    return (first_day.year, month) if first_day else None


def order_of(cells: Mapping[Cell, int]) -> Order | Doubt | None:
    """What a column's own cells, with the count of each, say of their order. None if no cell depends on it."""
    parts = {cell: match for cell in cells if isinstance(cell, str) and (match := _NUMERIC.fullmatch(_bare(cell)))}
    if not parts:
        return None
    day_first = sum(cells[cell] for cell, match in parts.items() if int(match[1]) > 12 >= int(match[2]))
    month_first = sum(cells[cell] for cell, match in parts.items() if int(match[2]) > 12 >= int(match[1]))
    total = sum(cells[cell] for cell in parts)
    real = [cell for cell in cells if isinstance(cell, date)]
    if total in (day_first, month_first) and all(d.day <= 12 for d in real) and any(d.day != d.month for d in real):
        return Doubt.HALF_CONVERTED
    if _may_be_year_first(list(parts.values())):
        return Doubt.CONFLICT
    if day_first and day_first >= month_first:
        return "day-first"
    if month_first:
        return "month-first" if month_first >= max(2, _LEAST_PROOF * total) else Doubt.CONFLICT
    return Doubt.NO_PROOF if any(int(match[1]) != int(match[2]) for match in parts.values()) else None


def full_year(two_digits: int) -> int:
    return two_digits + (1900 if two_digits >= _CENTURY_TURN else 2000)


def is_in_doubt(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_NUMERIC.fullmatch(_bare(cell)))


def is_serial(cell: Cell) -> bool:
    return bool(_SERIAL.fullmatch(as_written(cell)))


def _may_be_year_first(dates: list[re.Match[str]]) -> bool:
    """With hyphens, 20-04-13 always may. With dots, where the first number varies less, or is the later year."""
    if any(
        "/" in match[0] or len(match[3]) == 4 or not 1 <= int(match[3]) <= 31 or int(match[2]) > 12 for match in dates
    ):
        return False
    if all("-" in match[0] for match in dates):
        return True
    first, last = ({int(match[at]) for match in dates} for at in (1, 3))
    return (len(first), max(last)) < (len(last), max(first))


def _bare(cell: Cell) -> str:
    return _WEEKDAY.sub("", _TIME.sub("", " ".join(plain(as_written(cell)).removeprefix("'").split())))


def _named_month(text: str) -> tuple[int | None, list[str]]:
    words = [word for word in re.findall(r"[a-z]+", text) if word not in ("de", "of", "st", "nd", "rd", "th", "o")]
    return _MONTHS.get(words[0]) if len(words) == 1 else None, re.findall(r"[0-9]+", text[:40])


def _date(year: str, month: str, day: str) -> date | None:
    if len(year) not in (2, 4) or len(day) > 2:
        return None
    try:
        return date(int(year) if len(year) == 4 else full_year(int(year)), int(month), int(day))
    except ValueError:
        return None
