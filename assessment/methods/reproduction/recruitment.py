"""Recruits against spawners, with lognormal errors.

Ricker: R = α S exp(−β S). Beverton-Holt: R = α S / (1 + β S).
"""

from typing import Annotated, Literal

import numpy as np
import pandas as pd

from assessment.methods.findings import Findings, as_fit
from assessment.methods.method import Method, Tables
from assessment.methods.numerics.intervals import Line
from assessment.methods.numerics.separable import Separable
from assessment.methods.presenting import plots
from assessment.methods.presenting.display import Field, Listing, Quantity
from assessment.methods.presenting.drawing import ACCENT, Canvas, Chart
from assessment.methods.presenting.summarising import FONTELES, REPRODUCTION, YEAR_FIELD, Presentation
from assessment.methods.reading import columns
from assessment.methods.reading.selection import complete
from assessment.methods.result import Estimate, Floats, NotEstimable, Result
from assessment.methods.settings import Label, Settings
from sampling.language import Text, say
from sampling.tables import Layout

NAME = "stock-recruit"
_COLUMNS = (
    columns.YEAR,
    columns.number("spawners", "desovantes, reprodutores, estoque desovante, ssb, stock", above=0, blank=True),
    columns.number("recruits", "recrutas, recrutamento, recruitment", above=0, blank=True),
)
#: This project's own thresholds: the fewest years, and the least ratio of the most spawners to the fewest.
_FEWEST, _CONTRAST = 5, 3
#: The most by which the log of recruits per spawner may rise from the data to a stock of none.
_STEEPEST = 20


class RecruitmentSettings(Settings):
    shape: Annotated[
        Literal["ricker", "beverton-holt", "beverton_holt"],
        Label(
            say("Shape of the curve"),
            say("With Ricker's, recruits fall again when spawners are many; with Beverton and Holt's they level off."),
            words={"ricker": Text.of("Ricker"), "beverton-holt": Text.of("Beverton-Holt")},
        ),
    ] = "ricker"


def _fit(tables: Tables, settings: RecruitmentSettings, found: Findings) -> None:
    pairs = complete(tables["recruits"], ["spawners", "recruits"], found).sort_values("year")
    spawners, recruits = pairs[["spawners", "recruits"]].to_numpy(float).T
    if len(pairs) < _FEWEST or not np.ptp(spawners):
        raise NotEstimable(say("It takes {count} years with different numbers of spawners. Add years.", count=_FEWEST))
    is_ricker, logs = settings.shape == "ricker", np.log(recruits / spawners)
    log_alpha, beta = _ricker(spawners, logs) if is_ricker else _beverton_holt(spawners, logs)

    def curve(stock: Floats) -> Floats:
        crowding = np.exp(beta.value * stock) if is_ricker else 1 + beta.value * stock
        return np.asarray(np.exp(log_alpha.value) * stock / crowding)

    residuals, most = np.log(recruits / curve(spawners)), np.exp(log_alpha.value - is_ricker) / beta.value
    found.estimates = {"log_alpha": log_alpha, "beta": beta, "max_recruits": Estimate(value=most)}
    found.estimates["sigma"] = Estimate(value=residuals.std(ddof=2))
    found.table("by_year", pairs[["year", "spawners", "recruits"]].assign(fitted=curve(spawners)))
    stocks = np.linspace(0, 1.1 * spawners.max(), 60)
    found.table("curve", pd.DataFrame({"spawners": stocks, "recruits": curve(stocks)}))
    _check(spawners, recruits, residuals, found)


def _ricker(spawners: Floats, logs: Floats) -> tuple[Estimate, Estimate]:
    line = Line.through(spawners, logs)
    if line.intercept.value - logs.mean() > _STEEPEST:
        raise NotEstimable(say("The spawners vary too little to show a curve. Add years with more or fewer."))
    if line.slope.value * spawners.max() > -1e-9:
        raise NotEstimable(say("Recruits per spawner do not fall as the spawners rise. Add years with more spawners."))
    return line.intercept, line.slope.mapped(lambda slope: -slope)


