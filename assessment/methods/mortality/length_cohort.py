"""Jones's cohort analysis, which works back from the largest class to the smallest."""

from typing import Annotated, NamedTuple

import numpy as np
import pandas as pd
import scipy

from assessment.methods.findings import Estimates, Findings, as_fit, columns_of
from assessment.methods.lengths import frequency as freq
from assessment.methods.lengths.frequency import Frequency, GrowthRate, LengthSettings, Linf
from assessment.methods.method import Method, Tables
from assessment.methods.mortality.rates import ONE_LINF
from assessment.methods.numerics.intervals import Uncertain
from assessment.methods.presenting import labels, plots
from assessment.methods.presenting.display import Field, Listing, Quantity, measured
from assessment.methods.presenting.drawing import ACCENT, RED, Canvas, Chart
from assessment.methods.presenting.summarising import LENGTH_FIELD, MORTALITY, SPARRE, STEADY, YEAR_FIELD, Presentation
from assessment.methods.result import Estimate, Floats, NotEstimable, Result
from assessment.methods.settings import Label, MRange, MUncertainty, Positive, Rate, Seed, Share, Uncertainty
from sampling.language import Text, say

NAME = "length-cohort"
_DRAWS, _F_M_RANGE = 1000, (0.01, 100)
#: Pope's approximation holds while M times the years spent in a class is below about this.
_LONGEST_STEP = 0.3
#: This project's own thresholds: for the last class, and for the factor by which its F may move the mean F.
_NEAR_LINF, _MOST_SWAY = 0.85, 1.5


class CohortSettings(LengthSettings):
    linf: Linf
    k: GrowthRate
    m: Annotated[Rate, labels.M]
    terminal_f_z: Annotated[
        Share | None,
        Label(
            say("F/Z of the last class"),
            say(
                "The share of the largest lobsters' deaths that fishing causes. With none given, their F is the mean "
                "of the fully caught classes."
            ),
        ),
    ] = None
    open_from: Annotated[
        Positive | None,
        Label(
            say("Length in the last, open class"),
            say("The class of this length, in mm, takes in every larger lobster."),
        ),
    ] = None
    m_uncertainty: MUncertainty = 0.2
    m_range: MRange = None
    terminal_uncertainty: Annotated[
        Uncertainty,
        Label(
            say("Uncertainty of the last class's F (CV)"),
            say("A coefficient of variation: 0.2 is 20%. The ranges of the results follow from it."),
            is_rare=True,
        ),
    ] = 0.5
    seed: Seed = 1


def _fit(tables: Tables, settings: CohortSettings, found: Findings) -> None:
    lengths = freq.read_lengths(tables, settings, found, one_gear=False)

    def catch_of(rows: pd.DataFrame) -> Frequency:
        """A raised catch may be in millions, and so cannot be too few."""
        own = lengths.frequency(rows)
        return own if own.is_raised else own.enough()

    whole = catch_of(lengths.table)
    freq.check_against_linf(whole, settings.linf, found)
    years = lengths.table["year"][lengths.table["count"] > 0].nunique() if "year" in lengths.table else 1
    if years > 1:
        found.notes.append(say("The table by length is for the mean catch of the {count} years.", count=years))
    mean = Frequency(whole.mids, whole.counts / years, whole.width)
    catch = _closed(mean, settings)
    found.notes.append(say("The last class holds every animal from {length:g} up.", length=float(catch.lower[-1])))
    found.estimates, classes = _analyse(mean, settings)
    found.table("by_length", classes)
    found.by_year(lengths.table, lambda rows: columns_of(_analyse(catch_of(rows), settings)[0]))
    if settings.terminal_f_z:
        _check_terminal(mean, settings.terminal_f_z, settings, found)
    else:
        found.notes.append(say("The last class's F is set equal to the mean F, for each year anew."))
    found.check(
        "last_class",
        say("Last class against L∞"),
        catch.lower[-1] <= _NEAR_LINF * settings.linf,
        catch.lower[-1] / settings.linf,
        say("The last class begins well below L∞."),
        say("The last class begins near L∞, where ages are unsure, and that spoils every F. Give a lower “open_from”."),
    )
    steps = -settings.m / settings.k * np.diff(np.log(settings.linf - catch.lower))
    coarse = catch.counts[:-1][steps > _LONGEST_STEP].sum() / catch.total
    found.check(
        "class_width",
        say("Width of the classes"),
        coarse <= 0.1,
        coarse,
        say("Nearly all the catch is in classes that an animal soon grows through."),
        say(
            "{share:.0%} of the catch is in classes that take long to grow through. Use narrower ones.",
            share=float(coarse),
        ),
    )


