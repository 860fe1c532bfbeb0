"""The length-converted catch curve: ln(count / time spent in the class) against the relative age at its midpoint."""

from typing import Annotated, Any

import numpy as np
import pandas as pd

from assessment.methods.findings import Findings, as_fit, columns_of
from assessment.methods.lengths import frequency as freq
from assessment.methods.lengths.frequency import Frequency, GrowthRate, LengthSettings, Linf
from assessment.methods.method import EVERY_SELECTOR, Method, Tables
from assessment.methods.mortality import rates, regression
from assessment.methods.presenting.display import Field, Listing
from assessment.methods.presenting.drawing import Canvas, Chart
from assessment.methods.presenting.summarising import (
    COUNT_FIELD,
    LENGTH_FIELD,
    MORTALITY,
    SPARRE,
    STEADY,
    YES_NO,
    Presentation,
)
from assessment.methods.result import NotEstimable, Result
from assessment.methods.settings import Label, Range
from sampling.language import say

NAME = "catch-curve"
#: This project's own thresholds: ages are unsure near L∞, and the log of a small count is biased.
_NEAR_LINF, _FEW = 0.9, 5


class LengthCurveSettings(LengthSettings):
    linf: Linf
    k: GrowthRate
    m: rates.NaturalMortality = None
    regression_lengths: Annotated[
        Range | None,
        Label(
            say("First and last class of the line"),
            say(
                "By midpoint, in mm. With none given, from the class after the peak, while classes have five lobsters"
                " and lie under 90% of L∞."
            ),
        ),
    ] = None


def _fit(tables: Tables, settings: LengthCurveSettings, found: Findings) -> None:
    lengths = freq.read_lengths(tables, settings, found)
    freq.check_against_linf(lengths.frequency().enough(), settings.linf, found)
    points = _points(lengths.frequency(), settings)
    z, line = regression.fit_line(points)
    rates.report(z, settings.m, found)
    regression.check_line(line.r_squared, found)
    found.table("points", points)
    first, last = points["length_mid"][points["used"] == 1].iloc[[0, -1]]
    if settings.regression_lengths:
        found.notes.append(say("The line was set to run from class {first:g} to {last:g}.", first=first, last=last))
        peak = points["length_mid"].iloc[points["log_number"].argmax()]
        found.check(
            "past_peak",
            say("Fully exposed animals"),
            first >= peak,
            first,
            say("The line starts at or after the peak."),
            say("The line starts before the peak, at class {peak:g}, so Z is too low.", peak=peak),
        )
    else:
        found.chosen["regression_lengths"] = [first, last]
        found.notes.append(
            say(
                "The points were chosen automatically, for each year anew: from the class after the peak until the "
                "animals become few or near L∞."
            )
        )

    def row_of(rows: pd.DataFrame) -> dict[str, Any]:
        own = _points(lengths.frequency(rows).enough(), settings)
        return columns_of(rates.rates(regression.fit_line(own)[0], settings.m)) | {"points": own["used"].sum()}

    found.by_year(lengths.table, row_of)


def _points(frequency: Frequency, settings: LengthCurveSettings) -> pd.DataFrame:
    """An empty class has no log, and one that reaches L∞ has no end."""
    classes = frequency.frame()[(frequency.counts > 0) & (frequency.upper < settings.linf)]
    if classes.empty:
        raise NotEstimable(say("No class lies wholly below L∞. Check it, or use narrower classes."))
    mids, half = classes["length_mid"], frequency.width / 2
    begins, ages, ends = (-np.log1p(-(mids + shift) / settings.linf) / settings.k for shift in (-half, 0, half))
    points = classes.assign(age=ages, log_number=np.log(classes["count"] / (ends - begins)))
    if limits := settings.regression_lengths:
        return points.assign(used=mids.between(limits[0] - 1e-9, limits[1] + 1e-9).astype(int))
    falling = points[(points.index > points["log_number"].idxmax()) & (mids <= _NEAR_LINF * settings.linf)]
    is_unbroken = falling.index - np.arange(len(falling)) == falling.index.min()
    count = max(((falling["count"] >= _FEW) & is_unbroken).cummin().sum(), regression.FEWEST_POINTS)
    return points.assign(used=points.index.isin(falling.index[:count]).astype(int))


def _draw(canvas: Canvas, result: Result) -> None:
    regression.draw(canvas, result.frame("points"), say("ln(count / time in the class)"), say("Relative age (years)"))


_POINTS = Listing(
    say("Points of the curve"),
    (
        LENGTH_FIELD,
        COUNT_FIELD,
        Field("age", say("Relative age (years)"), ".2f"),
        Field("log_number", say("ln(count / time in the class)"), ".2f"),
        Field("used", say("Used"), words=YES_NO),
    ),
    is_folded=True,
)

METHOD = Method(
    name=NAME,
    version=1,
    title=say("Catch curve from lengths"),
    topic=MORTALITY,
    inputs=freq.INPUTS,
    settings=LengthCurveSettings,
    reads=("lengths", "life-history"),
    sexes="each",
    comparable=("z",),
    selectors=EVERY_SELECTOR,
    fit=as_fit(NAME, _fit),
    quantities=rates.QUANTITIES,
    summarise=Presentation(
        rates.read,
        rates.QUANTITIES,
        tuple(rates.QUANTITIES),
        {"by_year": rates.by_year(regression.POINTS_FIELD), "points": _POINTS},
        grave=("linf", "past_peak", "precision", "above_m"),
    ),
    charts={
        "curve": Chart(
            say("Catch curve"),
            say(
                "All the years together. Z is the slope of the line, whose ends are labelled with their length classes."
            ),
            _draw,
        ),
        "years": rates.TREND,
    },
    assumptions=(STEADY, rates.FULLY_EXPOSED, rates.EXACT_M, rates.ONE_LINF),
    citations=(SPARRE,),
)
