"""Gathers the rows under a header in one pass, and puts them aside in parts.

A part keeps each column as its distinct cells and one small number a row, so a cell that repeats is interpreted once.
"""

import re
from array import array
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from sampling.language import Text, say
from sampling.tables.grids import Cell, Row, as_written
from sampling.tables.header import Header
from sampling.tables.layout import fold
from sampling.tables.problems import MOST_PROBLEMS, Problem, quotable
from sampling.tables.spool import Spool

#: Given a row's cells, whether to keep it. The others are only counted.
Sieve = Callable[[list[Cell]], bool]
#: Given the lines read and the lines in all.
Progress = Callable[[int, int], None]

_TOTAL_LABELS = frozenset({"total", "totals", "totais", "total geral", "grand total", "soma", "sum"})
_NOTE_OPENING = re.compile(r"[#*] |(fontes?|sources?|notas?|notes?|obs\.?) ?:", re.IGNORECASE)
_MOST_CLOSING_LINES = 50
_LINES_BETWEEN_REPORTS = 20_000


class Cells:
    """One column of a part, as written."""

    def __init__(self) -> None:
        self.numbering: dict[Cell, int] = {}
        self.numbers = array("I")

    @property
    def distinct(self) -> list[Cell]:
        return list(self.numbering)

    @property
    def codes(self) -> NDArray[np.uint32]:
        """Each row's position in `distinct`."""
        return np.frombuffer(self.numbers, dtype=np.uint32)

    @property
    def counts(self) -> dict[Cell, int]:
        return dict(zip(self.numbering, np.bincount(self.codes).tolist(), strict=True))

    @classmethod
    def constant(cls, cell: Cell, rows: int) -> "Cells":
        cells = cls()
        cells.numbering, cells.numbers = {cell: 0} if rows else {}, array("I", [0]) * rows
        return cells


@dataclass
class Part:
    """Some rows that follow one another."""

    #: By position in the header.
    columns: dict[int, Cells]
    lines: "array[int]" = field(default_factory=lambda: array("I"))


@dataclass
class Body:
    #: At least one, which may be empty.
    parts: Spool[Part] = field(default_factory=Spool)
    rows: int = 0
    sieved_out: int = 0
    problems: list[Problem] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)


def gather(
    header: Header, sieve: Sieve | None = None, progress: Progress | None = None, rows_a_part: int | None = None
) -> Body:
    """The rows under the header, less empty ones, repeats of the header, and a closing total or note."""
    body = Body()
    rows = _kept_rows(header, body, sieve, progress)
    while (part := _part_of(header, islice(rows, rows_a_part))).lines or not body.parts:
        body.parts.add(part)
        body.rows += len(part.lines)
    return body


def _part_of(header: Header, rows: Iterator[Row]) -> Part:
    part = Part({at: Cells() for at in header.headings})
    columns = [(at, cells.numbering, cells.numbers) for at, cells in part.columns.items()]
    for line, cells in rows:
        part.lines.append(line)
        for at, numbering, numbers in columns:
            numbers.append(numbering.setdefault(cells[at], len(numbering)))
    return part


def _kept_rows(header: Header, body: Body, sieve: Sieve | None, progress: Progress | None) -> Iterator[Row]:
    width = max(header.written) + 1
    for line, cells in _without_closing_lines(_filled_rows(header, progress), body.warnings):
        if problem := _misshapen(line, cells, width, header.grid.separator):
            body.problems += [problem][: MOST_PROBLEMS - len(body.problems)]
            continue
        cells += [""] * (width - len(cells))
        if sieve and not sieve(cells):
            body.sieved_out += 1
        else:
            yield line, cells


def _filled_rows(header: Header, progress: Progress | None) -> Iterator[Row]:
    for line, cells in header.grid.rows():
        if progress and line % _LINES_BETWEEN_REPORTS == 0:
            progress(line, header.grid.lines)
        if line > header.line and cells != header.cells and cells.count("") < len(cells):
            yield line, cells


def _without_closing_lines(rows: Iterator[Row], warnings: list[Text]) -> Iterator[Row]:
    held: list[Row] = []
    for line, cells in rows:
        is_alone = cells.count("") == len(cells) - 1
        if len(held) < _MOST_CLOSING_LINES and _may_close(_first(cells), is_alone):
            held.append((line, cells))
            continue
        yield from held
        held.clear()
        yield line, cells
    for line, cells in held:
        text = quotable(as_written(_first(cells)))
        warnings.append(say("Line {line} is a total or a note, and was left out: “{text}”.", line=line, text=text))


def _first(cells: list[Cell]) -> Cell:
    return cells[0] or next(cell for cell in cells if cell != "")


@lru_cache(maxsize=4096)
def _may_close(first: Cell, is_alone: bool) -> bool:
    if not isinstance(first, str) or first[0].isdigit():
        return False
    is_sentence = is_alone and first[0].isalpha() and " " in first
    return is_sentence or fold(first) in _TOTAL_LABELS or bool(_NOTE_OPENING.match(first))


def _misshapen(line: int, cells: list[Cell], width: int, separator: str) -> Problem | None:
    # Most often a decimal comma has split a number in two.
    if len(cells) > width and (extra := [as_written(cell) for cell in cells[width:] if cell != ""]):
        cause = say("this value is under no header; if it is part of a number with a decimal comma, quote the number")
        return Problem(cause, line=line, value=extra[0])
    # After a stray quotation mark, a cell swallows the lines that follow.
    if separator and not (text := "".join(cells)).isprintable():  # type: ignore[arg-type]
        for cell in map(as_written, cells) if len(text.splitlines()) > 1 else ():
            if any(later.count(separator) >= width - 1 for later in cell.splitlines()[1:]):
                return Problem(say("a quotation mark is never closed, or a cell is too long"), line=line)
    return None
