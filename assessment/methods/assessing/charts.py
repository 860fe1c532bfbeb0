"""The figures that every stock model has, drawn from a result's tables."""

from typing import Any

from assessment.methods.advice import Contents
from assessment.methods.assessing.advising import advice_of
from assessment.methods.presenting import plots
from assessment.methods.presenting.advising import CATCH
from assessment.methods.presenting.drawing import (
    ACCENT,
    GREEN,
    INK,
    MUTED,
    ORANGE,
    RED,
    STRONG,
    YELLOW,
    Canvas,
    Chart,
)
from assessment.methods.presenting.panels import by_series
from assessment.methods.result import Result
from sampling.language import Text, say

LEGEND: dict[str, Any] = {"loc": "outside lower center", "ncols": 3, "columnspacing": 1.2, "handlelength": 1.6}


def _catch(canvas: Canvas, result: Result) -> None:
    CATCH.draw(canvas, advice_of(result, Contents()))


def _ratio(canvas: Canvas, result: Result, name: str, label: Text) -> None:
    axes = canvas.figure.subplots()
    axes.set_ylabel(canvas.word(label))
    plots.course(canvas, axes, result.frame("by_year"), name)


def _kobe(canvas: Canvas, result: Result) -> None:
    from matplotlib.patches import Rectangle

    years, draws, axes = result.frame("by_year"), result.frame("kobe_draws"), canvas.figure.subplots()
    right, top = (
        max(2.0, 1.15 * years[name].max(), 1.05 * draws[name].quantile(0.98)) for name in ("b_bmsy", "f_fmsy")
    )
    for name, colour, x, y in (
        ("red", RED, 0, 1),
        ("orange", ORANGE, 1, 1),
        ("yellow", YELLOW, 0, 0),
        ("green", GREEN, 1, 0),
    ):
        corner = Rectangle((x, y), right - 1 if x else 1, top - 1 if y else 1, color=colour, alpha=0.3, linewidth=0)
        axes.add_patch(corner)
        axes.annotate(
            canvas.word(Text.of(result.estimates[f"p_{name}"].value, "chance")),
            (x, y),
            (-4 if x else 4, -4 if y else 3),
            xycoords="axes fraction",
            textcoords="offset points",
            ha="right" if x else "left",
            va="top" if y else "bottom",
            bbox={"facecolor": "white", "alpha": 0.8, "linewidth": 0, "pad": 1.5},
            **STRONG,
        )
    axes.axhline(1, color=MUTED, linewidth=0.6)
    axes.axvline(1, color=MUTED, linewidth=0.6)
    axes.scatter(draws["b_bmsy"], draws["f_fmsy"], s=5, color=MUTED, alpha=0.35, linewidths=0)
    axes.plot(years["b_bmsy"], years["f_fmsy"], color=INK, linewidth=1.2, marker="o", markersize=2.5)
    for at, marker in ((0, "s"), (-1, "o")):
        row = years.iloc[at]
        style: dict[str, Any] = {"markersize": 7, "markerfacecolor": "white", "markeredgecolor": INK, "clip_on": False}
        axes.plot(row["b_bmsy"], row["f_fmsy"], marker, markeredgewidth=1.5, label=str(int(row["year"])), **style)
    axes.set(xlim=(0, right), ylim=(0, top), xlabel=canvas.word(say("B/Bmsy")), ylabel=canvas.word(say("F/Fmsy")))
    canvas.number_axes(axes)
    canvas.figure.legend(**LEGEND)


def _index(canvas: Canvas, result: Result) -> None:
    for axes, values, ticks in by_series(canvas, result.frame("index_fit")):
        plots.band(axes, values, "predicted", 0.1)
        plots.band(axes, values, "fitted", 0.2)
        axes.plot(values["year"], values["fitted"], color=ACCENT, linewidth=2)
        axes.plot(values["year"], values["observed"], "o", color=INK, markersize=3.5)
        canvas.year_axes(axes, ticks)


STATUS = {
    "catch": Chart(CATCH.title, CATCH.caption, _catch),
    "biomass": Chart(
        say("Biomass"),
        say("Below the dashed line the stock is too small to give the MSY. The band is the 95% interval."),
        lambda canvas, result: _ratio(canvas, result, "b_bmsy", say("B/Bmsy")),
    ),
    "fishing": Chart(
        say("Fishing pressure"),
        say("Above the dashed line there is overfishing. The band is the 95% interval."),
        lambda canvas, result: _ratio(canvas, result, "f_fmsy", say("F/Fmsy")),
    ),
    "kobe": Chart(
        say("Kobe plot"),
        say(
            "The stock's path over the years. Lower right is healthy; upper left is depleted and overfished. The dots "
            "are plausible states in the last year, and the corners give each quadrant's probability."
        ),
        _kobe,
    ),
}
INDEX_FIT = {
    "index": Chart(
        say("Fit to the index"),
        say(
            "Observed abundance (points) and the model's (line, with its 95% interval). About 19 points in 20 should "
            "fall inside the lighter band."
        ),
        _index,
    ),
}