def _check_terminal(frequency: Frequency, f_z: float, settings: CohortSettings, found: Findings) -> None:
    low, high = _Cohort(frequency, settings).numbers(settings.m, np.array([0.5, 2]) * f_z / (1 - f_z)).mean_f.tolist()
    sway = say(
        "With half and twice the F assumed for the last class, the mean F is {low:.2f} and {high:.2f}.",
        low=low,
        high=high,
    )
    found.check(
        "terminal",
        say("F of the last class"),
        high <= _MOST_SWAY * low,
        high / low,
        sway,
        say(
            "{finding} The result rests on that guess: leave “terminal_f_z” out, or take it from a catch curve.",
            finding=sway,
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


class _Numbers(NamedTuple):
    #: By class: those that reach it in a year, and the mean number in the sea.
    survivors: Floats
    at_sea: Floats
    #: Of the exposed classes.
    mean_f: Floats


class _Cohort:
    """Its arrays have a row for each class, and a column for each pair of M and the last class's F/M."""

    def __init__(self, frequency: Frequency, settings: CohortSettings) -> None:
        self.catch, self.settings = _closed(frequency, settings), settings
        self.caught = self.catch.counts[:, None]
        #: From the fullest class up, without the last, whose F is not estimated.
        self.exposed = slice(int(frequency.trimmed().counts.argmax()), -1)
        if not self.caught[self.exposed].any():
            raise NotEstimable(
                say("The fullest class is in the last, open one. Raise “open_from”, or sample larger animals.")
            )

    def numbers(self, m: Floats | float, f_m: Floats) -> _Numbers:
        caught, ahead = self.caught, self.settings.linf - self.catch.lower
        survivors = np.zeros((len(caught) + 1, len(f_m)))
        survivors[-2] = caught[-1] * (1 + f_m) / f_m
        for at in reversed(range(len(caught) - 1)):
            half_step = (ahead[at] / ahead[at + 1]) ** (m / 2 / self.settings.k)
            survivors[at] = (survivors[at + 1] * half_step + caught[at]) * half_step
        if not np.isfinite(survivors).all():
            raise NotEstimable(say("M is too high against K for any animal to reach the last class. Check both."))
        at_sea = (-np.diff(survivors, axis=0) - caught) / m
        return _Numbers(survivors, at_sea, caught[self.exposed].sum() / at_sea[self.exposed].sum(axis=0))

    def tuned_f_m(self) -> float:
        """The last class's F/M that makes its F the mean F."""

        def excess(f_m: float) -> float:
            return float(self.numbers(self.settings.m, np.array([f_m])).mean_f[0] - f_m * self.settings.m)

        if not excess(_F_M_RANGE[0]) > 0 > excess(_F_M_RANGE[1]):
            raise NotEstimable(
                say("No F for the last class agrees with the others'. Check M and growth, or give “terminal_f_z”.")
            )
        return float(scipy.optimize.brentq(excess, *_F_M_RANGE))


def _analyse(frequency: Frequency, settings: CohortSettings) -> tuple[Estimates, pd.DataFrame]:
    """At the stated values, and then at each draw."""
    cohort, rng, f_z = _Cohort(frequency, settings), np.random.default_rng(settings.seed), settings.terminal_f_z
    stated = (
        Uncertain(settings.m, settings.m_uncertainty, settings.m_range),
        Uncertain(f_z / (1 - f_z) if f_z else cohort.tuned_f_m(), settings.terminal_uncertainty),
    )
    m, f_m = (np.append(each.value, each.draws(rng, _DRAWS)) for each in stated)
    survivors, at_sea, mean_f = cohort.numbers(m, f_m)
    totals = {"f": mean_f, "recruits": survivors[0], "at_sea": at_sea.sum(axis=0)}
    by_class = {"f": cohort.caught / at_sea, "survivors": survivors}
    rows = [
        {"length_mid": mid, "count": count}
        | columns_of({name: Estimate.with_draws(own[at, 0], own[at, 1:]) for name, own in by_class.items()})
        for at, (mid, count) in enumerate(zip(cohort.catch.mids, cohort.catch.counts, strict=True))
    ]
    return {name: Estimate.with_draws(own[0], own[1:]) for name, own in totals.items()}, pd.DataFrame(rows)


def _read(result: Result, unit: Text) -> Text:
    classes = result.frame("by_length")[:-1]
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
    reads=("lengths", "life-history"),
    sexes="each",
    selectors=("sex", "years"),
    fit=as_fit(NAME, _fit),
    quantities=QUANTITIES,
    summarise=Presentation(_read, QUANTITIES, tuple(QUANTITIES), _LISTINGS, grave=("linf", "terminal")),
    charts={
        "f": Chart(
            say("Fishing mortality by length"),
            say("The last classes follow what was assumed of the open one."),
            _draw_f,
        ),
        "survivors": Chart(
            say("The fate of the recruits"),
            say("Those that neither go on nor are caught die naturally."),
            _draw_survivors,
        ),
    },
    assumptions=(
        STEADY,
        ONE_LINF,
        say("The counts are the whole catch of a year, by every gear. From a sample, F holds but the numbers do not."),
        say("The intervals allow for the uncertainty of M and of the last class's F, and not for that of growth."),
    ),
    citations=(SPARRE,),
)
