"""The catch per unit of effort (Schaefer), or its log (Fox), as a straight line in effort."""

from typing import Annotated, Literal

import numpy as np
import pandas as pd
from pydantic import BeforeValidator

from assessment.methods.effort.data import INPUTS, fished_years
from assessment.methods.findings import Findings, as_fit
from assessment.methods.method import Method, Tables
from assessment.methods.presenting import plots, units
from assessment.methods.presenting.display import Field, Listing, Quantity, measured
from assessment.methods.presenting.drawing import ACCENT, Canvas, Chart
from assessment.methods.presenting.summarising import FONTELES, MODELS, SPARRE, YEAR_FIELD, Presentation
from assessment.methods.result import Estimate, Floats, NotEstimable, Result
from assessment.methods.settings import Label, Settings, in_lower_case
from sampling.language import Text, say

NAME = "equilibrium"
_FEWEST, _DRAWS = 4, 20_000


class EquilibriumSettings(Settings):
    shape: Annotated[
        Literal["schaefer", "fox"],
        BeforeValidator(in_lower_case),
        Label(
            say("Production curve"),
            say(
                "How the stock's surplus depends on its size. Schaefer's peaks at half the unfished biomass, and "
                "Fox's at 37%."
            ),
            words={"schaefer": Text.of("Schaefer"), "fox": Text.of("Fox")},
        ),
    ] = "schaefer"


def _fit(tables: Tables, settings: EquilibriumSettings, found: Findings) -> None:
    rows, is_fox = fished_years(tables), settings.shape == "fox"
    if is_fox and not rows["catch"].all():
        found.notes.append(say("Years with no catch have no log, and are left out."))
        rows = rows[rows["catch"] > 0]
    if len(rows) < _FEWEST or rows["effort"].nunique() < 2:
        raise NotEstimable(say("It takes {count} years with different efforts. Add years.", count=_FEWEST))
    effort, rate = rows["effort"].to_numpy(float), np.log(rows["cpue"]) if is_fox else rows["cpue"]
    (slope, intercept), covariance = np.polyfit(effort, rate, 1, cov=True)
    if not slope * np.ptp(effort) < -1e-9 * np.abs(rate).max():
        raise NotEstimable(
            say("The catch per unit of effort does not fall as effort rises. Add years of heavier fishing.")
        )

    def peak(intercept: Floats, slope: Floats) -> dict[str, Floats]:
        best = np.where(slope < 0, (-1 if is_fox else -intercept / 2) / slope, np.inf)
        return {"msy": best * (np.exp(intercept - 1) if is_fox else intercept / 2), "effort_msy": best}

    # The line's height at the mean effort and its slope are independent, but for their shared scatter.
    rng = np.random.default_rng(0)
    freedom = len(rows) - 2
    slope_error = covariance[0, 0] ** 0.5
    errors = slope_error * rng.normal(size=(2, _DRAWS)) / np.sqrt(rng.chisquare(freedom, _DRAWS) / freedom)
    with np.errstate(all="ignore"):
        draws = peak(intercept + errors[0] * effort.std() - errors[1] * effort.mean(), slope + errors[1])
    point = peak(np.array(intercept), np.array(slope))
    if not np.isfinite(point["msy"]):
        raise NotEstimable(say("It takes {count} years with different efforts. Add years.", count=_FEWEST))
    found.estimates = {name: Estimate.with_draws(float(each), np.abs(draws[name])) for name, each in point.items()}

    best = found.estimates["effort_msy"].value
    efforts = np.linspace(0, max(1.1 * effort.max(), min(1.5 * best, 3 * effort.max())), 60)
    rates = intercept + slope * efforts
    found.table("by_year", rows)
    found.table("curve", pd.DataFrame({"effort": efforts, "cpue": np.exp(rates) if is_fox else rates.clip(min=0)}))
    # The line's own p says little: effort is on both of its sides, so even unrelated catches make it fall.
    fitted = intercept + slope * effort
    misfit = ((rows["catch"] - effort * (np.exp(fitted) if is_fox else fitted)) ** 2).mean()
    found.check(
        "explained",
        say("Comparison with a constant"),
        misfit < rows["catch"].var(ddof=0) / 2,
        misfit / max(rows["catch"].var(ddof=0), 1e-300),
        say("The curve explains most of the variance in the catch."),
        say("The curve explains less than half of the variance in the catch. Add years of other efforts."),
    )
    found.check(
        "range",
        say("Range of effort"),
        best <= effort.max(),
        best / effort.max(),
        say("Effort has been past the peak of the curve."),
        say("Effort never reached the peak of the curve, which is therefore an extrapolation."),
    )


