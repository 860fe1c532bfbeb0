"""Annual catch, from a plain table or FAO FishStat's capture file."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import pandas as pd

from sampling.importers.annual import OF_A_SERIES, OPTIONS, WEIGHT_BASES, AnnualImport, stored_values
from sampling.importers.importer import Importer, Store
from sampling.importers.job import Job
from sampling.language import say, year_spans
from sampling.models import AnnualCatch, CatchSeries
from sampling.models.series import this_year
from sampling.tables import BadInput, Column, Kind, Layout, Problem, fold
from sampling.tables.columns import (
    CATCH,
    STATUS,
    TAIL_WEIGHT_NAMES,
    TONNES_PER_UNIT,
    UNIT,
    WHOLE_WEIGHT_NAMES,
    YEAR,
)
from sampling.tables.status import STANDINGS, UNKNOWN_STANDING, Standing

_AREA_NAMES = ("area code", "state", "estado", "uf", "region", "região")
LAYOUT = Layout(
    (
        YEAR,
        replace(CATCH, blank=True),
        UNIT,
        STATUS,
        *OF_A_SERIES,
        Column("area", Kind.TEXT, _AREA_NAMES, required=False, labels=True, title=say("Area")),
        Column("country", Kind.TEXT, ("país", "country un code"), required=False, title=say("Country")),
    )
)

_TOTAL = r"(sub)?total|(soma|sum|brasil|brazil|all|todas|todos)$"
_FAO = "FAO FishStat"
_FAO_TONNES_LIVE_WEIGHT = "q tlw"


def read(job: Job) -> Store:
    annual = AnnualImport(job, LAYOUT)
    return lambda: _store(annual)


def stored_rows(year: int | None) -> Iterator[dict[str, Any]]:
    for value, row in stored_values(AnnualCatch, year):
        status = say("partial") if not value.complete else say("estimated") if value.estimated else say("official")
        yield row | {"catch": value.tonnes, "unit": "t", "status": status}


def _store(job: AnnualImport) -> None:
    rows = job.rows
    rows["status"] = job.look_up("status", STANDINGS, UNKNOWN_STANDING)
    from_fao = rows["unit"].fillna("").map(fold) == _FAO_TONNES_LIVE_WEIGHT
    _convert_to_tonnes(job, from_fao)
    unknown = rows["catch"].isna() | ((rows["status"] == Standing.MISSING) & (rows["catch"] == 0))
    if "area" in job.table.headings:  # Without one of its areas, a year's sum would pass for the whole.
        unknown = unknown.groupby(_year_of_series(rows)).transform("any")
    job.skip_unknown(unknown)
    is_fao = bool(from_fao.all())
    _check_places(job, is_fao=is_fao)

    origin = _FAO if is_fao else ""
    totals: dict[str, list[float]] = {}
    for code, name, rows in job.by_series(fallback_name=origin, key=("area",)):
        series = job.series_named(CatchSeries, code, name)
        stored = {value.year: value.tonnes for value in series.values.all()} if series.pk else {}
        values = {
            int(year): _year_fields(rows[rows["year"] == year], stored.get(year)) for year in rows["year"].unique()
        }
        job.store(series, rows, values, usual_source=origin)
        totals.setdefault(code, []).extend(rows["tonnes"])
        if not series.weight_basis:
            job.outcome.warnings.append(
                say("“{name}” cannot be assessed until it has a weight basis; set one with --weight-basis.", name=name)
            )
    if partial := year_spans(job.rows["year"][_is_partial(job.rows)]):
        job.outcome.warnings.append(
            say("The catch of {years} is incomplete: it is kept, but not assessed.", years=partial)
        )
    job.outcome.totals = {"tonnes": {code: _sum(tonnes) for code, tonnes in totals.items()}}


def _year_of_series(rows: pd.DataFrame) -> list["pd.Series[Any]"]:
    """Groups together the rows that are one year's areas."""
    return [rows["species"], rows["series"].fillna(""), rows["year"]]


def _is_partial(rows: pd.DataFrame) -> "pd.Series[bool]":
    return (rows["year"] == this_year()) | (rows["status"] == Standing.PARTIAL)


def _year_fields(areas: pd.DataFrame, stored_tonnes: float | None) -> dict[str, Any]:
    tonnes = _sum(list(areas["tonnes"]))
    if tonnes == stored_tonnes and areas["status"].isna().all():
        return {}  # The file says nothing new, so what a scientist has marked stands.
    if (areas["status"] == Standing.PARTIAL).all():
        return {"tonnes": tonnes, "complete": False}
    is_estimated = bool((areas["status"] == Standing.ESTIMATED).any())
    return {"tonnes": tonnes, "estimated": is_estimated, "complete": not _is_partial(areas).any()}


