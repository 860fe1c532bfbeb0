"""A catch-at-age result in words, tables and figures."""

from functools import partial
from typing import Any

import numpy as np

from assessment.methods.presenting import plots
from assessment.methods.presenting.display import Field, Listing, Quantity, measured
from assessment.methods.presenting.drawing import ACCENT, GREEN, INK, ORANGE, Canvas, Chart, round_ticks
from assessment.methods.presenting.panels import by_series
from assessment.methods.presenting.summarising import YEAR_FIELD, Presentation
from assessment.methods.result import Result
from sampling.language import Text, say

QUANTITIES = {
    "f": Quantity(say("F in the last year"), ".2f"),
    "biomass": Quantity(say("Biomass in the last year"), has_unit=True),
    "spawning_biomass": Quantity(say("Spawning biomass in the last year"), has_unit=True),
    "mean_f": Quantity(say("Mean F"), ".2f"),
    "mean_biomass": Quantity(say("Mean biomass"), has_unit=True),
    "a50": Quantity(say("Age at 50% selection"), ".2f"),
    "a95": Quantity(say("Age at 95% selection"), ".2f"),
    "catch_sd": Quantity(say("Scatter of the log of the catch"), ".2f"),
}
_FISHING, _RECRUITS = say("Fishing mortality, F"), say("Recruits")


def _read(result: Result, unit: Text) -> Text:
    years: list[Any] = result.tables["by_year"]
    first, last = years[0], years[-1]
    return say(
        "From {first} to {last} the biomass went from {before} to {after}, and F from {f_before:.2f} to {f_after:.2f}.",
        first=first["year"],
        last=last["year"],
        before=measured(first["biomass"], unit),
        after=measured(last["biomass"], unit),
        f_before=first["f"],
        f_after=last["f"],
    )


def _draw_biomass(canvas: Canvas, result: Result) -> None:
    axes, rows = plots.axes_of(canvas, say("Biomass"), unit_on="y"), result.frame("by_year")
    for name, text, colour, line in (
        ("biomass", say("All"), ACCENT, "-"),
        ("spawning_biomass", say("Spawners"), GREEN, "--"),
    ):
        plots.band(axes, rows, name, 0.18, colour)
        axes.plot(rows["year"], rows[name], color=colour, linestyle=line, linewidth=2, label=canvas.word(text))
    canvas.year_axes(axes)
    canvas.legend(axes)


def _draw_trend(name: str, title: Text, canvas: Canvas, result: Result) -> None:
    axes, rows = plots.axes_of(canvas, title), result.frame("by_year")
    plots.band(axes, rows, name, 0.18)
    axes.plot(rows["year"], rows[name], color=ACCENT, linewidth=2)
    canvas.year_axes(axes)


def _draw_selection(canvas: Canvas, result: Result) -> None:
    axes, rows = plots.axes_of(canvas, say("Share of the animals"), say("Age (years)")), result.frame("by_age")
    plots.error_bars(axes, rows["age"], rows, "selection", label=canvas.word(say("Exposed to the gear")))
    axes.plot(rows["age"], rows["mature"], color=INK, linestyle=":", label=canvas.word(say("Mature")))
    plots.in_percent(axes)
    canvas.legend(axes)


def _draw_residuals(canvas: Canvas, result: Result) -> None:
    axes, cells = plots.axes_of(canvas, say("Age (years)")), result.frame("residuals")
    largest = max(float(f"{cells['residual'].abs().max():.1g}"), 0.1)
    area = min(200, 1800 / cells["year"].nunique()) / largest
    for sign, fill, colour in ((1, ACCENT, ACCENT), (-1, "none", ORANGE)):
        own, style = cells[np.sign(cells["residual"]) == sign], {"facecolors": fill, "edgecolors": colour}
        axes.scatter(own["year"], own["age"], area * own["residual"].abs(), **style)  # type: ignore[arg-type]
        axes.scatter([], [], area * largest, label=canvas.word(Text.of(sign * largest, "+g")), **style)  # type: ignore[arg-type]
    canvas.year_axes(axes)
    axes.yaxis.set_major_locator(round_ticks(10, integer=True))
    axes.set_ylim(cells["age"].min() - 0.7, cells["age"].max() + 0.7)
    canvas.legend(axes)


def _draw_series(canvas: Canvas, result: Result) -> None:
    rows = result.frame("series_fit")
    rows["series"] = rows["series"].mask(rows["kind"] == "effort", canvas.word(say("Effort")))
    for axes, own, ticks in by_series(canvas, rows):
        axes.plot(own["year"], own["fitted"], color=ACCENT, linewidth=2)
        axes.plot(own["year"], own["observed"], "o", color=INK, markersize=3.5)
        canvas.year_axes(axes, ticks)
        canvas.leave_headroom(axes)


_BY_YEAR = Listing(
    say("By year"),
    (
        YEAR_FIELD,
        Field("f", Text.of("F"), ".2f", has_interval=True),
        Field("biomass", say("Biomass"), "amount", has_interval=True, has_unit=True),
        Field("spawning_biomass", say("Spawning biomass"), "amount", has_unit=True),
        Field("recruits", _RECRUITS, "amount"),
    ),
    say("Biomass is at the start of the year. The last year's recruits rest on a single catch."),
)
PRESENTATION = Presentation(
    _read,
    QUANTITIES,
    ("biomass", "spawning_biomass", "f", "mean_f"),
    {"by_year": _BY_YEAR},
    grave=("fit", "recruits", "fishing", "precision"),
)
CHARTS = {
    "biomass": Chart(say("Biomass"), say("At the start of each year, with 95% intervals."), _draw_biomass),
    "fishing": Chart(
        _FISHING, say("On the fully selected ages, with its 95% interval."), partial(_draw_trend, "f", Text.of("F"))
    ),
    "recruits": Chart(
        _RECRUITS,
        say("The number at the first age, with its 95% interval."),
        partial(_draw_trend, "recruits", _RECRUITS),
    ),
    "selection": Chart(
        say("Selection and maturity"),
        say("Where the gear's curve lies left of maturity, animals are caught before they spawn."),
        _draw_selection,
    ),
    "residuals": Chart(
        say("Residuals of the catch"),
        say("The log of observed over fitted. Rows, columns or diagonals of one kind show what the model misses."),
        _draw_residuals,
    ),
    "series": Chart(say("Fit to effort and index"), say("Observed (points) and the model's (line)."), _draw_series),
}
