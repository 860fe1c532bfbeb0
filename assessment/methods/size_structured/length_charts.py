"""The figures of lengths: how they are fitted, which the gears take, and how lobsters grow through them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from assessment.methods.presenting import plots
from assessment.methods.presenting.drawing import ACCENT, ORANGE, Canvas, Chart, round_ticks
from assessment.methods.presenting.panels import shortened
from assessment.methods.result import Result
from assessment.methods.size_structured.quantities import SEXES, gear_in_words
from sampling.language import Text, say

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LENGTH = say("Length (mm)")
#: Classes at either end that hold less than this share of the lobsters are not drawn.
_TAIL = 0.001
_MOST_YEARS_IN_A_LINE = 5
#: In standard errors.
_DARKEST_RESIDUAL = 3
#: Scaling a shorter time up to a year would mostly magnify the error of measuring.
_LEAST_YEARS_AT_LARGE = 0.25


def _pooled(result: Result, by: Sequence[str]) -> pd.DataFrame:
    """The shares by class, with each sample counting by its effective size; and the residuals of those sums."""
    rows = result.frame("length_fit")
    weighted = rows.assign(**{name: rows[name] * rows["size"] for name in ("observed", "fitted")})
    caught = weighted.groupby("length_mid")["observed"].sum()
    is_inside = (caught.cumsum() > _TAIL * caught.sum()) & (caught[::-1].cumsum() > _TAIL * caught.sum())
    weighted = weighted[weighted["length_mid"].map(is_inside)]
    sums = weighted.groupby([*by, "length_mid"], as_index=False)[["observed", "fitted", "size"]].sum()
    return sums.assign(
        residual=(sums["observed"] - sums["fitted"]) / np.sqrt(sums["fitted"].clip(lower=1)),
        observed=sums["observed"] / sums["size"],
        fitted=sums["fitted"] / sums["size"],
    )


def _panels(canvas: Canvas, titles: Sequence[Text], columns: int, height: float, **sharing: Any) -> Iterator[Axes]:
    """In lines of that height in inches, with the numbers along the bottom only under the lowest panels."""
    lines = math.ceil(len(titles) / columns)
    canvas.figure.set_figheight(max(canvas.figure.get_figheight(), height * lines + 0.5))
    grid = canvas.figure.subplots(lines, columns, sharex=True, squeeze=False, **sharing).ravel()
    for unused in grid[len(titles) :]:
        unused.remove()
    for at, (axes, title) in enumerate(zip(grid, titles, strict=False)):
        axes.set_title(shortened(canvas.word(title), 50 // min(columns, 2)), fontsize=10.5, pad=2)
        axes.tick_params(labelbottom=at >= len(titles) - columns)
        canvas.number_axes(axes)
        yield axes


def _frequencies(canvas: Canvas, samples: dict[Text, pd.DataFrame], columns: int, height: float) -> None:
    tallest = max(own[["observed", "fitted"]].to_numpy().max() for own in samples.values())
    for axes, own in zip(_panels(canvas, list(samples), columns, height), samples.values(), strict=True):
        plots.histogram(axes, own, "observed")
        axes.plot(own["length_mid"], own["fitted"], color=ACCENT, linewidth=1.4)
        axes.set(yticks=[], ylim=(0, 1.05 * tallest))
        axes.xaxis.set_major_locator(round_ticks(4, steps=[1, 2, 2.5, 5, 10]))
        axes.spines["left"].set_visible(False)
    canvas.figure.supxlabel(canvas.word(_LENGTH), fontsize="medium")


def _by_year(canvas: Canvas, result: Result) -> None:
    years = {Text.of(str(year)): own for year, own in _pooled(result, ["year"]).groupby("year")}
    lines = math.ceil(len(years) / _MOST_YEARS_IN_A_LINE)
    _frequencies(canvas, years, math.ceil(len(years) / lines), 1.05)


def _by_gear(canvas: Canvas, result: Result) -> None:
    groups = _pooled(result, ["gear", "sex"]).groupby(["gear", "sex"])
    samples = {Text.joined([SEXES[str(sex)], gear_in_words(gear)], " · "): own for (gear, sex), own in groups}
    _frequencies(canvas, samples, min(len(samples), 2), 1.3)


def _mean_length(canvas: Canvas, result: Result) -> None:
    gears = dict(list(result.frame("mean_lengths").groupby("gear")))
    for axes, own in zip(_panels(canvas, [*map(gear_in_words, gears)], 1, 1.3), gears.values(), strict=True):
        # A year without lengths breaks the line, and one that stands alone keeps its bar.
        years = own.set_index("year").reindex(range(own["year"].min(), own["year"].max() + 1)).reset_index()
        plots.error_bars(
            axes, years["year"], years, "fitted", marker="_", markersize=6, ecolor=plots.PALE, elinewidth=3
        )
        plots.dots(axes, own["year"], own["observed"], zorder=3)
        limits = axes.get_ylim()
        canvas.year_axes(axes)
        axes.set_ylim(limits)
    canvas.figure.supylabel(canvas.word(say("Mean length (mm)")), fontsize="medium")


def _residuals(canvas: Canvas, result: Result) -> None:
    from matplotlib.colors import LinearSegmentedColormap

    colours = LinearSegmentedColormap.from_list("residuals", [ORANGE, "#f4f4f4", ACCENT])
    rows = _pooled(result, ["gear", "year"])
    gears, years = dict(list(rows.groupby("gear"))), np.arange(rows["year"].min(), rows["year"].max() + 1)
    lengths = np.unique(rows["length_mid"])
    half = np.diff(lengths).min() / 2 if len(lengths) > 1 else 1
    extent = (years[0] - 0.5, years[-1] + 0.5, lengths[0] - half, lengths[-1] + half)
    panels = list(_panels(canvas, [*map(gear_in_words, gears)], 1, 1.5))
    for axes, own in zip(panels, gears.values(), strict=True):
        grid = own.pivot(index="length_mid", columns="year", values="residual").reindex(columns=years)
        mesh = axes.pcolormesh(
            np.linspace(*extent[:2], len(years) + 1),
            np.linspace(*extent[2:], len(lengths) + 1),
            grid,
            cmap=colours,
            vmin=-_DARKEST_RESIDUAL,
            vmax=_DARKEST_RESIDUAL,
        )
        axes.xaxis.set_major_locator(round_ticks(4, integer=True, min_n_ticks=1, steps=[1, 2, 5, 10]))
        axes.xaxis.set_major_formatter("{x:.0f}")
    canvas.figure.colorbar(mesh, ax=panels, label=canvas.word(say("Standard errors")), aspect=30)
    canvas.figure.supylabel(canvas.word(_LENGTH), fontsize="medium")


def _curve(canvas: Canvas, axes: Axes, rows: pd.DataFrame, name: str, at: int, label: Text) -> None:
    colour, line = plots.line_style(at)
    lower, upper = rows[f"{name}_lower"], rows[f"{name}_upper"]
    axes.fill_between(rows["length_mid"], lower, upper, color=colour, alpha=0.18, linewidth=0)
    axes.plot(rows["length_mid"], rows[name], color=colour, linestyle=line, label=shortened(canvas.word(label), 22))


def _selectivity(canvas: Canvas, result: Result) -> None:
    axes = plots.axes_of(canvas, say("Selectivity"), _LENGTH)
    gears = result.frame("selectivity").groupby("gear")
    for at, (gear, own) in enumerate(gears):
        _curve(canvas, axes, own, "selectivity", at, gear_in_words(gear))
    plots.mark_lengths(canvas, axes, result.settings["l50"], result.settings["minimum_size"])
    axes.set_ylim(0, 1.03)
    plots.in_percent(axes)
    canvas.legend(axes, 3 if len(gears) < 3 else 2)


def _growth(canvas: Canvas, result: Result) -> None:
    axes = plots.axes_of(canvas, say("Growth in a year (mm)"), _LENGTH)
    tags = pd.DataFrame(
        result.tables.get("tags", []), columns=["sex", "length_release", "years_at_large", "yearly_increment"]
    )
    tags = tags[tags["years_at_large"] >= _LEAST_YEARS_AT_LARGE]
    for at, (sex, own) in enumerate(result.frame("growth").groupby("sex", sort=False)):
        _curve(canvas, axes, own, "increment", at, SEXES[str(sex)])
        colour, _, marker = plots.STYLES[at]
        tagged, alpha = tags[tags["sex"] == sex], min(0.6, 12 / math.sqrt(len(tags) + 1))
        style: dict[str, Any] = {"color": colour, "marker": marker, "alpha": alpha, "linewidths": 0, "zorder": 1}
        axes.scatter(tagged["length_release"], tagged["yearly_increment"], 9, **style)
    canvas.legend(axes)


CHARTS = {
    "lengths": Chart(
        say("Fit to each year's lengths"),
        say("The share of lobsters in each class as measured (bars) and in the model (line), for all gears together."),
        _by_year,
        "length_fit",
        is_wide=True,
    ),
    "lengths-by-gear": Chart(
        say("Fit to the lengths by gear and sex"),
        say("The share of lobsters in each class as measured (bars) and in the model (line), for all years together."),
        _by_gear,
        "length_fit",
    ),
    "mean-length": Chart(
        say("Mean length by year"),
        say("As measured (points) and in the model (line, with its 95% interval). Heavy fishing lowers it."),
        _mean_length,
        "mean_lengths",
    ),
    "length-residuals": Chart(
        say("Residuals of the lengths"),
        say("Blue is more lobsters than the model expects, and orange fewer. A long band is a lasting misfit."),
        _residuals,
        "length_fit",
    ),
    "selectivity": Chart(
        say("Selectivity"),
        say("How readily each gear takes lobsters of each size. Half the females are mature at L50."),
        _selectivity,
        "selectivity",
    ),
    "growth": Chart(
        say("Growth"),
        say(
            "The mean length that a lobster gains in a year, with its 95% interval. Any points are tagged lobsters "
            "that were at large for three months or more, scaled to one year."
        ),
        _growth,
        "growth",
    ),
}
