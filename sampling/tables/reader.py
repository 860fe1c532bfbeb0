"""Reads one file into a typed table, or says everything that is wrong with it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from sampling.language import Text, say
from sampling.tables.body import Cells, Progress, Sieve, gather
from sampling.tables.cells import BadCell, Convention, Value, convert
from sampling.tables.conventions import Conventions
from sampling.tables.grids import as_written, grids_of, open_file
from sampling.tables.header import Header, faults, find_header
from sampling.tables.layout import Heading, Kind, Layout, plain
from sampling.tables.options import ReadOptions
from sampling.tables.problems import MOST_PROBLEMS, BadInput, Problem, quotable

_DTYPES = {Kind.NUMBER: "float64", Kind.YEAR: "Int64", Kind.MONTH: "Int64"}


@dataclass
class Table:
    #: The columns that the file has, under the layout's names, indexed by line number. A faulty cell is empty.
    frame: pd.DataFrame
    headings: dict[str, Heading]
    cells: dict[str, Cells]
    warnings: list[Text]
    problems: list[Problem]
    #: Rows that a sieve left out.
    sieved_out: int = 0
    #: The lines that have a problem.
    faulty: set[int] = field(default_factory=set)

    def refuse(self, lines: Any, name: str, cause: Text) -> None:
        """Note a problem in a column at these lines: once for each value, with the lines that repeat it."""
        lines = np.asarray(lines, dtype=np.int64)
        self.faulty.update(lines.tolist())
        if name not in self.cells:
            self.problems += [Problem.on_lines(cause, lines.tolist())] if len(lines) else []
            return
        codes = self.cells[name].codes[self.frame.index.get_indexer(pd.Index(lines))]
        for code, group in pd.Series(lines).groupby(codes, sort=False):
            if len(self.problems) >= MOST_PROBLEMS:
                break
            value = as_written(self.cells[name].distinct[int(str(code))])
            self.problems.append(Problem.on_lines(cause, group.tolist(), self.headings[name].written, value))


def read_table(path: Path, layout: Layout, options: ReadOptions | None = None) -> Table:
    """Read a CSV file or workbook. Raises `BadInput` with every problem, each with its line, column and value."""
    options = options or ReadOptions()
    try:
        with open_file(path) as file:
            table = scan(find_header(grids_of(file), layout, options), layout, options)
        if table.frame.empty and not table.problems:
            raise BadInput(say("there are no rows under the header"))
        BadInput.raise_if_any(table.problems)
    except BadInput as bad:
        raise bad.within(str(path)) from None
    return table


def scan(
    header: Header, layout: Layout, options: ReadOptions, sieve: Sieve | None = None, progress: Progress | None = None
) -> Table:
    """The table under a header, with its problems listed, for a caller that has more to check. A bad header raises."""
    BadInput.raise_if_any(faults(header, layout, options))
    body = gather(header, sieve, progress)
    columns = {header.headings[at]: cells for at, cells in body.columns.items()}
    for name, text in options.constants.items():
        if name in layout:
            columns[Heading(layout[name], name, name, "")] = Cells.constant(text, len(body.lines))
    table = Table(
        frame=pd.DataFrame(index=pd.Index(np.asarray(body.lines, dtype=np.int64), name="line")),
        headings={heading.column.name: heading for heading in columns},
        cells={heading.column.name: cells for heading, cells in columns.items()},
        warnings=body.warnings,
        problems=body.problems,
        sieved_out=body.sieved_out,
    )
    unused = [name for name in header.unknown if plain(name) not in options.columns and layout.names_in(name)]
    if unused and not layout.expects_others:
        table.warnings.append(say("Columns not used: {names}.", names=[quotable(name) for name in unused]))

    conventions = Conventions(header, {heading: cells.counts for heading, cells in columns.items()}, options)
    values = {heading: _convert(table, heading, conventions.of(heading)) for heading in columns}
    table.frame = pd.DataFrame({each.column.name: values[each] for each in columns}, table.frame.index, copy=False)
    table.warnings += conventions.warnings
    for heading, cell, cause in [*conventions.doubts, *_doubtful_units(table, conventions)]:
        cells = columns[heading]
        line = header.line if cell is None else body.lines[cells.numbers.index(cells.numbering[cell])]
        table.problems.append(Problem(cause, line=line, column=heading.written, value=as_written(cell or "")))
        table.faulty.update(body.lines)
    if layout.key:
        table.problems += repeated_rows(table.frame.drop(index=list(table.faulty)), layout.key)
    return table


def repeated_rows(frame: pd.DataFrame, key: tuple[str, ...]) -> Iterator[Problem]:
    """A problem for each row that repeats an earlier one in those of the key's columns that the frame has."""
    names = [name for name in key if name in frame]
    first_lines: dict[tuple[object, ...], int] = {}
    for line, *values in frame[names].itertuples() if names else ():
        if (first := first_lines.setdefault(tuple(values), line)) != line:
            what = [value for value in values if value]
            yield Problem(say("{what} is already on line {first}", what=what, first=first), line=line)


def _convert(table: Table, heading: Heading, convention: Convention) -> "pd.Series[Any]":
    column = heading.column
    cells = table.cells[column.name]
    values: list[Value] = []
    faulty: dict[Text, list[int]] = {}
    for code, cell in enumerate(cells.distinct):
        try:
            values.append(convert(column, cell, convention))
        except BadCell as bad:
            values.append(None)
            faulty.setdefault(bad.cause, []).append(code)
    for cause, codes in faulty.items():
        table.refuse(table.frame.index[np.isin(cells.codes, codes)], column.name, cause)
    if column.labels:
        spellings: dict[str, Value] = {}
        values = [value and spellings.setdefault(plain(str(value)), value) for value in values]
    distinct = pd.Series(values, dtype=_DTYPES.get(column.kind, "object"))
    return distinct.take(cells.codes).set_axis(table.frame.index)


def _doubtful_units(table: Table, conventions: Conventions) -> Iterator[tuple[Heading, None, Text]]:
    for name, heading in table.headings.items():
        if heading.column.least_median and not conventions.stated_unit(heading):
            values = table.frame[name].dropna()
            if len(values) and values.median() < heading.column.least_median:
                own, larger = list(heading.column.units)[:2]
                cause = say(
                    "the values are small for {own}, and the header names no unit; say which it is "
                    "(--unit {own} or --unit {larger})",
                    own=own,
                    larger=larger,
                )
                yield heading, None, cause