def _sum(tonnes: list[float]) -> float:
    """To the gram, so that 280241 kg and 280.241 t are the same stored number."""
    return round(math.fsum(tonnes), 6)


def _convert_to_tonnes(job: AnnualImport, from_fao: "pd.Series[bool]") -> None:
    """Fill `tonnes` and `weight_basis` from whichever of the header, the columns and the options tells them."""
    rows, heading = job.rows, job.table.headings["catch"]
    unknown_unit = say("the unit must be t or kg")
    header_unit, header_basis = _split_unit(heading.unit)
    if heading.spelling in TONNES_PER_UNIT:
        header_unit = heading.spelling
    stated = {fold(unit) for unit in (header_unit, job.options.unit) if unit}
    if not stated <= TONNES_PER_UNIT.keys():
        raise BadInput(Problem(unknown_unit, column=heading.written, value=job.options.unit))
    factors = job.look_up("unit", TONNES_PER_UNIT, unknown_unit)
    whole_file = {TONNES_PER_UNIT[unit] for unit in stated}
    if whole_file and len(whole_file | set(factors.dropna())) > 1:
        raise BadInput(say("the header, the unit column and --unit do not agree on the unit"))
    if not whole_file and "unit" not in job.table.headings:
        job.outcome.warnings.append(
            say("The file states no unit, so the catch is read as tonnes; --unit changes that.")
        )
    elif not whole_file:
        job.refuse(rows["unit"].isna() & rows["catch"].notna(), "unit", say("a value is needed here"))
    rows["tonnes"] = rows["catch"] * factors.astype(float).fillna(whole_file.pop() if whole_file else 1)

    job.look_up_weight_basis()
    if heading.spelling in TAIL_WEIGHT_NAMES:
        header_basis = "tail"
    elif heading.spelling in WHOLE_WEIGHT_NAMES or (from_fao.any() and not header_basis):
        header_basis = "whole"
    if header_basis:
        contrary = rows["weight_basis"].notna() & (rows["weight_basis"] != header_basis)
        job.refuse(contrary, "weight_basis", say("this contradicts the header or the unit of the catch"))
        rows["weight_basis"] = header_basis


def _split_unit(written: str) -> tuple[str, str]:
    """The unit and the weight basis in a header's brackets, such as “t de cauda” or “tonnes, live weight”."""
    unit, _, rest = fold(written).partition(" ")
    basis = WEIGHT_BASES.get(rest.removeprefix("de ").removeprefix("of ").removeprefix("em "))
    return (unit, basis) if basis else (written, "")


def _check_places(job: AnnualImport, *, is_fao: bool) -> None:
    """Areas add up to a year's catch only if none overlaps another. FAO's do not; of others, only the user knows."""
    rows = job.rows
    if rows["country"].nunique() > 1:
        countries = list(rows["country"].unique()[:10])
        raise BadInput(say("the file covers several countries ({names}); keep only one", names=countries))
    areas = list(rows["area"].dropna().unique())
    if len(areas) < 2:
        return
    if not is_fao and not job.options.sum_areas:
        cause = say(
            "the file has several areas ({names}); if none overlaps or totals the others, add them up with --sum-areas",
            names=areas[:30],
        )
        raise BadInput(cause)
    job.outcome.warnings.append(say("Each year's catch is the sum over these areas: {names}.", names=areas[:30]))
    if is_fao:
        return
    years = rows["tonnes"].groupby(_year_of_series(rows))
    equals_the_rest = ((2 * rows["tonnes"] - years.transform("sum")).abs() < 0.002 * rows["tonnes"]) & (
        years.transform("size") > 2
    )
    is_total = equals_the_rest.groupby(rows["area"]).transform("all") | rows["area"].map(fold).str.match(_TOTAL)
    job.refuse(is_total, "area", say("this row looks like a total of the others, which would be counted twice"))
    for area in areas:
        if absent := year_spans(set(rows["year"]) - set(rows["year"][rows["area"] == area])):
            job.outcome.warnings.append(
                say("{area} has no row for {years}, and adds nothing there.", area=area, years=absent)
            )


IMPORTER = Importer(
    "catch",
    say("Annual catch"),
    say("A row for each year, with the catch in tonnes or kilograms; or FAO FishStat's capture file."),
    LAYOUT,
    read,
    options=(*OPTIONS, "sum_areas"),
    stored_rows=stored_rows,
    only_read=("area", "country"),
    rehearses=True,
)
