"""The catch curve on age: the slope of ln(number) against age, within each year."""

from typing import Any

import numpy as np
import pandas as pd

from assessment.methods.findings import Findings, as_fit, columns_of
from assessment.methods.method import Method, Tables
from assessment.methods.mortality import ages, rates, regression
from assessment.methods.numerics.intervals import mean_of
from assessment.methods.presenting.drawing import Canvas, Chart
from assessment.methods.presenting.summarising import FONTELES, MORTALITY, STEADY, Presentation
from assessment.methods.reading import columns
from assessment.methods.result import Estimate, NotEstimable, Result
from sampling.language import say

NAME = "catch-curve-age"


def _fit(tables: Tables, settings: ages.AgeSettings, found: Findings) -> None:
    table = tables["ages"].sort_values([name for name in ("year", "age") if name in tables["ages"]])
    first, last = ages.ages_used(table, settings, found)
    is_used = table["age"].between(first, last) & (table["number"] > 0)
    table = table.assign(log_number=np.log(table["number"].where(table["number"] > 0)), used=is_used.astype(int))
    zs: list[Estimate] = []
    fits: list[float] = []
    failures: list[NotEstimable] = []

    def row_of(rows: pd.DataFrame) -> dict[str, Any]:
        try:
            z, line = regression.fit_line(rows)
        except NotEstimable as why:
            failures.append(why)
            raise
        zs.append(z)
        fits.append(line.r_squared)
        found.table("points", rows.dropna(subset="log_number"))
        return columns_of(rates.rates(z, settings.m)) | {"points": rows["used"].sum(), "r_squared": line.r_squared}

    if "year" in table:
        found.by_year(table, row_of)
    else:
        row_of(table)
    if not zs:
        raise failures[-1]
    if len(zs) > 1:
        found.notes.append(say("The overall Z is the mean of the years, and its interval comes from their spread."))
    rates.report(mean_of(np.array([z.value for z in zs])) if len(zs) > 1 else zs[0], settings.m, found)
    regression.check_line(min(fits), found)


def _draw(canvas: Canvas, result: Result) -> None:
    year = result.tables["points"][0].get("year")
    title = say("ln(number) in {year}", year=year) if year else say("ln(number)")
    regression.draw(canvas, result.frame("points"), title, say("Age (years)"))


METHOD = Method(
    name=NAME,
    version=1,
    title=say("Catch curve on age"),
    topic=MORTALITY,
    inputs=ages.inputs(columns.OPTIONAL_YEAR),
    settings=ages.AgeSettings,
    reads=("ages", "life-history"),
    comparable=("z",),
    selectors=("years",),
    fit=as_fit(NAME, _fit),
    quantities=rates.QUANTITIES,
    summarise=Presentation(
        rates.read,
        rates.QUANTITIES,
        tuple(rates.QUANTITIES),
        {"by_year": rates.by_year(regression.POINTS_FIELD)},
        grave=("past_peak", "precision", "above_m"),
    ),
    charts={
        "curve": Chart(say("Catch curve"), say("The latest year that has one. Z is the slope of the line."), _draw),
        "years": rates.TREND,
    },
    assumptions=(STEADY, rates.FULLY_EXPOSED, rates.SLICED, rates.EXACT_M),
    citations=(FONTELES,),
)
