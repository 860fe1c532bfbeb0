"""The growth curve through animals of known age."""

from dataclasses import replace

import numpy as np
import pandas as pd

from assessment.methods.findings import Findings, as_fit
from assessment.methods.growth import common, curve
from assessment.methods.method import Method, Tables
from assessment.methods.presenting import plots
from assessment.methods.presenting.drawing import ACCENT, Canvas, Chart
from assessment.methods.presenting.summarising import GROWTH, THESIS, Presentation
from assessment.methods.reading import columns
from assessment.methods.reading.selection import SelectionSettings, complete, select
from assessment.methods.result import Estimate, Floats, NotEstimable, Result
from sampling.language import say
from sampling.tables import Layout

NAME = "growth-age"
INPUTS = {
    "ages": Layout(
        (replace(columns.AGE, blank=True), replace(columns.LENGTH, blank=True), columns.SEX, columns.MEASURE)
    )
}


class KnownAgeSettings(SelectionSettings):
    reach: common.Reach = None


def _fit(tables: Tables, settings: KnownAgeSettings, found: Findings) -> None:
    animals = complete(select("ages", tables["ages"], settings, found), ["age", "length"], found)
    ages, lengths = animals[["age", "length"]].to_numpy(float).T
    years = ages - ages.min()

    def design(k: float) -> tuple[Floats, Floats]:
        """The second coefficient is the length at the youngest age."""
        return 0 * years, np.column_stack([curve.gain(k, years), np.exp(-k * years)])

    def t0(k: Floats, g: Floats, first: Floats) -> Floats:
        with np.errstate(invalid="ignore"):
            return np.asarray(ages.min() + np.log1p(-first * k / g) / k)

    fit, found.estimates = curve.fit_curve(lengths, years, design)
    draws = fit.draws()
    if not np.isfinite(start := t0(*fit.parameters)):
        raise NotEstimable(say("Length does not rise with age. Check the two columns, and add younger animals."))
    starts = t0(*draws)
    found.estimates["t0"] = Estimate.with_draws(float(start), starts[np.isfinite(starts)])
    common.check_precision(found)
    curve.check_rate(found)
    common.check_reach(lengths, settings.reach, found)
    curve.check_outliers(fit.residuals, animals.index.tolist(), found)

    rows = []
    for year in np.linspace(0, years.max(), 40):
        value, drawn = (g * curve.gain(k, year) + first * np.exp(-k * year) for k, g, first in (fit.parameters, draws))
        rows.append({"age": ages.min() + year, **Estimate.with_draws(float(value), drawn).columns("length")})
    found.table("curve", rows)
    found.table("animals", pd.DataFrame({"age": ages, "length": lengths, "residual": fit.residuals}))


def _draw(canvas: Canvas, result: Result) -> None:
    axes = plots.axes_of(canvas, plots.LENGTH_LABEL, say("Age (years)"), unit_on="y")
    animals, line = result.frame("animals"), result.frame("curve")
    plots.dots(axes, animals["age"], animals["length"])
    axes.fill_between(line["age"], line["length_lower"], line["length_upper"], color=ACCENT, alpha=0.3, linewidth=0)
    axes.plot(line["age"], line["length"], color=ACCENT)
    axes.set_ylim(0, 1.1 * animals["length"].max())


METHOD = Method(
    name=NAME,
    version=1,
    title=say("Growth from known ages"),
    topic=GROWTH,
    inputs=INPUTS,
    settings=KnownAgeSettings,
    reads=("life-history",),
    comparable=("linf", "k"),
    adoptable_as="growth",
    selectors=("sex",),
    fit=as_fit(NAME, _fit),
    quantities=common.QUANTITIES,
    summarise=Presentation(common.read, common.QUANTITIES, tuple(common.QUANTITIES), grave=("k", "precision")),
    charts={"curve": Chart(say("Length at age"), say("The animals, and the curve with its 95% interval."), _draw)},
    assumptions=(
        common.ONE_CURVE,
        say("The ages are right, and were not themselves worked out from the lengths."),
        say("The gear takes the slow and the fast growers of each age alike."),
    ),
    citations=(THESIS,),
)
