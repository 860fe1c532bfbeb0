"""Fabens's method: the length gained is (L∞ − length at release) (1 − exp(−K · years at large)).

An animal that is large at release tends to have a large L∞ of its own, which biases that fit. Wang's remedy lets L∞
rise with the length at release, at the cost of precision.
"""

from collections.abc import Callable
from typing import Annotated

import numpy as np

from assessment.methods.findings import Estimates, Findings, as_fit
from assessment.methods.growth import common, curve
from assessment.methods.method import Method, Tables
from assessment.methods.numerics.intervals import Line
from assessment.methods.numerics.separable import Separable
from assessment.methods.presenting import plots
from assessment.methods.presenting.drawing import ACCENT, MUTED, Canvas, Chart
from assessment.methods.presenting.summarising import GROWTH, THESIS, Presentation
from assessment.methods.reading import columns
from assessment.methods.reading.selection import SelectionSettings, complete, select
from assessment.methods.result import Floats, NotEstimable, Result
from assessment.methods.settings import Label
from sampling.language import Text, say
from sampling.tables import Column, Kind, Layout

NAME = "growth-tags"
#: This project's own threshold.
_MOST_BIAS = 0.05
_MEASURED = ["length_release", "length_recapture", "years_at_large"]
INPUTS = {
    "tags": Layout(
        (
            columns.length("length_release", "release length, L1, comprimento na soltura, comprimento na marcação"),
            columns.length("length_recapture", "recapture length, L2, comprimento na recaptura", blank=True),
            columns.duration(
                "years_at_large", "time at large, anos em liberdade, tempo em liberdade", at_most=50, blank=True
            ),
            Column("tag", Kind.TEXT, ("marca", "etiqueta"), required=False, blank=True),
            columns.SEX,
            columns.MEASURE,
        )
    )
}


class TagSettings(SelectionSettings):
    individual_linf: Annotated[
        bool,
        Label(
            say("Allow each animal its own L∞"),
            say("Wang's method in place of Fabens's: less biased when animals differ, and less precise."),
        ),
    ] = False
    reach: common.Reach = None


def _fit(tables: Tables, settings: TagSettings, found: Findings) -> None:
    tags = complete(select("tags", tables["tags"], settings, found), _MEASURED, found)
    released, recaptured, years = tags[_MEASURED].to_numpy(float).T

    def fit(individual_linf: bool) -> tuple[Separable, Estimates]:
        terms = np.column_stack([np.ones(len(tags)), released - released.mean()][: 1 + individual_linf])
        return curve.fit_curve(
            recaptured, years, lambda k: (released * np.exp(-k * years), curve.gain(k, years)[:, None] * terms)
        )

    fitted, found.estimates = fit(settings.individual_linf)
    residuals = fitted.residuals
    if not settings.individual_linf:
        _check_individuals(_implied_bias(released, years, residuals, found.estimates), lambda: fit(True)[1], found)
    common.check_precision(found)
    curve.check_rate(found)
    common.check_reach(np.append(released, recaptured), settings.reach, found)
    curve.check_outliers(residuals, list(tags.get("tag", tags.index)), found)
    found.table("tags", tags[_MEASURED].assign(residual=residuals))


def _implied_bias(released: Floats, years: Floats, residuals: Floats, estimates: Estimates) -> float:
    """The share by which K is too low, if the scatter that grows with time at large is all from animals' own L∞."""
    grown = np.expm1(-estimates["k"].value * years) ** 2
    if np.ptp(grown) < 0.01 * grown.max():
        return 0
    variance = Line.through(grown, residuals**2).slope
    is_clear = (variance.lower or 0) > 0 and np.ptp(released) > 0
    return float(variance.value * released.mean() / estimates["linf"].value / released.var()) if is_clear else 0


def _check_individuals(bias: float, refit: Callable[[], Estimates], found: Findings) -> None:
    """Where they matter, the intervals are widened to hold those of the fit that allows for them."""
    message = say("The animals seem to differ in their own L∞, which makes this L∞ too high and K too low.")
    if bias > _MOST_BIAS:
        try:
            other = refit()
        except NotEstimable:
            advice = say("The intervals do not allow for it. Add recaptures after both short and long times.")
        else:
            found.estimates = {name: each.holding(other[name]) for name, each in found.estimates.items()}
            advice = say(
                "Allowing for it gives L∞ {linf:four} and K {k:amount}, and the intervals are widened to hold that "
                "fit's. The setting “individual_linf” takes it.",
                linf=other["linf"].value,
                k=other["k"].value,
            )
        message = Text.joined([message, advice])
    good = say("Differences among the animals do not visibly bias the curve.")
    found.check("individuals", say("Differences among animals"), bias <= _MOST_BIAS, bias, good, message)


def _draw_gains(canvas: Canvas, result: Result) -> None:
    axes = plots.axes_of(canvas, say("Length gained in a year"), say("Length at release"), unit_on="xy")
    tags, linf, k = result.frame("tags"), result.estimates["linf"].value, result.estimates["k"].value
    tags = tags[tags["years_at_large"] >= min(0.25, tags["years_at_large"].max())]
    yearly = (tags["length_recapture"] - tags["length_release"]) * np.expm1(-k) / np.expm1(-k * tags["years_at_large"])
    plots.dots(axes, tags["length_release"], yearly)
    ends = np.array([tags["length_release"].min(), max(linf, tags["length_release"].max())])
    axes.plot(ends, (ends - linf) * np.expm1(-k), color=ACCENT)


def _draw_residuals(canvas: Canvas, result: Result) -> None:
    axes, tags = (
        plots.axes_of(canvas, say("Observed less fitted"), say("Years at large"), unit_on="y"),
        result.frame("tags"),
    )
    plots.dots(axes, tags["years_at_large"], tags["residual"])
    axes.axhline(0, color=MUTED, linewidth=1)


METHOD = Method(
    name=NAME,
    version=1,
    title=say("Growth from tags"),
    topic=GROWTH,
    inputs=INPUTS,
    settings=TagSettings,
    reads=("tags", "life-history"),
    sexes="each",
    comparable=("linf", "k"),
    adoptable_as="growth",
    selectors=("sex", "years"),
    fit=as_fit(NAME, _fit),
    quantities=common.QUANTITIES,
    summarise=Presentation(common.read, common.QUANTITIES, tuple(common.QUANTITIES), grave=("k", "precision")),
    charts={
        "gains": Chart(
            say("Growth against size"),
            say("Each gain is scaled to one year; those of under three months are not drawn. The line ends at L∞."),
            _draw_gains,
        ),
        "residuals": Chart(
            say("Residuals"), say("A slope or a bend says that the curve does not suit."), _draw_residuals
        ),
    },
    assumptions=(
        common.ONE_CURVE,
        say("Tagging does not slow growth, and the length at release is measured without error."),
    ),
    citations=(
        "Fabens (1965). Properties and fitting of the von Bertalanffy growth curve. Growth 29: 265-289.",
        "Wang (1998). An improved Fabens method for estimation of growth parameters in the von Bertalanffy model with "
        "individual asymptotes. Canadian Journal of Fisheries and Aquatic Sciences 55: 397-400.",
        THESIS,
    ),
)
