"""Figures and parts of figures that several methods share."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

import pandas as pd

from assessment.methods.presenting.display import Quantity
from assessment.methods.presenting.drawing import ACCENT, GREEN, INK, MUTED, ORANGE, RED, Canvas, Chart, round_ticks
from assessment.methods.presenting.summarising import GEAR_KINDS
from assessment.methods.result import Result
from sampling.language import Text, say

if TYPE_CHECKING:
    from matplotlib.axes import Axes

PALE = "#a9c9d3"
#: For lines that must be told apart without colour too.
STYLES = ((ACCENT, "-", "o"), (ORANGE, "--", "s"), (GREEN, "-.", "^"), (MUTED, ":", "D"))
LENGTH_LABEL = say("Length")


def axes_of(canvas: Canvas, title: Text, x_label: Text | None = None, *, unit_on: str = "") -> Axes:
    """The title names the vertical axis. `unit_on` has “x” and “y” for those that are in the result's unit."""
    axes = canvas.figure.subplots()
    axes.set_title(canvas.with_unit(title) if "y" in unit_on else canvas.word(title))
    if x_label:
        axes.set_xlabel(canvas.with_unit(x_label) if "x" in unit_on else canvas.word(x_label))
    canvas.number_axes(axes)
    axes.grid(axis="y")
    return axes


def in_percent(axes: Axes) -> None:
    from matplotlib.ticker import PercentFormatter

    axes.yaxis.set_major_locator(round_ticks(6, steps=[1, 2, 5, 10]))
    axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))


def error_bars(axes: Axes, x: Any, rows: pd.DataFrame, name: str, **style: Any) -> None:
    value, lower, upper = (rows[f"{name}{side}"].astype(float) for side in ("", "_lower", "_upper"))
    bars = ((value - lower).clip(lower=0).fillna(0), (upper - value).clip(lower=0).fillna(0))
    usual: dict[str, Any] = {"marker": "o", "markersize": 4, "color": ACCENT, "elinewidth": 1}
    axes.errorbar(x, value, bars, **usual | style)


def band(axes: Axes, rows: pd.DataFrame, name: str, alpha: float, colour: str = ACCENT) -> None:
    """The interval by year."""
    lower, upper = (rows[f"{name}_{side}"].astype(float) for side in ("lower", "upper"))
    axes.fill_between(rows["year"], lower, upper, color=colour, alpha=alpha, linewidth=0)


def course(canvas: Canvas, axes: Axes, rows: pd.DataFrame, name: str, level: float = 1) -> None:
    """An estimate by year with its interval, against a dashed level."""
    band(axes, rows, name, 0.18)
    axes.plot(rows["year"], rows[name], color=ACCENT, linewidth=2)
    axes.axhline(level, color=INK, linestyle="--", linewidth=1.2)
    axes.margins(x=0.01)
    canvas.year_axes(axes)


def histogram(axes: Axes, rows: pd.DataFrame, column: str = "count", **style: Any) -> None:
    width = rows["length_mid"].diff().min() if len(rows) > 1 else 1
    axes.bar(rows["length_mid"], rows[column], 0.92 * width, color=style.pop("color", PALE), **style)


def dots(axes: Axes, x: Any, y: Any, **style: Any) -> None:
    """Paler and smaller when they are many."""
    many = len(x) > 60
    axes.scatter(x, y, 10 if many else 24, color=INK, alpha=0.35 if many else 0.8, linewidths=0, **style)


def shades(canvas: Canvas, axes: Axes, grid: pd.DataFrame, label: Text, spec: str = ",.10g") -> None:
    """The frame's values over its columns and its index, darker where higher."""
    from matplotlib.ticker import FuncFormatter

    filled = axes.contourf(grid.columns, grid.index, grid, locator=round_ticks(10, steps=[1, 2, 5, 10]), cmap="GnBu")
    words = FuncFormatter(lambda value, _: canvas.word(Text.of(float(value), spec)))
    canvas.figure.colorbar(filled, label=canvas.word(label), format=words)
    axes.grid(False)


def line_style(at: int) -> tuple[str, str]:
    """A colour and a dash for each of up to sixteen lines."""
    return STYLES[at % 4][0], STYLES[(at + at // 4) % 4][1]


def graded_colour(shade: float) -> tuple[float, ...]:
    """For lines that have an order: dark at 0, and light at 1."""
    from matplotlib import colormaps

    return colormaps["viridis"](shade)


def mark_lengths(canvas: Canvas, axes: Axes, l50: float | None, minimum_size: float | None) -> None:
    if minimum_size:
        axes.axvline(minimum_size, color=RED, linestyle="--", label=canvas.word(say("Minimum size")))
    if l50:
        axes.axvline(l50, color=INK, linestyle=":", label="L50")


def trend_chart(
    name: str,
    quantity: Quantity,
    title: Text,
    caption: Text,
    levels: Callable[[Result], Mapping[Text, float | None]] = lambda result: {},
) -> Chart:
    """An estimate by year with its intervals, a line for each gear, and levels to compare it with."""

    def draw(canvas: Canvas, result: Result) -> None:
        axes, rows = axes_of(canvas, quantity.label, unit_on="y" * quantity.has_unit), result.frame("by_year")
        by_gear = result.frame("by_gear") if "by_gear" in result.tables else pd.DataFrame()
        gears = by_gear.groupby("gear") if {"year", name} <= set(by_gear) else [("", rows)]
        for at, (gear, own) in enumerate(gears):
            colour, line, marker = STYLES[at % len(STYLES)]
            label = canvas.word(GEAR_KINDS.get(str(gear), Text.of(gear)))
            error_bars(axes, own["year"], own, name, color=colour, linestyle=line, marker=marker, label=label)
        for (text, level), (colour, line) in zip(levels(result).items(), ((RED, "--"), (INK, ":")), strict=False):
            if level:
                axes.axhline(level, color=colour, linestyle=line, linewidth=1.2, label=canvas.word(text))
        limits = axes.get_ylim()
        canvas.year_axes(axes)
        axes.set_ylim(limits if quantity.has_unit else (0, 1.1 * limits[1]))
        if quantity.spec.endswith("%"):
            in_percent(axes)
        canvas.legend(axes)

    return Chart(title, caption, draw, needs="by_year", column=name)
