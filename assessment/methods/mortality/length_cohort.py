"""Jones's cohort analysis, which works back from the largest class to the smallest."""

from typing import Annotated

import numpy as np
import pandas as pd
from pydantic import Field as Limits

from assessment.methods import plots
from assessment.methods.display import Field, Listing, Quantity, measured
from assessment.methods.drawing import ACCENT, RED, Canvas, Chart
from assessment.methods.findings import Estimates, Findings, as_fit, columns_of
from assessment.methods.intervals import Uncertain
from assessment.methods.lengths import frequency as freq
from assessment.methods.lengths.frequency import Frequency, GrowthRate, LengthSettings, Linf
from assessment.methods.method import Method, Tables
from assessment.methods.presentation import LENGTH_FIELD, MORTALITY, SPARRE, STEADY, YEAR_FIELD, Presentation
from assessment.methods.result import Estimate, NotEstimable, Result
from assessment.methods.settings import Label, MRange, MUncertainty, Positive, Rate, Seed, Uncertainty
from sampling.language import Text, say

NAME = "length-cohort"
_DRAWS = 1000
#: Pope's approximation holds while M times the years spent in a class is below about this.
_LONGEST_STEP = 0.3
#: This project's own threshold.
_NEAR_LINF = 0.85


class CohortSettings(LengthSettings):
    linf: Linf
    k: GrowthRate
    m: Annotated[Rate, Label(say("Natural mortality, M (per year)"))]
    terminal_f_z: Annotated[float, Limits(gt=0, lt=1), Label(say("F/Z of the last class"))] = 0.5
    open_from: Annotated[Positive | None, Label(say("Length in the last, open class"))] = None
    m_uncertainty: MUncertainty = 0.2
    m_range: MRange = None
    terminal_uncertainty: Annotated[Uncertainty, Label(say("Uncertainty of the last class's F (CV)"))] = 0.5
    seed: Seed = 1


def _fit(tables: Tables, settings: CohortSettings, found: Findings) -> None:
    lengths = freq.read_lengths(tables, settings, found, one_gear=False)
    whole = lengths.frequency().enough()
    freq.check_against_linf(whole, settings.linf, found)
    years = lengths.table["year"][lengths.table["count"] > 0].nunique() if "year" in lengths.table else 1
    if years > 1:
        found.notes.append(say("The table by length is for the mean catch of the {count} years.", count=years))
    catch = _closed(Frequency(whole.mids, whole.counts / years, whole.width), settings)
    found.notes.append(say("The last class holds every animal from {length:g} up.", length=float(catch.lower[-1])))
    found.estimates, classes = _analyse(catch, settings)
    found.table("by_length", classes)
    found.by_year(
        lengths.table,
        lambda rows: columns_of(_analyse(_closed(lengths.frequency(rows).enough(), settings), settings)[0]),
    )
    found.check(
        "last_class",
        say("The last class is clear of L∞"),
        catch.lower[-1] <= _NEAR_LINF * settings.linf,
        catch.lower[-1] / settings.linf,
        say("The last class begins well below L∞."),
        say("The last class begins near L∞, where ages are unsure, and that spoils every F. Give a lower “open_from”."),
    )
    steps = -settings.m / settings.k * np.diff(np.log(settings.linf - catch.lower))
    coarse = catch.counts[:-1][steps > _LONGEST_STEP].sum() / catch.total
    found.check(
        "class_width",
        say("Narrow enough classes"),
        coarse <= 0.1,
        coarse,
        say("Nearly all the catch is in classes that an animal soon grows through."),
        say(
            "{share:.0%} of the catch is in classes that take long to grow through. Use narrower ones.",
            share=float(coarse),
        ),
    )


def _closed(frequency: Frequency, settings: CohortSettings) -> Frequency:
    """The classes past `open_from`, or past L∞, join the one before them."""
    catch = frequency.trimmed()
    kept = int(((catch.lower < settings.linf) & (catch.lower <= (settings.open_from or np.inf))).sum())
    if kept < 3:
        raise NotEstimable(
            say("The animals fill fewer than {count} length classes. Measure a wider range of sizes.", count=3)
        )
    return Frequency(
        catch.mids[:kept], np.append(catch.counts[: kept - 1], catch.counts[kept - 1 :].sum()), catch.width
    )


