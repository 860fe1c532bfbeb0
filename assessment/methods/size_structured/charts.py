"""The size-structured model's figures, drawn from a result's tables."""

from dataclasses import replace
from functools import partial
from textwrap import fill

from assessment.methods.assessing.charts import INDEX_FIT, STATUS
from assessment.methods.assessing.diagnostic_charts import CHECKS, OPTIONS
from assessment.methods.presenting import plots
from assessment.methods.presenting.drawing import ACCENT, INK, MUTED, RED, Canvas, Chart
from assessment.methods.result import Result
from assessment.methods.size_structured import length_charts
from assessment.methods.size_structured.quantities import QUANTITIES, size_limits_in_words
from sampling.language import Text, say

_SOURCES = {"index": say("Index alone"), "lengths": say("Lengths alone"), "all": say("Together")}


def _yearly(name: str, title: Text, level: str | None, canvas: Canvas, result: Result) -> None:
    """The dashed line is at the estimate named by `level`, or at 1."""
    has_unit = name in QUANTITIES and QUANTITIES[name].has_unit
    axes = plots.axes_of(canvas, title, unit_on="y" if has_unit else "")
    plots.course(canvas, axes, result.frame("by_year"), name, result.estimates[level].value if level else 1)


def _size_options(canvas: Canvas, result: Result) -> None:
    rows = result.frame("size_options")
    title = Text.joined([say("B/Bmsy"), Text.of(int(rows["year"].max()))], ", ")
    axes = plots.axes_of(canvas, title, say("Catch in every year"), unit_on="x")
    stated = {row["option"]: row for row in result.tables["size_options"]}
    for at, (option, own) in enumerate(rows.groupby("option")):
        colour, line = plots.line_style(at - 1) if at else (INK, "-")
        label = canvas.word(size_limits_in_words(stated[int(str(option))]))
        axes.plot(own["catch"], own["b_bmsy"], color=colour, linestyle=line, linewidth=1.5 if at else 2.2, label=label)
    axes.axhline(1, color=MUTED, linestyle="--", linewidth=0.8)
    limit = result.estimates["catch_limit"].value
    axes.axvline(limit, color=RED, linewidth=1.2, label=canvas.word(say("Proposed limit")))
    axes.set_ylim(bottom=0)
    axes.locator_params(axis="x", nbins=5)
    canvas.figure.set_figheight(canvas.figure.get_figheight() + 0.22 * len(stated))
    canvas.legend(axes, 1)


def _sources(canvas: Canvas, result: Result) -> None:
    rows, axes = result.frame("sources")[::-1], canvas.figure.subplots()
    places, colours = range(len(rows)), [INK if source == "all" else ACCENT for source in rows["source"]]
    axes.hlines(places, rows["biomass_lower"], rows["biomass_upper"], colours, linewidth=2)
    axes.scatter(rows["biomass"], places, color=colours, zorder=3)
    axes.set_xlim(left=0)
    axes.locator_params(axis="x", nbins=4)
    canvas.number_axes(axes)
    axes.set_yticks(places, [fill(canvas.word(_SOURCES[source]), 12) for source in rows["source"]])
    axes.set_xlabel(canvas.with_unit(say("Biomass in {year}", year=result.tables["by_year"][-1]["year"])))
    axes.set_ylim(-0.6, len(rows) - 0.4)
    axes.grid(axis="x")


CHARTS = {
    **STATUS,
    "biomass": replace(STATUS["biomass"], title=say("Spawning biomass against Bmsy")),
    "spawning-biomass": Chart(
        say("Spawning biomass"),
        say("The mature females at the start of each season. The dashed line is Bmsy, and the band the 95% interval."),
        partial(_yearly, "spawning_biomass", say("Spawning biomass"), "bmsy"),
    ),
    "fishing-mortality": Chart(
        say("Fishing mortality"),
        say("The gears' summed F on the sizes that they take best. The dashed line is Fmsy."),
        partial(_yearly, "f", QUANTITIES["f"].label, "fmsy"),
    ),
    "recruitment": Chart(
        say("Recruitment"),
        say("Young lobsters entering the stock, against an unfished stock's. The latest years are the least certain."),
        partial(_yearly, "recruitment", say("Recruitment"), None),
    ),
    "size-options": Chart(
        say("Quotas and size limits"),
        say("The spawning stock that each catch leaves. Where two lines are equally high, they protect it equally."),
        _size_options,
        "size_options",
    ),
    **OPTIONS,
    "sources": Chart(
        say("What each source says of the stock's size"),
        say("The model fitted to the catch with each source. The lines are 95% intervals: a long one says little."),
        _sources,
        "sources",
    ),
    **INDEX_FIT,
    **length_charts.CHARTS,
    **CHECKS,
    "residuals": replace(CHECKS["residuals"], title=say("Residuals of the index")),
}
