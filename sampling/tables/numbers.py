"""Numbers with a decimal point or a decimal comma. The convention is decided per column, never per cell."""

import math
import re
from collections.abc import Collection, Sequence
from statistics import median
from typing import Literal

Mark = Literal[".", ","]
MARKS: tuple[Mark, ...] = (".", ",")


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    """An exponent never follows grouped digits, so the point in “3.155E+03” is a decimal mark."""
    fraction = rf"(?:[{decimal}][0-9]*)?"
    grouped = rf"[1-9][0-9]{{0,2}}(?:[{thousands} '][0-9]{{3}})+{fraction}"
    plain = rf"(?:[0-9]+{fraction}|[{decimal}][0-9]+)(?:[eE][+-]?[0-9]+)?"
    return re.compile(rf"[+-]?(?:{grouped}|{plain})")


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_TYPOGRAPHY = str.maketrans("\u2212\u00a0\u202f\u2009\u2019", "-   '")
#: A comma-separated file has no use for a decimal comma, and a semicolon is chosen to make room for one.
_USUAL_MARK: dict[str, Mark] = {",": ".", ";": ","}


def parse_number(text: str, decimal: Mark) -> float | None:
    """The number that `text` spells with this decimal mark, or None if it spells none."""
    text = text.translate(_TYPOGRAPHY).removeprefix("'")
    if not _PATTERNS[decimal].fullmatch(text):
        return None
    number = float(re.sub(rf"[{_other(decimal)} ']", "", text).replace(",", "."))
    return number if math.isfinite(number) else None


def parse_with_either_mark(text: str, preferred: Mark = ".") -> float | None:
    """For a value typed on its own. The caller decides beforehand what to do if it `is_ambiguous`."""
    number = parse_number(text, preferred)
    return parse_number(text, _other(preferred)) if number is None else number


def proven_mark(texts: Sequence[str]) -> Mark | None:
    """The decimal mark shown by cells that can be read in one way only, such as “82,5”. The majority decides."""
    votes = [marks[0] for text in texts if len(marks := _possible_marks(text)) == 1]
    return max(MARKS, key=votes.count) if votes else None


def is_outlier_proof(texts: Sequence[str], mark: Mark, separator: str) -> bool:
    """Whether the cells that prove the mark look like slips among thousands, as 980.5 does beside 6.192 and 7.245."""
    doubtful = [abs(parse_number(text, mark) or 0) for text in texts if is_ambiguous(text) and mark in text]
    proofs = [abs(parse_number(text, mark) or 0) for text in texts if _possible_marks(text) == [mark]]
    if _USUAL_MARK.get(separator) == mark or len(doubtful) < len(proofs):
        return False
    return median(proofs) > math.sqrt(1000) * median(doubtful)


def is_ambiguous(text: str) -> bool:
    """Whether `text` is a different number in each convention, as “1.234” is."""
    return len(_possible_marks(text)) == 2 and parse_number(text, ".") != parse_number(text, ",")


def infer_mark(texts: Sequence[str], separator: str, proven_elsewhere: Collection[Mark]) -> Mark | None:
    """The decimal mark of a column whose cells prove none, or None when the file does not settle it."""
    doubtful = [text for text in texts if is_ambiguous(text)]
    if not doubtful:
        return "."
    written = [mark for mark in MARKS if any(mark in text for text in doubtful)]
    if len(written) > 1:
        return None
    clues = set(proven_elsewhere)
    if _looks_grouped(texts, doubtful, written[0]):
        clues.add(_other(written[0]))
    if _USUAL_MARK.get(separator) == written[0]:
        clues.add(written[0])
    return clues.pop() if len(clues) == 1 else None


def _looks_grouped(texts: Sequence[str], doubtful: Sequence[str], written: Mark) -> bool:
    """Whether the mark separates thousands, as in 800, 950, 1.200.

    Whatever prints 950 without decimals would not print 1.2 as 1.200; and read as thousands the values are neighbours.
    """
    plain = [number for text in texts if text.isdigit() and (number := parse_number(text, written))]
    if not plain or max(plain) >= 1000 or not any(text.endswith("0") for text in doubtful):
        return False
    smallest = min(abs(parse_number(text, _other(written)) or 0) for text in doubtful)
    return smallest < 100 * max(plain)


def _possible_marks(text: str) -> list[Mark]:
    return [mark for mark in MARKS if parse_number(text, mark) is not None]


def _other(mark: Mark) -> Mark:
    return "," if mark == "." else "."
