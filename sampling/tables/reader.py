"""Reads one file into a typed table, or says everything that is wrong with it."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from sampling.language import Text, say
from sampling.tables.body import Cells, Part, Progress, Sieve, gather
from sampling.tables.cells import BadCell, Value, convert
from sampling.tables.conventions import Conventions, count_clues
from sampling.tables.grids import Cell, Grid, as_written, grids_of, open_file
from sampling.tables.header import Header, faults, find_header
from sampling.tables.layout import Heading, Kind, Layout, plain
from sampling.tables.options import ReadOptions
from sampling.tables.problems import BadInput, Problem, quotable
from sampling.tables.table import Table, repeated_rows

_DTYPES = {Kind.NUMBER: "float64", Kind.YEAR: "Int64", Kind.MONTH: "Int64"}


def read_table(path: Path, layout: Layout, options: ReadOptions | None = None) -> Table:
    """Read a CSV file or workbook. Raises `BadInput` with every problem, each with its line, column and value."""
    try:
        with open_file(path) as file:
            return read_grids(grids_of(file), layout, options or ReadOptions())
    except BadInput as bad:
        raise bad.within(str(path)) from None


def read_grids(grids: list[Grid], layout: Layout, options: ReadOptions) -> Table:
    (table,) = Scan(find_header(grids, layout, options), layout, options).tables()
    if table.frame.empty and not table.problems:
        raise BadInput(say("there are no rows under the header"))
    BadInput.raise_if_any(table.problems)
    return table


class Scan:
    """The rows under a header, put aside, with each column's conventions decided from the whole file.

    A bad header raises. Other problems are listed, for a caller that has more to check. Given `rows_a_part`, the rows
    come in several tables; a layout's `key` and `labels` then hold only within each.
    """

    def __init__(
        self,
        header: Header,
        layout: Layout,
        options: ReadOptions,
        sieve: Sieve | None = None,
        progress: Progress | None = None,
        rows_a_part: int | None = None,
    ) -> None:
        BadInput.raise_if_any(faults(header, layout, options))
        self.header, self.layout = header, layout
        self.body = gather(header, sieve, progress, rows_a_part)
        self.warnings, self.problems = self.body.warnings, self.body.problems
        self._constants = {
            Heading(layout[name], name, name, ""): text for name, text in options.constants.items() if name in layout
        }
        self.headings = {each.column.name: each for each in (*header.headings.values(), *self._constants)}
        unused = [name for name in header.unknown if plain(name) not in options.columns and layout.names_in(name)]
        if unused and not layout.expects_others:
            self.warnings.append(say("Columns not used: {names}.", names=[quotable(name) for name in unused]))

        clues: dict[Heading, Counter[Cell]] = {heading: Counter() for heading in self.headings.values()}
        for part in self.body.parts.read():
            for heading, cells in self._columns(part).items():
                count_clues(clues[heading], heading, cells.counts)
        conventions = Conventions(header, clues, options)
        self._conventions = {heading: conventions.of(heading) for heading in clues}
        self.warnings += conventions.warnings
        unstated = {heading: counts for heading, counts in clues.items() if not conventions.stated_unit(heading)}
        self._doubts = [*conventions.doubts, *self._doubtful_units(unstated)]
        for heading, cell, cause in self._doubts:
            line = header.line if cell is None else self._first_line(heading, cell)
            self.problems.append(Problem(cause, line=line, column=heading.written, value=as_written(cell or "")))

    def tables(self) -> Iterator[Table]:
        return map(self._table, self.body.parts.read())

    def _table(self, part: Part) -> Table:
        lines, columns = pd.Index(np.asarray(part.lines, dtype=np.int64), name="line"), self._columns(part)
        written = {heading.column.name: _by_row(cells.distinct, cells, lines) for heading, cells in columns.items()}
        table = Table(
            pd.DataFrame(), pd.DataFrame(written, lines, copy=False), self.headings, self.warnings, self.problems
        )
        values = {heading.column.name: self._converted(table, heading, cells) for heading, cells in columns.items()}
        table.frame = pd.DataFrame(values, lines, copy=False)
        if self._doubts:
            table.faulty.update(part.lines)
        if self.layout.key:
            table.problems += repeated_rows(table.frame.drop(index=list(table.faulty)), self.layout.key)
        return table

    def _columns(self, part: Part) -> dict[Heading, Cells]:
        constants = {heading: Cells.constant(text, len(part.lines)) for heading, text in self._constants.items()}
        return {self.header.headings[at]: cells for at, cells in part.columns.items()} | constants

    def _first_line(self, heading: Heading, cell: Cell) -> int:
        return next(
            part.lines[cells.numbers.index(cells.numbering[cell])]
            for part in self.body.parts.read()
            if cell in (cells := self._columns(part)[heading]).numbering
        )

    def _converted(self, table: Table, heading: Heading, cells: Cells) -> "pd.Series[Any]":
        column, convention, lines = heading.column, self._conventions[heading], table.cells.index
        values: list[Value] = []
        faulty: dict[Text, list[int]] = {}
        for code, cell in enumerate(cells.distinct):
            try:
                values.append(convert(column, cell, convention))
            except BadCell as bad:
                values.append(None)
                faulty.setdefault(bad.cause, []).append(code)
        for cause, codes in faulty.items():
            table.refuse(lines[np.isin(cells.codes, codes)], column.name, cause)
        if column.labels:
            spellings: dict[str, Value] = {}
            values = [value and spellings.setdefault(plain(str(value)), value) for value in values]
        return _by_row(values, cells, lines, _DTYPES.get(column.kind, "object"))

    def _doubtful_units(self, columns: dict[Heading, Counter[Cell]]) -> Iterator[tuple[Heading, None, Text]]:
        for heading, counts in columns.items():
            least = heading.column.least_median
            if least and self._is_mostly_below(least, heading, counts):
                own, larger = list(heading.column.units)[:2]
                cause = say(
                    "the values are small for {own}, and the header names no unit; say which it is "
                    "(--unit {own} or --unit {larger})",
                    own=own,
                    larger=larger,
                )
                yield heading, None, cause

    def _is_mostly_below(self, limit: float, heading: Heading, counts: Counter[Cell]) -> bool:
        """Half is enough, since a column in two units is as much in doubt."""
        below = others = 0
        for cell, count in counts.items():
            with suppress(BadCell):
                if isinstance(value := convert(heading.column, cell, self._conventions[heading]), float):
                    below, others = (below + count, others) if value < limit else (below, others + count)
        return below >= max(others, 1)


def _by_row(distinct: list[Any], cells: Cells, lines: "pd.Index[Any]", dtype: str = "object") -> "pd.Series[Any]":
    return pd.Series(distinct, dtype=dtype).take(cells.codes).set_axis(lines)
