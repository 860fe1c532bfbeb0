"""The figures of a limit that covers several stocks."""

from functools import partial

import pandas as pd

from assessment.methods.presenting import plots
from assessment.methods.presenting.drawing import GREEN, INK, ORANGE, RED, YELLOW, Canvas, Chart
from assessment.methods.presenting.panels import shortened
from reports.assembly import Assembly, Part
from sampling.language import Text, say

#: By the field of `Status` that has its probability.
_STATES = {
    "p_green": (say("Healthy"), GREEN),
    "p_yellow": (say("Low"), YELLOW),
    "p_orange": (say("Overfishing"), ORANGE),
    "p_red": (say("Low, and overfishing"), "#9e1b32"),
}


def _name(canvas: Canvas, part: Part) -> str:
    return shortened(canvas.word(part.stock.name), 28)


def _catch(canvas: Canvas, assembly: Assembly) -> None:
    axes = plots.axes_of(canvas, say("Catch"), unit_on="y")
    catches = pd.DataFrame({at: part.catches for at, part in enumerate(assembly.parts)}).dropna().sort_index()
    for at, part in enumerate(assembly.parts):
        below = catches.iloc[:, :at].sum(axis="columns")
        colour, _, _ = plots.STYLES[at % len(plots.STYLES)]
        axes.bar(catches.index, catches[at], bottom=below, color=colour, alpha=0.7, label=_name(canvas, part))
    axes.axhline(assembly.limit, color=RED, linewidth=1.8, label=canvas.word(say("Proposed limit")))
    canvas.year_axes(axes)
    canvas.legend(axes, 2)


def _ratio(name: str, label: Text, canvas: Canvas, assembly: Assembly) -> None:
    """`name` is the field of `Status` to draw."""
    axes = plots.axes_of(canvas, label)
    for at, part in enumerate(assembly.parts):
        by_year = getattr(part.as_assessed.status, name)
        rows = pd.DataFrame([{"year": year, **estimate.columns(name)} for year, estimate in by_year.items()])
        colour, line, _ = plots.STYLES[at % len(plots.STYLES)]
        plots.band(axes, rows, name, 0.14, colour)
        axes.plot(rows["year"], rows[name], color=colour, linestyle=line, linewidth=2, label=_name(canvas, part))
    axes.axhline(1, color=INK, linewidth=1)
    canvas.year_axes(axes)
    canvas.legend(axes, 2)


def _states(canvas: Canvas, assembly: Assembly) -> None:
    axes = plots.axes_of(canvas, say("Probability"))
    statuses = [part.as_assessed.status for part in assembly.parts]
    chances = pd.DataFrame({name: [getattr(status, name) for status in statuses] for name in _STATES})
    for at, (name, (label, colour)) in enumerate(_STATES.items()):
        below = chances.iloc[:, :at].sum(axis="columns")
        bars = axes.bar(
            chances.index, chances[name], 0.6, bottom=below, color=colour, alpha=0.6, label=canvas.word(label)
        )
        words = [canvas.word(Text.of(p, "chance")) if p >= 0.1 else "" for p in chances[name]]
        axes.bar_label(bars, words, label_type="center")
    names = [shortened(canvas.word(part.stock.name), 50 // len(chances)) for part in assembly.parts]
    axes.set_xticks(chances.index, names)
    plots.in_percent(axes)
    canvas.legend(axes, 2)


_RATIO = say("Medians with 95% intervals. The level line at 1 is what gives the MSY.")
CHARTS: dict[str, Chart[Assembly]] = {
    "catch": Chart(say("Catch"), say("Each stock's catch, in the years that all share, and the joint limit."), _catch),
    "biomass": Chart(say("Biomass"), _RATIO, partial(_ratio, "b_bmsy", say("B/Bmsy"))),
    "fishing": Chart(say("Fishing pressure"), _RATIO, partial(_ratio, "f_fmsy", say("F/Fmsy"))),
    "status": Chart(say("Status"), say("The probability of each state in the last year. Low is under Bmsy."), _states),
}
