"""Length frequencies: a row for each date and class, or a row for each class and a column for each date."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date

from django.utils import timezone

from sampling.importers import columns
from sampling.importers.importer import Importer, Store
from sampling.importers.job import Job
from sampling.importers.sheet import Sheet, Values
from sampling.importers.tallies import classes
from sampling.importers.tallies.storing import once_each, store_tallies, stored_tallies, tally_of
from sampling.language import Text, say
from sampling.models import LengthCount, Sex
from sampling.tables import BadInput, Column, Layout, Problem
from sampling.tables.cells import FIRST_YEAR
from sampling.tables.conventions import Conventions
from sampling.tables.dates import Order, parse_date, parse_month
from sampling.tables.grids import Cell, as_written
from sampling.tables.layout import SPREAD, Heading

Period = dict[str, int | None]


def _column_for(header: str) -> Column | None:
    """Whatever looks like a date is taken, so that a mistyped one is refused and not left out."""
    if not (header[0].isdigit() or parse_month(header, "day-first")):
        return None
    return replace(classes.COLUMNS[-1], name=f"count {header}", key=header, title=Text.of(header), units={})


LAYOUT = Layout(
    (
        columns.needed(columns.SPECIES),
        columns.YEAR,
        columns.MONTH,
        columns.DAY,
        columns.DATE,
        columns.PORT,
        columns.GEAR,
        columns.SEX,
        *classes.COLUMNS,
        columns.SERIES,
        columns.SOURCE,
        columns.SIMULATED,
    ),
    any_of=(classes.LENGTH_NAMES, ("count", SPREAD), ("date", "year", "month", SPREAD)),
    spread=_column_for,
)


def read(job: Job) -> Store:
    sheet = job.read(LAYOUT)
    classes.find_midpoints(job, sheet)
    sheet.default("sex", Sex.UNKNOWN.value)
    periods = _periods_in_header(job, sheet)
    if not periods:
        sheet.split_period()
        sheet.require("year")
        sheet.require("count")

    def counts() -> Iterator[tuple[Values, LengthCount]]:
        for row in sheet.values():
            for name, period in periods.items() or [("count", {})]:
                if row[name] is not None:
                    yield row, tally_of(job, LengthCount, row, count=row[name], **period)

    def store() -> None:
        tallies = once_each(counts(), next(name for name in classes.LENGTH_NAMES if name in sheet.table.headings))
        store_tallies(job, tallies, _overlapping(tallies))
        lobsters = sum(tally.count for tally in tallies)
        mean = sum(tally.count * tally.length_mid_mm for tally in tallies) / lobsters if lobsters else None
        job.outcome.totals = {
            "specimens": round(lobsters, 3),
            "dates": len({(tally.year, tally.month, tally.day) for tally in tallies}),
            "mean_length_mm": mean and round(mean, 4),
        }

    return store


def _overlapping(tallies: list[LengthCount]) -> Callable[[LengthCount], bool]:
    """A year's frequency and those of its months or days are two tellings of the same lobsters."""

    def periods(row: LengthCount) -> list[tuple[object, ...]]:
        """Its own, and those that hold it."""
        group = (row.simulated, row.series, row.species_id, row.port_id, row.gear_id, row.sex, row.measure, row.year)
        return [(*group, row.month, row.day), (*group, row.month, None), (*group, None, None)]

    own, holding = {periods(row)[0] for row in tallies}, {period for row in tallies for period in periods(row)}
    return lambda old: periods(old)[0] in holding or not own.isdisjoint(periods(old))


def _periods_in_header(job: Job, sheet: Sheet) -> dict[str, Period]:
    """The header's dates share one convention, as those of a column do."""
    header = sheet.header
    cells = {each.column.name: header.cells[at] for at, each in header.headings.items() if each.column.key}
    if cells and (others := [name for name in ("date", "year", "month", "day", "count") if name in sheet]):
        raise BadInput(say("the header has dates, so the file cannot also have these columns: {names}", names=others))
    dates = Heading(columns.DATE, as_written(next(iter(cells.values()), "")), "", "")
    conventions = Conventions(header, {dates: Counter(cells.values())}, job.read_options)
    order = conventions.of(dates).order
    job.outcome.warnings += conventions.warnings
    problems = [Problem(cause, line=header.line, value=as_written(cell or "")) for _, cell, cause in conventions.doubts]
    periods = {}
    for name, cell in cells.items():
        if period := _period(cell, order):
            periods[name] = period
        else:
            cause = say("this is not a past date, month or year")
            problems.append(Problem(cause, line=header.line, value=as_written(cell)))
    BadInput.raise_if_any(problems)
    return periods


def _period(cell: Cell, order: Order) -> Period | None:
    year: int | None
    year, month, day = None, None, None
    if re.fullmatch("[0-9]{4}", as_written(cell)):
        year = int(as_written(cell))
    elif whole := parse_date(cell, order):
        year, month, day = whole.year, whole.month, whole.day
    elif part := parse_month(cell, order):
        year, month = part
    is_past = year and year >= FIRST_YEAR and date(year, month or 1, day or 1) <= timezone.localdate()
    return {"year": year, "month": month, "day": day} if is_past else None


IMPORTER = Importer(
    "lengths",
    say("Length frequencies"),
    say(
        "Lobsters counted by length class: a row for each date and class, or a column for each date. "
        "It replaces what is stored for the same series, species, date, port, gear and sex."
    ),
    LAYOUT,
    read,
    options=("species", "series", "source", "unit"),
    stored_rows=lambda year: stored_tallies(LengthCount, year),
    only_read=("date", *classes.ONLY_READ),
)
