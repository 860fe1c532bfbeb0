"""Finds the header among titles and notes, and with it the file's separator or sheet."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from sampling.language import Text, say
from sampling.tables import limits
from sampling.tables.grids import Cell, Grid, as_written
from sampling.tables.layout import SPREAD, Column, Heading, Layout, fold, plain
from sampling.tables.options import ReadOptions
from sampling.tables.problems import BadInput, Problem, quotable

_LINES_SEARCHED = 50
_PORTUGUESE_WORDS = re.compile(
    r"\b(data|dia|mes|ano|porto|especie|sexo|barco|embarcacao|petrecho|peso|comprimento|classe|saida|chegada)\b"
)


@dataclass(frozen=True)
class Header:
    grid: Grid
    line: int
    cells: list[Cell]
    #: The recognised cells, by position.
    headings: dict[int, Heading]
    missing: list[Column]
    #: The text above it.
    title: str

    @property
    def written(self) -> dict[int, str]:
        return {at: as_written(cell) for at, cell in enumerate(self.cells) if cell != ""}

    @property
    def unknown(self) -> list[str]:
        return [text for at, text in self.written.items() if at not in self.headings]

    @property
    def is_portuguese(self) -> bool:
        return any(_PORTUGUESE_WORDS.search(fold(text)) for text in self.written.values())


def find_header(grids: list[Grid], layout: Layout, options: ReadOptions) -> Header:
    """The row that looks most like the layout's header. `faults` tells whether it will do."""
    if options.sheet and grids[0].sheet:
        names = list(dict.fromkeys(grid.sheet for grid in grids))
        grids = [grid for grid in grids if fold(grid.sheet) == fold(options.sheet)]
        if not grids:
            cause = say("there is no sheet “{sheet}”; the workbook has: {names}", sheet=options.sheet, names=names)
            raise BadInput(cause)
    headers: list[Header] = []
    failures = []
    for grid in grids:
        try:
            headers += filter(None, [_best_row(grid, layout, options)])
        except BadInput as bad:  # Split at the wrong separator, a sound file can look broken.
            failures.append(bad)
    fitting = list(dict.fromkeys(header.grid.sheet for header in headers if not header.missing))
    if failures and not fitting:
        raise failures[0]
    if not headers:
        raise BadInput(say("the file is empty"))
    if len(fitting) > 1:
        raise BadInput(say("several sheets hold such a table ({names}); choose one with --sheet", names=fitting))
    return max(headers, key=_merit)


def faults(header: Header, layout: Layout, options: ReadOptions) -> Iterator[Problem]:
    for column in header.missing:
        cause = say(
            "there is no column “{name}” (also accepted: {aliases}); the header has: {found}",
            name=Text(pt=(column.title or Text.of(column.name)).pt, en=column.name),
            aliases=column.aliases[:3],
            found=[quotable(text) for text in islice(header.written.values(), 20)],
        )
        yield Problem(cause, line=header.line)
    seen: dict[str, Heading] = {}
    for heading in header.headings.values():
        if (first := seen.setdefault(heading.column.name, heading)) is not heading:
            cause = say("it means the same as column “{other}”; keep only one of them", other=first.written)
            yield Problem(cause, line=header.line, column=heading.written)
        if heading.unit and not heading.column.takes_unit and fold(heading.unit) != "log":
            cause = say("this column holds plain numbers with no unit, such as 0.2 for 20%")
            yield Problem(cause, line=header.line, column=heading.written)
        if heading.column.name in options.constants:
            cause = say("the file has this column, so it cannot also be given one value for every row")
            yield Problem(cause, line=header.line, column=heading.written)


def _best_row(grid: Grid, layout: Layout, options: ReadOptions) -> Header | None:
    candidates: list[Header] = []
    for line, cells in islice((row for row in grid.rows() if any(row[1])), _LINES_SEARCHED):
        limits.require_columns(len(cells) - cells.count(""))
        texts = enumerate(map(as_written, cells))
        headings = {at: heading for at, text in texts if text and (heading := _recognise(text, layout, options))}
        found = {SPREAD if each.column.key is not None else each.column.name for each in headings.values()}
        title = " ".join(text for above in candidates[:5] for text in above.written.values())
        candidates.append(Header(grid, line, cells, headings, layout.missing({*found, *options.constants}), title))
        if headings and not candidates[-1].missing:
            break
    return max(candidates, key=_merit, default=None)


def _recognise(text: str, layout: Layout, options: ReadOptions) -> Heading | None:
    name = options.columns.get(plain(text))
    if name == "":
        return None
    return layout[name].heading(text) if name and name in layout else layout.match(text)


def _merit(header: Header) -> tuple[int, int, int]:
    named = sum(heading.column.key is None for heading in header.headings.values())
    return -len(header.missing), named, len(header.written)