def _read(result: Result, unit: Text) -> Text:
    return say(
        "Had the stock been in balance every year, the catch would peak at {msy}, at an effort of {effort:amount}.",
        msy=measured(result.estimates["msy"].value, unit),
        effort=result.estimates["effort_msy"].value,
    )


def _draw_yield(canvas: Canvas, result: Result) -> None:
    axes, years, curve = (
        plots.axes_of(canvas, say("Catch"), say("Effort"), unit_on="y"),
        result.frame("by_year"),
        result.frame("curve"),
    )
    axes.plot(years["effort"], years["catch"], color=plots.PALE, linewidth=1, zorder=0)
    plots.dots(axes, years["effort"], years["catch"])
    for _, end in years.iloc[[0, -1]].iterrows():
        axes.annotate(f"{end['year']:.0f}", (end["effort"], end["catch"]), (5, -10), textcoords="offset points")
    axes.plot(curve["effort"], curve["effort"] * curve["cpue"], color=ACCENT)
    axes.set(xlim=(0, None), ylim=(0, None))
    axes.locator_params(axis="x", nbins=3)


def _draw_rate(canvas: Canvas, result: Result) -> None:
    axes, years, curve = (
        plots.axes_of(canvas, Text.of("CPUE"), say("Effort")),
        result.frame("by_year"),
        result.frame("curve"),
    )
    plots.dots(axes, years["effort"], years["cpue"])
    axes.plot(curve["effort"], curve["cpue"], color=ACCENT)
    axes.set(xlim=(0, None), ylim=(0, None))
    axes.locator_params(axis="x", nbins=3)


QUANTITIES = {"msy": Quantity(say("Equilibrium MSY"), has_unit=True), "effort_msy": Quantity(say("Effort at that MSY"))}
_BY_YEAR = Listing(
    say("By year"),
    (
        YEAR_FIELD,
        Field("catch", say("Catch"), "amount", has_unit=True),
        Field("effort", say("Effort"), "amount"),
        Field("cpue", Text.of("CPUE"), "amount"),
    ),
    is_folded=True,
)

METHOD = Method(
    name=NAME,
    version=1,
    title=say("Equilibrium yield"),
    topic=MODELS,
    caveat=say("It overstates the MSY of a declining stock."),
    inputs=INPUTS,
    unit=units.of_catch,
    settings=EquilibriumSettings,
    reads=("catch", "index"),
    selectors=("years",),
    fit=as_fit(NAME, _fit),
    quantities=QUANTITIES,
    summarise=Presentation(_read, QUANTITIES, tuple(QUANTITIES), {"by_year": _BY_YEAR}, grave=("explained",)),
    charts={
        "yield": Chart(
            say("Catch against effort"), say("The years in order, and the curve of a stock in balance."), _draw_yield
        ),
        "rate": Chart(say("CPUE against effort"), say("The regression that the curve comes from."), _draw_rate),
    },
    assumptions=(
        say("The stock settles to each year's effort within that year. A long-lived one does not."),
        say("Effort is on both sides of the regression, so even unrelated catches give a falling line."),
    ),
    citations=(FONTELES, SPARRE),
)
