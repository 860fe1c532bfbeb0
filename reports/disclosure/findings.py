"""What the public may see of a run on measured lobsters. A supplied table names no vessel, and is taken on trust."""

from typing import Any

import pandas as pd
from django.db.models import Exists, OuterRef

from assessment.inputs.records import StockRecords
from assessment.methods.presenting.months import month_spans
from assessment.methods.result import Result
from assessment.models import Run
from reports.disclosure import FEWEST_CONTRIBUTORS
from reports.disclosure.boats import too_few, unchanged_since, visits_of
from reports.disclosure.shown import Shown
from sampling.language import say, year_spans
from sampling.models import Landing, Sex, Specimen

#: Finer tables, such as counts by length or by gear, can rest on one boat.
_GIVEN_OUT = ("by_year", "by_month", "ogive", "optimal")
#: The kinds of source that are measured lobsters.
_FROM_RECORDS = ("lobsters", "catch-by-length")
_OF_EXAMINED_FEMALES = ("maturity", "spawning-season")
_NOT_SHARES = ("month", "closed", "spawning", "moulting")


def shown_finding(run: Run) -> Shown:
    assert run.result, "only a run with estimates can be approved"
    shown, name = Shown(run, _coarse(run.result), _GIVEN_OUT), run.analysis.title
    if (visits := _measured(run)) is None:
        return shown
    words = {"name": name, "count": FEWEST_CONTRIBUTORS}
    if too_few(visits, "all", [0]):
        shown.problems.append(
            say("{name} comes from fewer than {count} named vessels, and cannot be made public.", **words)
        )
    elif {"by_year", "by_period"} & set(run.result.tables) and (thin := too_few(visits, "year", _years(run, visits))):
        # Leaving out its row would not do: the estimate for all the years, less the other rows, gives it back.
        shown.problems.append(
            say(
                "{name}: the lobsters of {years} come from fewer than {count} named vessels. Narrow the analysis to "
                "other years, or leave it out of the report.",
                years=year_spans(thin),
                **words,
            )
        )
    with_shares = {
        int(row["month"] or 0): row
        for row in shown.result.tables.get("by_month", ())
        if any(value is not None for key, value in row.items() if key not in _NOT_SHARES)
    }
    if thin := too_few(visits, "month", with_shares):
        for row in (with_shares[month] for month in thin):
            row |= {key: None for key in row if key not in _NOT_SHARES}
        del shown.result.estimates["p"]  # Of all the months together.
        shown.withhold(name, month_spans(thin))
    return shown


def _years(run: Run, visits: pd.DataFrame) -> set[int]:
    """Those of its measured lobsters. The visits alone would miss a year whose landings have all changed since."""
    inputs = run.snapshot.inputs
    years = {int(year) for rows in inputs.tables.values() for row in rows if (year := row.get("year"))}
    for each in inputs.sources:
        if each.kind == "length-counts" and each.first_year and each.last_year:
            years -= set(range(each.first_year, each.last_year + 1))
    return years | set(visits["year"])


def _coarse(result: Result) -> Result:
    """Rounded, and without counts. An exact interval gives its sample's size, and two reports' sizes one landing's."""

    def rounded(values: dict[str, Any], is_p: bool = False) -> dict[str, Any]:
        return {
            key: (float(f"{x:.3g}") if is_p or abs(x) >= 1 else round(x, 2)) if isinstance(x, float) else x
            for key, x in values.items()
            if key not in ("count", "females")
        }

    estimates = {
        name: each.model_copy(update=rounded(each.model_dump(), name.rpartition("_")[2] == "p"))
        for name, each in result.estimates.items()
    }
    tables = {
        name: rows if name == "ogive" else [*map(rounded, rows)]
        for name in _GIVEN_OUT
        if (rows := result.tables.get(name))
    }
    checks = [check.model_copy(update={"value": None, "message": check.title}) for check in result.checks]
    return result.model_copy(update={"estimates": estimates, "tables": tables, "checks": checks})


def _measured(run: Run) -> pd.DataFrame | None:
    """The landings whose lobsters it rests on, if it rests on any."""
    used = next((each for each in run.snapshot.outline.sources if each.kind in _FROM_RECORDS and each.first_year), None)
    if used is None:
        return None
    analysis, records = run.analysis, StockRecords(run.analysis.stock)
    lobsters = Specimen.objects.filter(records.is_of_the_stock())
    if analysis.method_name in _OF_EXAMINED_FEMALES:
        lobsters = lobsters.filter(sex=Sex.FEMALE).exclude(reproductive_state=Specimen.State.NOT_EXAMINED)
    elif analysis.sex:
        lobsters = lobsters.filter(sex=analysis.sex)
    landings = unchanged_since(run, records.records(Landing)).filter(
        Exists(lobsters.filter(sample__landing=OuterRef("pk"))),
        landed_on__year__range=(used.first_year, used.last_year),
    )
    if gear := analysis.gear_kind or run.snapshot.outline.gear_taken:
        landings = landings.filter(gear__kind=gear)
    if months := analysis.month_numbers or run.settings.get("months") or run.settings.get("spawning_months"):
        landings = landings.filter(landed_on__month__in=months)
    return visits_of(landings)
