"""A limit that covers several stocks."""

from collections.abc import Callable
from functools import partial

import pandas as pd

from assessment.methods.presenting import plots
from assessment.methods.presenting.display import Fact, TextTable, labelled, measured
from assessment.methods.presenting.drawing import GREEN, INK, ORANGE, RED, YELLOW, Canvas, Chart
from assessment.methods.presenting.panels import shortened
from assessment.methods.result import Result, records_of
from reports.assembly import Assembly, Part
from reports.composition.gallery import Gallery
from reports.document import Figure, Notice, Section
from sampling.language import Text, say

_STATES = {
    "p_green": (say("Healthy"), GREEN),
    "p_yellow": (say("Low"), YELLOW),
    "p_orange": (say("Overfishing"), ORANGE),
    "p_red": (say("Low, and overfishing"), "#9e1b32"),
}


def status(parts: list[Part]) -> Text:
    lines = [say("{name}: {message}", name=part.stock.name, message=part.advice.summary.reading) for part in parts]
    return Text.joined(lines, "\n")


def facts(assembly: Assembly) -> list[Fact]:
    own = [
        Fact(
            label=part.stock.name,
            value=Text.joined([Text.of(part.limit, "amount"), assembly.weight_basis.unit]),
            detail=say("B/Bmsy {b:.2f}; F/Fmsy {f:.2f}", b=part.value("b_bmsy"), f=part.value("f_fmsy")),
        )
        for part in assembly.parts
    ]
    return [_limit_fact(assembly), *(own if len(own) < 4 else ())]


def _limit_fact(assembly: Assembly) -> Fact:
    unit, year = assembly.weight_basis.unit, min(part.last_year for part in assembly.parts)
    catches = [part.catches[year] for part in assembly.parts if year in part.catches]
    detail = say("Catch in {year}: {catch}", year=year, catch=measured(sum(catches), unit))
    return Fact(
        label=say("Proposed catch limit"),
        value=Text.joined([Text.of(assembly.limit, "amount"), unit]),
        detail=detail if len(catches) == len(assembly.parts) else Text.of(""),
    )


def outlook(parts: list[Part]) -> Text:
    lines = [say("{name}: {message}", name=part.stock.name, message=part.advice.summary.outlook) for part in parts]
    return Text.joined(lines, "\n")


def notice(assembly: Assembly, gallery: Gallery) -> Notice:
    """Boats do not choose the mix of stocks, so the total can be kept while one stock is overfished."""
    lines = [say("It protects a stock only if the catch from that stock stays within its own part.")]
    year = min(part.last_year for part in assembly.parts)
    catches = [part.catches.get(year) for part in assembly.parts]
    if None not in catches and (total := sum(filter(None, catches))):
        for part, catch in zip(assembly.parts, catches, strict=True):
            if (expected := assembly.limit * (catch or 0) / total) > 1.05 * part.limit:
                gallery.quote(part.stock.slug, catch_at_last_mix_t=expected)
                lines.append(
                    say(
                        "With the mix of {year}, {catch} of it would come from “{stock}”, more than its part.",
                        year=year,
                        catch=measured(expected, part.unit),
                        stock=part.stock.name,
                    )
                )
    return Notice(label=say("Joint limit"), text=Text.joined(lines))


def section(assembly: Assembly) -> Section:
    rows = [
        [
            part.stock.name,
            measured(part.value("catch_limit"), part.weight_basis.unit),
            Text.of(part.factor, ".4g"),
            Text.of(part.limit, "amount"),
        ]
        for part in assembly.parts
    ]
    table = TextTable(
        caption=say("The sum of the stocks' limits"),
        headers=[say("Stock"), say("Its own limit"), say("Factor"), labelled(say("Part"), assembly.weight_basis.unit)],
        rows=[*rows, [say("Total"), Text.of(""), Text.of(""), Text.of(assembly.limit, "amount")]],
        numeric=[1, 2, 3],
        note=say("The parts are added before they are rounded."),
    )
    return Section(heading=say("Stock by stock"), tables=[table])


def figures(assembly: Assembly, gallery: Gallery) -> list[Figure]:
    years = pd.concat(part.converted.frame("by_year").assign(at=at) for at, part in enumerate(assembly.parts))
    result = Result(method="joint", tables={"by_year": records_of(years)}, settings={})
    ratio = say("Medians with 95% intervals. The level line at 1 is what gives the MSY.")
    charts: dict[str, tuple[Text, Text, Callable[[Assembly, Canvas, Result], None]]] = {
        "catch": (say("Catch"), say("Each stock's catch, in the years that all share, and the joint limit."), _catch),
        "biomass": (say("Biomass"), ratio, partial(_ratio, "b_bmsy", say("B/Bmsy"))),
        "fishing": (say("Fishing pressure"), ratio, partial(_ratio, "f_fmsy", say("F/Fmsy"))),
        "status": (say("Status"), say("The probability of each state in the last year. Low is under Bmsy."), _states),
    }
    return [
        gallery.add(name, Chart(title, caption, partial(draw, assembly)), result, assembly.weight_basis.unit)
        for name, (title, caption, draw) in charts.items()
    ]


def _name(canvas: Canvas, part: Part) -> str:
    return shortened(canvas.word(part.stock.name), 28)


def _catch(assembly: Assembly, canvas: Canvas, result: Result) -> None:
    axes = plots.axes_of(canvas, say("Catch"), unit_on="y")
    catches = result.frame("by_year").pivot_table("catch", "year", "at").dropna()
    for at, part in enumerate(assembly.parts):
        below, colour = catches.iloc[:, :at].sum(axis="columns"), plots.STYLES[at % len(plots.STYLES)][0]
        axes.bar(catches.index, catches.get(at, []), bottom=below, color=colour, alpha=0.7, label=_name(canvas, part))
    axes.axhline(assembly.limit, color=RED, linewidth=1.8, label=canvas.word(say("Proposed limit")))
    canvas.year_axes(axes)
    canvas.legend(axes, 2)


def _ratio(name: str, label: Text, assembly: Assembly, canvas: Canvas, result: Result) -> None:
    axes, rows = plots.axes_of(canvas, label), result.frame("by_year")
    for at, part in enumerate(assembly.parts):
        own, (colour, line, _) = rows[rows["at"] == at], plots.STYLES[at % len(plots.STYLES)]
        plots.band(axes, own, name, 0.14, colour)
        axes.plot(own["year"], own[name], color=colour, linestyle=line, linewidth=2, label=_name(canvas, part))
    axes.axhline(1, color=INK, linewidth=1)
    canvas.year_axes(axes)
    canvas.legend(axes, 2)


def _states(assembly: Assembly, canvas: Canvas, result: Result) -> None:
    axes = plots.axes_of(canvas, say("Probability"))
    chances = pd.DataFrame([{name: part.value(name) for name in _STATES} for part in assembly.parts])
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
