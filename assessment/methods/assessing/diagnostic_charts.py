"""The figures of the scenarios, the projections and the acceptance checks."""

from functools import partial

import numpy as np

from assessment.methods.presenting import plots
from assessment.methods.presenting.drawing import ACCENT, INK, MUTED, RED, Canvas, Chart, round_ticks
from assessment.methods.presenting.panels import by_series, shortened
from assessment.methods.result import Result
from sampling.language import Text, say

_RATIOS = {"b_bmsy": say("B/Bmsy"), "f_fmsy": say("F/Fmsy")}


def _projection(canvas: Canvas, result: Result) -> None:
    axes, rows = plots.axes_of(canvas, say("Chance of being above Bmsy")), result.frame("projections")
    grid = list(rows[rows["rule"].isna()].groupby("catch"))
    for (catch, own), shade in zip(grid, np.linspace(0.1, 0.85, len(grid)), strict=True):
        label = canvas.word(Text.of(catch, "amount"))
        axes.plot(own["year"], own["p_above_bmsy"], color=plots.graded_colour(shade), linewidth=1.2, label=label)
    limit = result.frame("projection")
    axes.plot(limit["year"], limit["p_above_bmsy"], color=RED, linewidth=2.4, label=canvas.word(say("Limit")))
    canvas.year_axes(axes)
    axes.set_ylim(0, 1.02)
    plots.in_percent(axes)
    canvas.legend(axes, 4)


def _scenarios(name: str, canvas: Canvas, result: Result) -> None:
    axes, rows = plots.axes_of(canvas, _RATIOS[name]), result.frame("scenario_years")
    plots.band(axes, result.frame("by_year"), name, 0.12)
    for at, (scenario, own) in enumerate(rows.groupby("scenario", sort=False)):
        colour, line = plots.line_style(at)
        axes.plot(own["year"], own[name], color=colour, linestyle=line, label=shortened(scenario, 22))
    axes.axhline(1, color=INK, linestyle="--", linewidth=0.8)
    canvas.year_axes(axes)
    axes.set_ylim(top=min(axes.get_ylim()[1], 1.6 * max(rows[name].max(), 1)))
    canvas.legend(axes, 2)


def _residuals(canvas: Canvas, result: Result) -> None:
    patterned = {check.name.removeprefix("runs_test:") for check in result.failed_checks}
    for axes, own, ticks in by_series(canvas, result.frame("index_fit")):
        colour, reach = RED if own["series"].iloc[0] in patterned else ACCENT, 1.15 * own["residual"].abs().max()
        axes.vlines(own["year"], 0, own["residual"], color=colour, linewidth=1)
        axes.plot(own["year"], own["residual"], "o", color=colour, markersize=3.5)
        axes.axhline(0, color=MUTED, linewidth=1)
        canvas.year_axes(axes, ticks)
        axes.set_ylim(-reach, reach)


def _predictive(canvas: Canvas, result: Result) -> None:
    observed = result.frame("predictive").set_index("series")["slope"]
    for axes, own, ticks in by_series(canvas, result.frame("predictive_slopes")):
        axes.bar(own["slope"], own["share"], 0.92 * own["slope"].diff().max(), color=plots.PALE)
        axes.axvline(observed[own["series"].iloc[0]], color=RED, linewidth=1.8)
        axes.xaxis.set_major_locator(round_ticks(ticks, steps=[1, 2, 5, 10]))
        axes.xaxis.set_major_formatter(lambda value, _: canvas.word(Text.of(100 * value, "z.3g")) + "%")
        axes.set_yticks([])
        axes.spines["left"].set_visible(False)


def _retrospective(name: str, canvas: Canvas, result: Result) -> None:
    axes, years = plots.axes_of(canvas, _RATIOS[name]), result.frame("by_year")
    peels = list(result.frame("retrospective").groupby("peel"))
    since = peels[-1][1]["year"].max() - 15
    plots.band(axes, years := years[years["year"] >= since], name, 0.12)
    axes.plot(years["year"], years[name], color=INK, linewidth=2, label=canvas.word(say("All")))
    for (_, own), shade in zip(peels, np.linspace(0.2, 0.85, len(peels)), strict=True):
        own, colour = own[own["year"] >= since], plots.graded_colour(shade)
        axes.plot(
            own["year"],
            own[name],
            "o-",
            color=colour,
            markevery=[-1],
            markersize=5,
            linewidth=1.2,
            label=own["year"].max(),
        )
    axes.axhline(1, color=INK, linestyle="--", linewidth=0.8)
    canvas.year_axes(axes)
    axes.set_ylim(top=min(axes.get_ylim()[1], 2 * max(years[name].max(), result.frame("retrospective")[name].max(), 1)))
    canvas.legend(axes)


def _hindcast(canvas: Canvas, result: Result) -> None:
    observed = result.frame("index_fit")
    for axes, own, ticks in by_series(canvas, result.frame("hindcast")):
        seen = observed[(observed["series"] == own["series"].iloc[0]) & (observed["year"] >= own["year"].min() - 5)]
        axes.plot(seen["year"], seen["observed"], "o-", color=INK, markersize=3.5, linewidth=1)
        axes.vlines(own["year"], own["observed"], own["forecast"], color=RED, linewidth=1)
        axes.plot(own["year"], own["forecast"], "D", color=RED, markersize=4)
        canvas.year_axes(axes, ticks)
        canvas.leave_headroom(axes)


_BY_SCENARIO = say("Each scenario's median. The band is the 95% interval of the pool.")
_BY_PEEL = say("The assessment with the data up to each year. Ends that all lie to one side show a bias.")
OPTIONS = {
    "projection": Chart(
        say("Projections"),
        say("Each line is a catch taken every year. The thick one is the proposed limit."),
        _projection,
        "projection",
    ),
    "scenarios-biomass": Chart(say("Biomass by scenario"), _BY_SCENARIO, partial(_scenarios, "b_bmsy"), "scenarios"),
    "scenarios-fishing": Chart(say("Fishing by scenario"), _BY_SCENARIO, partial(_scenarios, "f_fmsy"), "scenarios"),
}
CHECKS = {
    "residuals": Chart(
        say("Residuals"),
        say("The log of the observed index over the model's. Long runs to one side fail the runs test, and are red."),
        _residuals,
    ),
    "predictive": Chart(
        say("Posterior predictive test"),
        say("The yearly trend of series simulated by the model (bars). The observed one (line) should be among them."),
        _predictive,
        "predictive_slopes",
    ),
    "retrospective-biomass": Chart(
        say("Retrospective: biomass"), _BY_PEEL, partial(_retrospective, "b_bmsy"), "retrospective"
    ),
    "retrospective-fishing": Chart(
        say("Retrospective: fishing"), _BY_PEEL, partial(_retrospective, "f_fmsy"), "retrospective"
    ),
    "hindcast": Chart(
        say("Hindcast"),
        say("The observed index (line), and what the model forecast from the data up to the year before (diamonds)."),
        _hindcast,
        "hindcast",
    ),
}
