"""A per-recruit result in words and figures."""

from functools import partial

from assessment.methods.presenting import plots
from assessment.methods.presenting.display import Quantity, measured
from assessment.methods.presenting.drawing import ACCENT, GREEN, INK, RED, Canvas, Chart
from assessment.methods.presenting.summarising import Presentation
from assessment.methods.result import Judgement, Result
from sampling.language import Text, say

OVER_M = say("Over the uncertainty of M")
QUANTITIES = {
    "f_max": Quantity(Text.of("Fmax"), ".2f", limits=OVER_M),
    "f_01": Quantity(say("F0.1"), ".2f", limits=OVER_M),
    "max_yield": Quantity(say("Highest yield per recruit"), limits=OVER_M),
    "f": Quantity(say("Current F"), ".2f", limits=OVER_M),
    "yield": Quantity(say("Current yield per recruit"), limits=OVER_M),
    "spr": Quantity(say("Spawning potential"), ".0%", limits=OVER_M),
}
_SURFACES = {"yield": say("Yield per recruit"), "spr": say("Spawning potential")}


def _read(result: Result, unit: Text) -> Text:
    estimates, f_01 = result.estimates, result.estimates["f_01"].value
    if peak := estimates.get("f_max"):
        most = measured(estimates["max_yield"].value, Text.of(result.settings["weight_unit"]))
        parts = [say("A recruit yields most, {weight}, at an F of {f:.2f}.", weight=most, f=peak.value)]
    else:
        parts = [say("The yield per recruit has no peak. It gains little beyond an F of {f:.2f}.", f=f_01)]
    if today := estimates.get("f"):
        if peak and today.value > peak.value:
            parts.append(say("The current F of {f:.2f} is past that: less fishing would yield more.", f=today.value))
        elif today.value > f_01:
            parts.append(say("The current F of {f:.2f} is above F0.1: more fishing would add little.", f=today.value))
        else:
            parts.append(say("The current F of {f:.2f} is not above F0.1.", f=today.value))
    if spr := estimates.get("spr"):
        parts.append(
            say("Fished like this, a recruit leaves {share:.0%} of the eggs that it would unfished.", share=spr.value)
        )
    return Text.joined(parts)


def _draw_curve(canvas: Canvas, result: Result) -> None:
    axes, rows = plots.axes_of(canvas, say("Share of the highest"), say("Fishing mortality, F")), result.frame("by_f")
    axes.plot(rows["f"], rows["yield"] / rows["yield"].max(), color=ACCENT, label=canvas.word(say("Yield")))
    if "spr" in rows:
        axes.plot(rows["f"], rows["spr"], color=GREEN, linestyle="-.", label=canvas.word(say("Eggs")))
    for name, colour, line in (("f_01", INK, ":"), ("f_max", INK, "--"), ("f", RED, "-")):
        if name in result.estimates and (f := result.estimates[name].value) <= rows["f"].max():
            axes.axvline(f, color=colour, linestyle=line, linewidth=1.2, label=canvas.word(QUANTITIES[name].label))
    axes.set_ylim(bottom=0)
    plots.in_percent(axes)
    canvas.legend(axes)


def _draw_surface(name: str, canvas: Canvas, result: Result) -> None:
    has_length, today = bool(result.settings["linf"]), result.tables["today"][0]
    title = say("Length at first capture") if has_length else say("Length at first capture, as a share of L∞")
    axes = plots.axes_of(canvas, title, say("Fishing mortality, F"), unit_on="y" * has_length)
    grid = result.frame("surface").pivot_table(index="capture", columns="f", values=name)
    plots.shades(canvas, axes, grid, _SURFACES[name], ".0%" if name == "spr" else ",.10g")
    axes.axhline(float(today["capture"] or 0), color=RED, linestyle=":", linewidth=1.2)
    if today["f"] is not None:
        axes.plot(today["f"], float(today["capture"] or 0), "X", color=RED, markersize=9, clip_on=False)


PRESENTATION = Presentation(
    _read, QUANTITIES, ("f", "f_max", "f_01", "spr", "max_yield"), grave=("linf", "maturity", "fit", "m_k")
)
_MARKS = say("The dotted line is the current size at first capture, and the cross the current F, if it is known.")
CHARTS = {
    "curve": Chart(say("Per recruit, against F"), say("At the current size at first capture."), _draw_curve),
    **{
        name: Chart(title, _MARKS, partial(_draw_surface, name), needs="surface", column=name)
        for name, title in _SURFACES.items()
    },
}


def verdict(result: Result) -> Judgement | None:
    if not (f := result.estimates.get("f")):
        return None
    safe = result.estimates["f_01"].value
    peak = result.estimates.get("f_max")
    ground = say(
        "F is {f:.2f}, against an F0.1 of {safe:.2f} and an Fmax of {peak}.",
        f=f.value,
        safe=safe,
        peak=Text.of(peak.value, ".2f") if peak else "–",
    )
    return Judgement.of(ground, is_yes=bool(peak and f.value > peak.value), is_no=f.value <= safe)
