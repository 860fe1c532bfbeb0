"""Beverton and Holt's Z = K (L∞ − mean) / (mean − L′), from the animals of length L′ or more."""

from typing import Annotated, Any

import numpy as np
import pandas as pd

from assessment.methods.findings import Estimates, Findings, as_fit, columns_of
from assessment.methods.lengths import frequency as freq
from assessment.methods.lengths.frequency import Frequency, GrowthRate, LengthSettings, Linf
from assessment.methods.method import EVERY_SELECTOR, Method, Tables
from assessment.methods.mortality import rates
from assessment.methods.presenting import plots
from assessment.methods.presenting.display import Quantity
from assessment.methods.presenting.drawing import ACCENT, INK, Canvas, Chart
from assessment.methods.presenting.summarising import INDEPENDENT, MORTALITY, SPARRE, STEADY, Presentation
from assessment.methods.result import NotEstimable, Result
from assessment.methods.settings import Label, Positive
from sampling.language import Text, say

NAME = "mean-length-z"


class MeanLengthSettings(LengthSettings):
    linf: Linf
    k: GrowthRate
    m: rates.NaturalMortality = None
    full_selection_length: Annotated[
        Positive | None,
        Label(
            say("Length of full selection, L′"),
            say("Only lobsters from this length up count, in mm. With none given, the end of the fullest class."),
        ),
    ] = None


def _fit(tables: Tables, settings: MeanLengthSettings, found: Findings) -> None:
    lengths = freq.read_lengths(tables, settings, found)
    whole = lengths.frequency().enough()
    freq.check_against_linf(whole, settings.linf, found)
    peak = whole.counts.argmax()
    start = found.chosen["full_selection_length"] = settings.full_selection_length or float(whole.upper[peak])
    found.estimates = _estimates(whole, start, settings)
    rates.report(found.estimates["z"], settings.m, found)
    found.check(
        "past_peak",
        say("Fully exposed animals"),
        start >= whole.lower[peak] - 1e-9,
        start,
        say("L′ is in or after the fullest class."),
        say("L′ is before the fullest class, {peak:g}, so Z is too low.", peak=float(whole.mids[peak])),
    )

    def row_of(rows: pd.DataFrame) -> dict[str, Any]:
        own = lengths.frequency(rows)
        if settings.full_selection_length is None and _still_rises(own, start):
            raise NotEstimable(say("The numbers still rise past L′, so Z would be too low. Give a higher L′."))
        return columns_of(_estimates(own, start, settings))

    found.by_year(lengths.table, row_of)
    found.table("by_length", whole.trimmed().frame())


def _still_rises(frequency: Frequency, start: float) -> bool:
    """Whether a class is fuller than the first above L′ by more than chance would make it."""
    counts = frequency.counts[frequency.shares_below(start) < 1]
    return bool(len(counts) and counts.max() - counts[0] > 2 * (counts.max() + counts[0]) ** 0.5)


def _estimates(frequency: Frequency, start: float, settings: MeanLengthSettings) -> Estimates:
    kept = 1 - frequency.shares_below(start)
    exposed = Frequency(frequency.upper - kept * frequency.width / 2, kept * frequency.counts, frequency.width)
    if exposed.total < freq.FEWEST_ANIMALS or np.count_nonzero(exposed.counts) < 2:
        raise NotEstimable(
            say(
                "It takes {count} animals above L′, in two classes or more. Measure more large ones.",
                count=freq.FEWEST_ANIMALS,
            )
        )
    mean = exposed.mean
    if mean.value >= settings.linf:
        raise NotEstimable(say("The mean length is not below L∞. Check L∞ and L′."))
    z = mean.mapped(lambda length: settings.k * max(settings.linf - length, 0) / max(length - start, 1e-9))
    return rates.rates(z, settings.m) | {"mean_length": mean}


def _draw(canvas: Canvas, result: Result) -> None:
    axes = plots.axes_of(canvas, say("Lobsters"), plots.LENGTH_LABEL, unit_on="x")
    plots.histogram(axes, result.frame("by_length"))
    axes.axvline(result.settings["full_selection_length"], color=INK, linestyle=":", label=canvas.word(Text.of("L′")))
    axes.axvline(
        result.estimates["mean_length"].value, color=ACCENT, label=canvas.word(QUANTITIES["mean_length"].label)
    )
    canvas.legend(axes)


QUANTITIES = rates.QUANTITIES | {"mean_length": Quantity(say("Mean length above L′"), "four", has_unit=True)}
_BY_YEAR = rates.by_year(QUANTITIES["mean_length"].field("mean_length", has_interval=False))

METHOD = Method(
    name=NAME,
    version=1,
    title=say("Mortality from mean length"),
    topic=MORTALITY,
    inputs=freq.INPUTS,
    settings=MeanLengthSettings,
    reads=("lengths", "life-history"),
    sexes="each",
    comparable=("z",),
    selectors=EVERY_SELECTOR,
    fit=as_fit(NAME, _fit),
    quantities=QUANTITIES,
    summarise=Presentation(
        rates.read,
        QUANTITIES,
        ("z", "f", "exploitation_rate", "mean_length"),
        {"by_year": _BY_YEAR},
        grave=("linf", "past_peak", "precision", "above_m"),
    ),
    charts={
        "lengths": Chart(
            say("Lengths in the catch"), say("The nearer the mean is to L′, the higher the mortality."), _draw
        ),
        "years": rates.TREND,
    },
    assumptions=(STEADY, rates.FULLY_EXPOSED, rates.EXACT_M, rates.ONE_LINF, INDEPENDENT),
    citations=(SPARRE,),
)