def _beverton_holt(spawners: Floats, logs: Floats) -> tuple[Estimate, Estimate]:
    """Fitted in the log of β."""

    def design(log_beta: float) -> tuple[Floats, Floats]:
        return -np.log1p(np.exp(log_beta) * spawners), np.ones((len(logs), 1))

    fit = Separable.fit(logs, design, np.linspace(-np.log(1e3 * spawners.max()), -np.log(1e-3 * spawners.min()), 150))
    if fit is None:
        raise NotEstimable(
            say(
                "The recruits are either level or in proportion to the spawners, so no curve fits best. Add years "
                "with very few or very many spawners."
            )
        )
    (log_beta, log_alpha), draws = fit.parameters, fit.draws()
    with np.errstate(over="ignore"):
        return Estimate.with_draws(log_alpha, draws[1]), Estimate.with_draws(np.exp(log_beta), np.exp(draws[0]))


def _check(spawners: Floats, recruits: Floats, residuals: Floats, found: Findings) -> None:
    contrast, beta = float(spawners.max() / spawners.min()), found.estimates["beta"]
    found.check(
        "contrast",
        say("Range of spawners"),
        contrast >= _CONTRAST,
        contrast,
        say("The most spawners are {ratio:.1f} times the fewest.", ratio=contrast),
        say("The most spawners are only {ratio:.1f} times the fewest, too little to show a curve.", ratio=contrast),
    )
    found.check(
        "precision",
        say("Precision"),
        (beta.lower or 0) > beta.value / 10,
        beta.lower,
        say("β is clearly above zero."),
        say("β is barely known: a straight line or a level one fits almost as well."),
    )
    explained = float(1 - residuals.var() / max(np.log(recruits).var(), 1e-12))
    found.check(
        "explained",
        say("Comparison with a constant"),
        explained > 0,
        explained,
        say("The curve explains {share:.0%} of the variance in the log of recruits.", share=explained),
        say("A constant number of recruits fits as well as the curve."),
    )


def _read(result: Result, unit: Text) -> Text:
    most, beta = result.estimates["max_recruits"].value, result.estimates["beta"].value
    if result.settings["shape"] == "ricker":
        return say(
            "By Ricker's curve, recruits peak at {most:amount} when the spawners are {spawners:amount}.",
            most=most,
            spawners=1 / beta,
        )
    return say(
        "By Beverton and Holt's curve, recruits level off at {most:amount}, and are half that when the spawners are "
        "{spawners:amount}.",
        most=most,
        spawners=1 / beta,
    )


def _draw(canvas: Canvas, result: Result) -> None:
    axes, years, curve = (
        plots.axes_of(canvas, say("Recruits"), say("Spawners")),
        result.frame("by_year"),
        result.frame("curve"),
    )
    plots.dots(axes, years["spawners"], years["recruits"])
    axes.plot(curve["spawners"], curve["recruits"], color=ACCENT)
    axes.set(xlim=(0, None), ylim=(0, None))
    axes.locator_params(axis="x", nbins=5)


QUANTITIES = {
    "log_alpha": Quantity(Text.of("ln α"), "four"),
    "beta": Quantity(Text.of("β"), "four"),
    "max_recruits": Quantity(say("Most recruits")),
    "sigma": Quantity(say("Scatter of the log of recruits"), ".2f"),
}
_HEADERS = {"spawners": say("Spawners"), "recruits": say("Recruits"), "fitted": say("By the curve")}
_BY_YEAR = Listing(say("By year of spawning"), (YEAR_FIELD, *(Field(*each, "amount") for each in _HEADERS.items())))

METHOD = Method(
    name=NAME,
    version=1,
    title=say("Stock and recruitment"),
    topic=REPRODUCTION,
    inputs={"recruits": Layout(_COLUMNS, ("year",))},
    settings=RecruitmentSettings,
    reads=("ages", "catch", "index", "life-history"),
    selectors=("years",),
    fit=as_fit(NAME, _fit),
    quantities=QUANTITIES,
    summarise=Presentation(
        _read, QUANTITIES, tuple(QUANTITIES), {"by_year": _BY_YEAR}, grave=("contrast", "precision", "explained")
    ),
    charts={"curve": Chart(say("Recruits against spawners"), say("Each point is a year of spawning."), _draw)},
    assumptions=(
        say("The spawners are known without error. Error in them makes recruits look less dependent on them."),
        say("The recruits come from this stock's own spawners, though lobster larvae drift far."),
    ),
    citations=(FONTELES,),
)