def _analyse(catch: Frequency, settings: CohortSettings) -> tuple[Estimates, pd.DataFrame]:
    """The arrays have a row for each class, and a column for the stated values and then for each draw."""
    rng = np.random.default_rng(settings.seed)
    stated = (
        Uncertain(settings.m, settings.m_uncertainty, settings.m_range),
        Uncertain(settings.terminal_f_z / (1 - settings.terminal_f_z), settings.terminal_uncertainty),
    )
    m, f_m = (np.append(each.value, each.draws(rng, _DRAWS)) for each in stated)
    caught, ahead = catch.counts[:, None], settings.linf - catch.lower
    survivors = np.zeros((len(caught) + 1, len(m)))
    survivors[-2] = caught[-1] * (1 + f_m) / f_m
    for at in reversed(range(len(caught) - 1)):
        half_step = (ahead[at] / ahead[at + 1]) ** (m / 2 / settings.k)
        survivors[at] = (survivors[at + 1] * half_step + caught[at]) * half_step
    if not np.isfinite(survivors).all():
        raise NotEstimable(say("M is too high against K for any animal to reach the last class. Check both."))
    at_sea = (-np.diff(survivors, axis=0) - caught) / m
    peak = int(catch.counts.argmax())
    totals = {
        "f": caught[peak:].sum() / at_sea[peak:].sum(axis=0),
        "recruits": survivors[0],
        "at_sea": at_sea.sum(axis=0),
    }
    by_class = {"f": caught / at_sea, "survivors": survivors}
    rows = [
        {"length_mid": catch.mids[at], "count": catch.counts[at]}
        | columns_of({name: Estimate.with_draws(own[at, 0], own[at, 1:]) for name, own in by_class.items()})
        for at in range(len(caught))
    ]
    return {name: Estimate.with_draws(own[0], own[1:]) for name, own in totals.items()}, pd.DataFrame(rows)


def _read(result: Result, unit: Text) -> Text:
    classes = result.frame("by_length")
    return say(
        "From the fullest class up F averages {f:.2f} a year, against an M of {m:.3g}. It is highest at {length}.",
        f=result.estimates["f"].value,
        m=result.settings["m"],
        length=measured(float(classes["length_mid"].iloc[classes["f"].argmax()]), unit, "g"),
    )


def _draw_f(canvas: Canvas, result: Result) -> None:
    axes, rows = (
        plots.axes_of(canvas, say("Fishing mortality, F"), plots.LENGTH_LABEL, unit_on="x"),
        result.frame("by_length"),
    )
    axes.fill_between(rows["length_mid"], rows["f_lower"], rows["f_upper"], color=plots.PALE, linewidth=0)
    axes.plot(rows["length_mid"], rows["f"], color=ACCENT)
    axes.axhline(result.settings["m"], color=RED, linestyle="--", linewidth=1.2, label="M")
    axes.set_ylim(bottom=0)
    canvas.legend(axes)


def _draw_survivors(canvas: Canvas, result: Result) -> None:
    axes, rows = (
        plots.axes_of(canvas, say("Share of the recruits"), plots.LENGTH_LABEL, unit_on="x"),
        result.frame("by_length"),
    )
    shares = rows.assign(**{name: rows[name] / rows["survivors"][0] for name in ("survivors", "count")})
    plots.histogram(axes, shares, "survivors", label=canvas.word(say("Reach the class")))
    plots.histogram(axes, shares, color=ACCENT, label=canvas.word(say("Caught in it")))
    plots.in_percent(axes)
    canvas.legend(axes)


QUANTITIES = {
    "f": Quantity(say("Mean F, fullest class and up"), ".2f"),
    "recruits": Quantity(say("Animals that reach the first class"), ",.0f"),
    "at_sea": Quantity(say("Mean number in the sea"), ",.0f"),
}
_CAUGHT = Field("count", say("Number caught"), ",.0f")
_LISTINGS = {
    "by_year": Listing(say("By year"), (YEAR_FIELD, _CAUGHT, QUANTITIES["f"].field("f"))),
    "by_length": Listing(
        say("By length"),
        (
            LENGTH_FIELD,
            _CAUGHT,
            Field("f", Text.of("F"), ".3f", has_interval=True),
            Field("survivors", say("Reach the class"), ",.0f"),
        ),
    ),
}

METHOD = Method(
    name=NAME,
    version=1,
    title=say("Length cohort analysis"),
    topic=MORTALITY,
    inputs=freq.INPUTS,
    settings=CohortSettings,
    selectors=("sex", "years"),
    fit=as_fit(NAME, _fit),
    quantities=QUANTITIES,
    summarise=Presentation(_read, QUANTITIES, tuple(QUANTITIES), _LISTINGS),
    charts={
        "f": Chart(
            say("Fishing mortality by length"), say("The last classes follow the F/Z that was assumed."), _draw_f
        ),
        "survivors": Chart(
            say("The fate of the recruits"),
            say("Those that neither go on nor are caught die naturally."),
            _draw_survivors,
        ),
    },
    assumptions=(
        STEADY,
        say("The counts are the whole catch of a year, by every gear. From a sample, F holds but the numbers do not."),
        say("The intervals allow for the uncertainty of M and of the last class's F, and not for that of growth."),
    ),
    citations=(SPARRE,),
)
