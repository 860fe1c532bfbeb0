"""Tails by commercial grade: the weight packed in each, and the lengths of the lobsters that each holds."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from sampling.importers import columns
from sampling.importers.importer import Importer, Store
from sampling.importers.job import Job
from sampling.importers.records.parties import with_processors
from sampling.importers.sheet import Sheet, Values
from sampling.importers.tallies import classes
from sampling.importers.tallies.storing import store_tallies, stored_tallies, summed, tally_of
from sampling.language import Text, say, year_spans
from sampling.models import GradeLength, GradeWeight
from sampling.tables import BadInput, Column, Kind, Layout
from sampling.tables.layout import SPREAD, plain

_GRADE = re.compile(
    r"(?:tipo|grade)? ?([0-9]{1,2})(?:[.,]0+)?"
    r"(?: ?(?:oz)? ?(?:(\+|up|ou mais)|(?:-|–|/|a|to) ?([0-9]{1,2})))? ?(?:oz|oncas?)?"
)
_GRADE_COLUMN = columns.optional("grade", Kind.TEXT, say("Grade (oz)"), "tipo, tipo comercial, classificação, oz")


def grade_of(text: str) -> str | None:
    """“Tipo 05”, “10/12 oz” and “20 up” as “5”, “10-12” and “20+”."""
    match = _GRADE.fullmatch(re.sub(r"\(.*\)", "", plain(text)).strip())
    if not match or not int(match[1]) or (match[3] and int(match[3]) <= int(match[1])):
        return None
    return f"{int(match[1])}{'+' if match[2] else f'-{int(match[3])}' if match[3] else ''}"


def _layout(*others: Column, amount: Column, any_of: tuple[tuple[str, ...], ...]) -> Layout:
    """The grades are in a column, or along the header."""

    def column_for(header: str) -> Column | None:
        grade = grade_of(header)
        return replace(amount, name=f"grade {grade}", key=grade, title=Text.of(grade)) if grade else None

    return Layout((*others, columns.SIMULATED), any_of=(("grade", SPREAD), *any_of), spread=column_for)


_WEIGHTS = _layout(
    *(columns.YEAR, columns.MONTH, columns.STATE, columns.PROCESSOR, columns.SPECIES, _GRADE_COLUMN, columns.WEIGHT),
    amount=columns.WEIGHT,
    any_of=(("year", "month"), ("weight_kg", SPREAD)),
)
_KEYS = _layout(
    columns.needed(columns.SPECIES),
    _GRADE_COLUMN,
    *classes.COLUMNS,
    amount=classes.COLUMNS[-1],
    any_of=(classes.LENGTH_NAMES,),
)


def _graded(sheet: Sheet, amount: str) -> Iterator[Values]:
    """Each row once for each grade that it gives an amount of. With no column of amounts, a row counts as one."""
    spread = {name: heading.column.key for name, heading in sheet.table.headings.items() if heading.column.key}
    if spread and ("grade" in sheet or amount in sheet):
        raise BadInput(say("the grades are either in a column or along the header, not both"))
    if not spread:
        sheet.require("grade")
        is_stated = sheet["grade"].notna()
        sheet.recode("grade", grade_of)
        cause = say("a grade is a tail's weight in ounces, such as 5, 10-12 or 20+")
        sheet.refuse(is_stated & sheet["grade"].isna(), "grade", cause)
        if amount in sheet:
            sheet.require(amount)
    for row in sheet.values():
        for name, grade in spread.items() or [(amount, row["grade"])]:
            if (stated := row.get(name, 1.0)) is not None:
                yield row | {"grade": grade, amount: stated}


def _read_weights(job: Job) -> Store:
    sheet = job.read(_WEIGHTS)
    sheet.split_period()
    sheet.require("year")
    job.warn_if_no_unit(sheet, *(name for name in sheet.table.headings if name.startswith(("weight", "grade "))))

    def store() -> None:
        (packed,) = with_processors(job, [sheet])
        tallies = summed(tally_of(job, GradeWeight, row) for row in _graded(packed, "weight_kg"))
        # A year's figure and those of its months are two tellings of the same tails.
        periods: dict[tuple[Any, ...], set[int | None]] = {}
        for tally in tallies:
            periods.setdefault(_packer(tally), set()).add(tally.month)
        if any(None in months and len(months) > 1 for months in periods.values()):
            raise BadInput(say("the file has a year both whole and by month, which would count it twice"))

        places = {(tally.year, bool(tally.state or tally.processor_id)) for tally in tallies}
        if both := year_spans(year for year, is_placed in places if is_placed and (year, False) in places):
            job.warn(
                say("Rows of {years} that name no state were added to those that do. Remove any total.", years=both)
            )

        def replaces(old: GradeWeight) -> bool:
            months = periods.get(_packer(old), set())
            return bool(months) and (old.month in months or None in (old.month, *months))

        store_tallies(job, tallies, replaces)
        job.outcome.totals = {
            "tails_kg": round(sum(tally.weight_kg for tally in tallies), 3),
            "grades": len({tally.grade for tally in tallies}),
            "years": len({tally.year for tally in tallies}),
        }

    return store


def _packer(tally: GradeWeight) -> tuple[Any, ...]:
    return tally.simulated, tally.species_id, tally.year, tally.state, tally.processor_id


def _stored_weights(year: int | None) -> Iterator[dict[str, Any]]:
    return (
        row | {"processor": row["processor"] and row["processor"].name} for row in stored_tallies(GradeWeight, year)
    )


def _read_keys(job: Job) -> Store:
    sheet = job.read(_KEYS)
    classes.find_midpoints(job, sheet)
    if "grade" in sheet and "count" not in sheet:
        if sheet.header.unknown and not sheet.frame.duplicated(["grade", "length_mid_mm"]).any():
            raise BadInput(
                say("the table seems to be by class, but no column is known as its count; say which (--column)")
            )
        job.warn(say("With no column of counts, each row was taken as one lobster."))

    def store() -> None:
        tallies = summed(tally_of(job, GradeLength, row) for row in _graded(sheet, "count"))
        store_tallies(job, tallies)
        job.outcome.totals = {
            "specimens": round(sum(tally.count for tally in tallies), 3),
            "grades": len({tally.grade for tally in tallies}),
        }

    return store


WEIGHTS = Importer(
    "grades",
    say("Weight by commercial grade"),
    say("The weight of tails packed in each grade, by year or month and by state. Grade n is a tail of n ounces."),
    _WEIGHTS,
    _read_weights,
    options=("species", "unit"),
    stored_rows=_stored_weights,
)
KEYS = Importer(
    "grade-keys",
    say("Length keys of the grades"),
    say("The lengths of lobsters sampled from each grade, counted by class or one to a row."),
    _KEYS,
    _read_keys,
    options=("species", "unit"),
    stored_rows=lambda year: stored_tallies(GradeLength, year),
    only_read=classes.ONLY_READ,
)
