"""Fabens's method: the length gained is (L∞ − length at release) (1 − exp(−K · years at large))."""

import numpy as np

from assessment.methods import columns, plots
from assessment.methods.drawing import ACCENT, MUTED, Canvas, Chart
from assessment.methods.findings import Findings, as_fit
from assessment.methods.growth import common, curve
from assessment.methods.method import Method, Tables
from assessment.methods.presentation import GROWTH, THESIS, Presentation
from assessment.methods.result import Floats, Result
from assessment.methods.selection import SelectionSettings, select
from sampling.language import say
from sampling.tables import Column, Kind, Layout

NAME = "growth-tags"
INPUTS = {
    "tags": Layout(
        (
            columns.length("length_release", "release length, L1, comprimento na soltura, comprimento na marcação"),
            columns.length("length_recapture", "recapture length, L2, comprimento na recaptura"),
            columns.duration("years_at_large", "time at large, anos em liberdade, tempo em liberdade", at_most=50),
            Column("tag", Kind.TEXT, ("marca", "etiqueta"), required=False, blank=True),
            columns.SEX,
            columns.MEASURE,
        )
    )
}


class TagSettings(SelectionSettings):
    reach: common.Reach = None


def _fit(tables: Tables, settings: TagSettings, found: Findings) -> None:
    tags = select("tags", tables["tags"], settings, found)
    released, recaptured, years = tags[["length_release", "length_recapture", "years_at_large"]].to_numpy(float).T

    def design(k: float) -> tuple[Floats, Floats]:
        return released * np.exp(-k * years), curve.gain(k, years)[:, None]

    residuals = curve.fit_curve(recaptured, years, design, found).residuals
    common.check_reach(np.append(released, recaptured), settings.reach, found)
    curve.check_outliers(residuals, list(tags.get("tag", tags.index)), found)
    found.table("tags", tags[["length_release", "length_recapture", "years_at_large"]].assign(residual=residuals))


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
    selectors=("sex", "years"),
    fit=as_fit(NAME, _fit),
    quantities=common.QUANTITIES,
    summarise=Presentation(common.read, common.QUANTITIES, tuple(common.QUANTITIES)),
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
        say("Where animals differ in their own L∞, this method overstates L∞ and understates K."),
    ),
    citations=(
        "Fabens (1965). Properties and fitting of the von Bertalanffy growth curve. Growth 29: 265-289.",
        THESIS,
    ),
)
