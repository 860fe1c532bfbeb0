"""Finds the header among titles and notes, and with it the file's separator or sheet."""

from dataclasses import dataclass
from itertools import islice

from sampling.language import say
from sampling.tables.grids import Cell, Grid, as_written
from sampling.tables.layout import Column, Heading, Layout, fold
from sampling.tables.problems import BadInput, Problem, quotable

_LINES_SEARCHED = 50


@dataclass(frozen=True)
class Header:
    grid: Grid
    line: int
    cells: list[Cell]
    #: The recognised cells, by position.
    headings: dict[int, Heading]
    missing: list[Column]

    @property
    def unknown(self) -> list[str]:
        return [as_written(cell) for at, cell in enumerate(self.cells) if cell != "" and at not in self.headings]


def find_header(grids: list[Grid], layout: Layout, sheet: str | None) -> Header:
    if sheet and grids[0].sheet:
        names = [grid.sheet for grid in grids]
        grids = [grid for grid in grids if fold(grid.sheet) == fold(sheet)]
        if not grids:
            raise BadInput(say("there is no sheet “{sheet}”; the workbook has: {names}", sheet=sheet, names=names))
    headers = [header for grid in grids if (header := _best_row(grid, layout))]
    if not headers:
        raise BadInput(say("the file is empty"))
    fitting = [header.grid.sheet for header in headers if header.grid.sheet and not header.missing]
    if len(fitting) > 1:
        raise BadInput(say("several sheets hold such a table ({names}); choose one with --sheet", names=fitting))
    header = max(headers, key=_merit)
    BadInput.raise_if_any(_faults(header))
    return header


def _best_row(grid: Grid, layout: Layout) -> Header | None:
    candidates = []
    for line, cells in islice((row for row in grid.rows() if any(row[1])), _LINES_SEARCHED):
        headings = {at: heading for at, cell in enumerate(cells) if (heading := layout.match(as_written(cell)))}
        found = {heading.column for heading in headings.values()}
        missing = [column for column in layout.columns if column.required and column not in found]
        candidates.append(Header(grid, line, cells, headings, missing))
        if not missing:
            break
    return max(candidates, key=_merit, default=None)


def _merit(header: Header) -> tuple[int, int, int]:
    return -len(header.missing), len(header.headings), len(header.unknown)


def _faults(header: Header) -> list[Problem]:
    problems = []
    for column in header.missing:
        cause = say(
            "there is no column “{name}” (also accepted: {aliases}); the header has: {found}",
            name=column.name,
            aliases=column.aliases[:3],
            found=[quotable(as_written(cell)) for cell in header.cells[:20]],
        )
        problems.append(Problem(cause, line=header.line))
    seen: dict[Column, Heading] = {}
    for heading in header.headings.values():
        if (first := seen.setdefault(heading.column, heading)) is not heading:
            cause = say("it means the same as column “{other}”; keep only one of them", other=first.written)
            problems.append(Problem(cause, line=header.line, column=heading.written))
        if heading.unit and not heading.column.takes_unit and fold(heading.unit) != "log":
            cause = say("this column holds plain numbers with no unit, such as 0.2 for 20%")
            problems.append(Problem(cause, line=header.line, column=heading.written))
    return problems
