"""Catch at age: a row for each year and age, or a grid with the ages or the years as columns."""

import re
from collections.abc import Iterator
from dataclasses import replace

from sampling.importers import columns
from sampling.importers.importer import Importer, Store
from sampling.importers.job import Job
from sampling.importers.sheet import Sheet, Values
from sampling.importers.tallies.storing import once_each, store_tallies, stored_tallies, tally_of
from sampling.language import Text, say
from sampling.models import CatchAtAge
from sampling.models.series import this_year
from sampling.tables import BadInput, Column, Kind, Layout
from sampling.tables.cells import FIRST_YEAR
from sampling.tables.layout import SPREAD, plain

_OLDEST = 60
_HEADER = re.compile(r"(?:idade|age)?[ _]?([0-9]{1,4}) ?\+? ?(?:anos?|years?)?")
_NUMBER = columns.optional(
    "number",
    Kind.NUMBER,
    say("Number caught"),
    "número, nº, n, indivíduos, número de indivíduos, numbers, count",
    units=columns.NUMBERS,
    at_least=0,
    at_most=1e12,
)


def _column_for(header: str) -> Column | None:
    if not (match := _HEADER.fullmatch(plain(header))):
        return None
    key = ("year" if int(match[1]) >= FIRST_YEAR else "age", int(match[1]))
    return replace(_NUMBER, name=f"number {match[1]}", key=key, title=Text.of(header))


LAYOUT = Layout(
    (
        columns.needed(columns.SPECIES),
        columns.YEAR,
        columns.optional(
            "age", Kind.NUMBER, say("Age"), "grupo de idade, age group", whole=True, at_least=0, at_most=_OLDEST
        ),
        _NUMBER,
        columns.SERIES,
        columns.SOURCE,
        columns.SIMULATED,
    ),
    any_of=(("year", "age"), ("number", SPREAD)),
    spread=_column_for,
)


def read(job: Job) -> Store:
    sheet = job.read(LAYOUT)
    numbers = _number_columns(job, sheet)
    sheet.refuse(sheet["year"].astype("Int64") >= this_year(), "year", say("this year is not over"))

    def tallies() -> Iterator[tuple[Values, CatchAtAge]]:
        for row in sheet.values():
            for name, place in numbers.items():
                if row[name] is None:
                    job.warn(say("Blank numbers were left out, not taken as zero."))
                else:
                    stated = row | place
                    yield row, tally_of(job, CatchAtAge, stated, number=row[name], age=int(stated["age"]))

    def store() -> None:
        rows = once_each(tallies(), "age" if "age" in sheet else "year")
        store_tallies(job, rows)
        job.outcome.totals = {
            "lobsters": round(sum(row.number for row in rows), 3),
            "years": len({row.year for row in rows}),
        }

    return store


def _number_columns(job: Job, sheet: Sheet) -> dict[str, dict[str, int]]:
    """Each column of numbers, with the age or the year that its header gives."""
    headings = {name: each for name, each in sheet.table.headings.items() if each.column.key}
    numbers: dict[str, dict[str, int]] = {name: dict([each.column.key]) for name, each in headings.items()}  # type: ignore[list-item]
    numbers = numbers or {"number": {}}
    for place in numbers.values():
        is_possible = place.get("year", 0) < this_year() and place.get("age", 0) <= _OLDEST
        if any((name in place) == (name in sheet) for name in ("year", "age")) or not is_possible:
            raise BadInput(say("the table needs past years and ages: both as columns, or one of them along the header"))
    for name in (name for name in ("year", "age") if name in sheet):
        sheet.require(name)
    if plus := [heading.written for heading in headings.values() if "+" in heading.written]:
        job.warn(say("“{column}” is stored as that age alone, though it holds older lobsters too.", column=plus[0]))
    return numbers


IMPORTER = Importer(
    "catch-at-age",
    say("Catch at age"),
    say(
        "Numbers caught: a row for each year and age, or a grid of the two. It replaces the stored years of its series."
    ),
    LAYOUT,
    read,
    options=("species", "series", "source", "unit"),
    stored_rows=lambda year: stored_tallies(CatchAtAge, year),
)
