"""Guards the measured lobsters that a run read. A supplied table names no vessel, and is taken on trust."""

from datetime import date
from itertools import product

import pandas as pd
from django.db.models import Exists, OuterRef, Q
from django.utils import timezone

from assessment.inputs.records import StockRecords
from assessment.methods.method import SERIES
from assessment.methods.presenting.months import month_spans
from assessment.methods.reading.columns import has_lengths
from assessment.models import Run
from assessment.models.inputs import Source
from reports.disclosure import FEWEST_CONTRIBUTORS
from reports.disclosure.boats import too_few, unchanged_since, visits_of
from reports.disclosure.shown import Shown
from sampling.language import say, year_spans
from sampling.models import Landing, Measure, Sex, Specimen

#: The kinds of source that are measured lobsters.
FROM_RECORDS = ("lobsters", "catch-by-length")
_NOT_SHARES = ("month", "closed", "spawning", "moulting")


def guard_lobsters(shown: Shown) -> None:
    if (visits := _measured(shown.run)) is not None:
        _guard_years(shown, visits)
        _guard_months(shown, visits)


def years_of_few_vessels(run: Run) -> list[int]:
    visits = _measured(run)
    return [] if visits is None else too_few(visits, "year", _years(run, visits))


def refuse_few_vessels(shown: Shown) -> None:
    words = {"name": shown.run.analysis.title, "count": FEWEST_CONTRIBUTORS}
    shown.problems.append(
        say("{name} comes from fewer than {count} named vessels, and cannot be made public.", **words)
    )


def _guard_years(shown: Shown, visits: pd.DataFrame) -> None:
    pools_years = shown.method.quoted and shown.method.quoted.pools_years and not shown.method.gives_advice
    if too_few(visits, "all", [0]):
        refuse_few_vessels(shown)
    elif not pools_years and (thin := too_few(visits, "year", _years(shown.run, visits))):
        # Leaving out its row would not do: the estimate for all the years, less the other rows, gives it back.
        shown.problems.append(
            say(
                "{name}: the lobsters of {years} come from fewer than {count} named vessels. Narrow the analysis to "
                "other years, or leave it out of the report.",
                name=shown.run.analysis.title,
                years=year_spans(thin),
                count=FEWEST_CONTRIBUTORS,
            )
        )


def _guard_months(shown: Shown, visits: pd.DataFrame) -> None:
    with_shares = {
        int(row["month"] or 0): row
        for row in shown.result.tables.get("by_month", ())
        if any(value is not None for key, value in row.items() if key not in _NOT_SHARES)
    }
    if thin := too_few(visits, "month", with_shares):
        for row in (with_shares[month] for month in thin):
            row |= {key: None for key in row if key not in _NOT_SHARES}
        shown.result.estimates.pop("p", None)  # Of all the months together.
        shown.withhold(shown.run.analysis.title, month_spans(thin))


def _years(run: Run, visits: pd.DataFrame) -> set[int]:
    """Those of its measured lobsters. The visits alone would miss a year whose landings have all changed since."""
    inputs = run.snapshot.inputs
    samples = (rows for name, rows in inputs.tables.items() if name not in SERIES)
    years = {int(year) for rows in samples for row in rows if (year := row.get("year"))}
    for each in inputs.sources:
        if each.kind == "length-counts" and each.first_year and each.last_year:
            years -= set(range(each.first_year, each.last_year + 1))
    return years | set(visits["year"])


def _measured(run: Run) -> pd.DataFrame | None:
    """The landings whose lobsters it rests on, if it rests on any."""
    used = next((each for each in run.snapshot.outline.sources if each.kind in FROM_RECORDS and each.first_year), None)
    if used is None:
        return None
    analysis, records = run.analysis, StockRecords(run.analysis.stock)
    lobsters = Specimen.objects.filter(records.is_of_the_stock())
    if "breeding" in analysis.method.reads:
        lobsters = lobsters.filter(sex=Sex.FEMALE).exclude(reproductive_state=Specimen.State.NOT_EXAMINED)
    elif analysis.sex:
        lobsters = lobsters.filter(sex=analysis.sex)
    if any(map(has_lengths, analysis.method.inputs.values())):
        lobsters = lobsters.filter(_with_length(records, used))
    landings = unchanged_since(run, records.records(Landing)).filter(
        Exists(lobsters.filter(sample__landing=OuterRef("pk"))),
        landed_on__year__range=(used.first_year, used.last_year),
    )
    if gear := analysis.gear_kind or run.snapshot.outline.gear_taken:
        landings = landings.filter(gear__kind=gear)
    if months := analysis.month_numbers or run.settings.get("months") or run.settings.get("spawning_months"):
        landings = landings.filter(landed_on__month__in=months)
    return visits_of(landings)


def _with_length(records: StockRecords, used: Source) -> Q:
    """The lobsters whose cephalothorax length is known, or converts throughout those years. Others reach no table."""
    assert used.first_year and used.last_year
    ends = (date(used.first_year, 1, 1), min(date(used.last_year, 12, 31), timezone.localdate()))
    known = Q(cephalothorax_mm__isnull=False)
    for sex, given in product(Sex.values, Measure.values):
        if all(records.converter().chain(given, Measure.CEPHALOTHORAX, sex, day) for day in ends):
            known |= Q(sex=sex, **{f"{given}__isnull": False})
    return known
