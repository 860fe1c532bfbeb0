"""Reads one file into a typed table, or says everything that is wrong with it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from sampling.language import Text, say
from sampling.tables.cells import convert_column
from sampling.tables.grids import Cell, as_written, grids_of
from sampling.tables.header import Header, find_header
from sampling.tables.layout import Heading, Kind, Layout, fold
from sampling.tables.numbers import Mark, infer_mark, is_ambiguous, is_outlier_proof, proven_mark
from sampling.tables.problems import BadInput, Problem, quotable

_DTYPES = {Kind.TEXT: "object", Kind.NUMBER: "float64", Kind.YEAR: "Int64"}
_TOTAL_LABELS = frozenset({"total", "totals", "totais", "total geral", "grand total", "soma", "sum"})
_NOTE_OPENING = re.compile(r"[#*] |(fontes?|sources?|notas?|notes?|obs\.?) ?:", re.IGNORECASE)

Rows = dict[int, list[Cell]]


@dataclass(frozen=True)
class ReadOptions:
    """Answers to what a file can leave open."""

    decimal: Mark | None = None
    sheet: str | None = None


@dataclass(frozen=True)
class Table:
    #: The columns that the file has, under the layout's names, indexed by line number.
    frame: pd.DataFrame
    headings: dict[str, Heading]
    warnings: list[Text]


def read_table(path: Path, layout: Layout, options: ReadOptions | None = None) -> Table:
    """Read a CSV file or workbook. Raises `BadInput` with every problem, each with its line, column and value."""
    try:
        return _read(read_file(path), layout, options or ReadOptions())
    except BadInput as bad:
        raise bad.within(str(path)) from None


def read_file(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except FileNotFoundError:
        raise BadInput(say("there is no such file")) from None
    except OSError as error:
        raise BadInput(say("the file cannot be read ({reason})", reason=error.strerror)) from None


def _read(content: bytes, layout: Layout, options: ReadOptions) -> Table:
    header = find_header(grids_of(content), layout, options.sheet)
    rows, warnings = _data_rows(header)
    if not rows:
        raise BadInput(say("there are no rows under the header"))
    if header.unknown:
        warnings.append(say("Columns not used: {names}.", names=[quotable(name) for name in header.unknown]))

    problems = list(_misshapen(rows, header))
    for problem in problems:
        del rows[problem.line or 0]
    columns = {
        heading: {line: cells[at] if at < len(cells) else "" for line, cells in rows.items()}
        for at, heading in header.headings.items()
    }
    marks = _decimal_marks(columns, header.grid.separator, options.decimal)
    frame = pd.DataFrame(index=pd.Index(list(rows), name="line"))
    for heading, cells in columns.items():
        mark = marks.get(heading, ".")
        if mark is None:
            problems.append(_ambiguity(heading, cells))
        values, faults = convert_column(heading.column, cells, mark or ".")
        frame[heading.column.name] = pd.Series(values, index=frame.index, dtype=_DTYPES[heading.column.kind])
        problems += [
            Problem(cause, line=line, column=heading.written, value=as_written(cells[line]))
            for line, cause in faults.items()
        ]
    sound = frame.drop(index=[problem.line for problem in problems], errors="ignore")
    BadInput.raise_if_any([*problems, *repeated_rows(sound, layout.key)])
    return Table(frame, {heading.column.name: heading for heading in columns}, warnings)


def repeated_rows(frame: pd.DataFrame, key: tuple[str, ...]) -> Iterator[Problem]:
    """A problem for each row that repeats an earlier one in those of the key's columns that the frame has."""
    names = [name for name in key if name in frame]
    first_lines: dict[tuple[object, ...], int] = {}
    for line, *values in frame[names].itertuples() if names else ():
        if (first := first_lines.setdefault(tuple(values), line)) != line:
            what = [value for value in values if value]
            yield Problem(say("{what} is already on line {first}", what=what, first=first), line=line)


def _data_rows(header: Header) -> tuple[Rows, list[Text]]:
    """The rows under the header, less empty ones, repeats of the header, and a closing total or note."""
    rows = {
        line: cells
        for line, cells in header.grid.rows()
        if line > header.line and cells != header.cells and any(cell != "" for cell in cells)
    }
    warnings: list[Text] = []
    for line in sorted(rows, reverse=True):
        first, *others = (as_written(cell) for cell in rows[line] if cell != "")
        if fold(first) not in _TOTAL_LABELS and not _is_note(first, others):
            break
        del rows[line]
        warnings.insert(
            0, say("Line {line} is a total or a note, and was left out: “{text}”.", line=line, text=quotable(first))
        )
    return rows, warnings


def _is_note(first: str, others: list[str]) -> bool:
    return bool(_NOTE_OPENING.match(first)) or (not others and first[0].isalpha() and " " in first)


def _misshapen(rows: Rows, header: Header) -> Iterator[Problem]:
    """Rows with a cell beyond the header's last. Most often a decimal comma has split a number in two."""
    width = max(at for at, cell in enumerate(header.cells) if cell != "") + 1
    for line, cells in rows.items():
        if extra := [as_written(cell) for cell in cells[width:] if cell != ""]:
            cause = say(
                "this value is under no header; if it is part of a number with a decimal comma, quote the number"
            )
            yield Problem(cause, line=line, value=extra[0])
        elif header.grid.separator and any(_holds_rows(cell, header) for cell in cells):
            yield Problem(say("a quotation mark is never closed, or a cell is too long"), line=line)


def _holds_rows(cell: Cell, header: Header) -> bool:
    """Whether a cell has swallowed the lines after it, as it does after a stray quotation mark."""
    later_lines = as_written(cell).splitlines()[1:]
    return any(line.count(header.grid.separator) >= len(header.cells) - 1 for line in later_lines)


def _decimal_marks(
    columns: dict[Heading, dict[int, Cell]], separator: str, chosen: Mark | None
) -> dict[Heading, Mark | None]:
    texts = {
        heading: [cell for cell in cells.values() if isinstance(cell, str)]
        for heading, cells in columns.items()
        if heading.column.kind is Kind.NUMBER
    }
    proven = {heading: proven_mark(column) for heading, column in texts.items()}
    elsewhere = {mark for mark in proven.values() if mark}

    def decide(heading: Heading) -> Mark | None:
        if mark := proven[heading]:
            return None if is_outlier_proof(texts[heading], mark, separator) else mark
        return infer_mark(texts[heading], separator, elsewhere)

    return {heading: chosen or decide(heading) for heading in texts}


def _ambiguity(heading: Heading, cells: dict[int, Cell]) -> Problem:
    line, text = next((line, cell) for line, cell in cells.items() if isinstance(cell, str) and is_ambiguous(cell))
    cause = say(
        "the mark could be a decimal or a thousands separator; give the decimal mark with "
        "--decimal point or --decimal comma"
    )
    return Problem(cause, line=line, column=heading.written, value=text)
