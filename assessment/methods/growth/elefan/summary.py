"""An ELEFAN result in words and figures."""

import numpy as np

from assessment.methods.growth import common
from assessment.methods.growth.elefan.settings import PARAMETERS
from assessment.methods.presenting import plots
from assessment.methods.presenting.display import Quantity, Summary
from assessment.methods.presenting.drawing import ACCENT, INK, RED, Canvas, Chart
from assessment.methods.presenting.summarising import Presentation
from assessment.methods.result import Result
from sampling.language import Text, say

_YEARS_DRAWN, _DAYS = 2, 365.25

QUANTITIES = common.QUANTITIES | {
    "t_anchor": Quantity(say("Time of year at length zero"), ".2f"),
    "c": Quantity(say("Strength of the seasons, C"), ".2f"),
    "ts": Quantity(say("Time of year of fastest growth"), ".2f"),
    "rn": Quantity(say("Score, Rn"), ".3f"),
    "asp": Quantity(say("Available sum of peaks")),
}


def _read(result: Result, unit: Text) -> Text:
    if "surface" not in result.tables:
        return say("The curve that was given scores an Rn of {rn:.3f}.", rn=result.estimates["rn"].value)
    if result.failed_checks:
        return say("These samples do not settle growth. The curve below scores best, but should not be relied on.")
    return common.read(result, unit)


def _draw_curves(canvas: Canvas, result: Result) -> None:
    from matplotlib.dates import AutoDateLocator, DateFormatter, date2num

    axes, rows = plots.axes_of(canvas, plots.LENGTH_LABEL, unit_on="y"), result.frame("restructured")
    width = np.diff(np.unique(rows["length_mid"])).min()
    rows = rows[rows["time"] > rows["time"].max() - _YEARS_DRAWN]
    times = np.unique(rows["time"])
    gap = float(np.median(np.diff(times))) if len(times) > 1 else 0.2
    origin = date2num(np.datetime64(rows["date"].iloc[0])) - _DAYS * times[0]  # type: ignore[no-untyped-call]

    reach = 0.6 * gap * _DAYS * (rows["score"] / max(rows["score"].abs().quantile(0.9), 1e-9)).clip(-1, 1)
    colours = [INK if score > 0 else plots.PALE for score in rows["score"]]
    axes.barh(rows["length_mid"], reach, width, origin + _DAYS * rows["time"], color=colours)
    linf, k, anchor, c, ts = (result.estimates[name].value for name in PARAMETERS)
    oldest = result.settings["max_age"] or np.ceil(np.log(20) / k)
    span = np.linspace(times[0] - gap, times[-1] + gap, 150)
    for birth in np.arange(np.floor(span[0] - oldest), span[-1]) + anchor:
        own = span[(span > birth) & (span <= birth + oldest)]
        swing = c / (2 * np.pi) * (np.sin(2 * np.pi * (own - ts)) - np.sin(2 * np.pi * (birth - ts)))
        axes.plot(origin + _DAYS * own, -linf * np.expm1(-k * (own - birth + swing)), color=RED, linewidth=0.8)
    axes.set_xlim(origin + _DAYS * span[0], origin + _DAYS * span[-1])
    axes.set_ylim(max(rows["length_mid"].min() - 2 * width, 0), rows["length_mid"].max() + 2 * width)
    axes.xaxis.set_major_locator(AutoDateLocator(minticks=2, maxticks=5))  # type: ignore[no-untyped-call]
    axes.xaxis.set_major_formatter(DateFormatter("%m/%Y"))  # type: ignore[no-untyped-call]


def _draw_surface(canvas: Canvas, result: Result) -> None:
    from matplotlib.ticker import LogLocator

    cells = result.frame("surface")
    if len(varied := [name for name in ("linf", "k") if cells[name].nunique() > 1]) == 1:
        axes = plots.axes_of(canvas, Text.of("Rn"), QUANTITIES[varied[0]].label, unit_on="x" * (varied == ["linf"]))
        axes.plot(cells[varied[0]], cells["rn"], color=ACCENT)
        return
    axes = plots.axes_of(canvas, QUANTITIES["k"].label, QUANTITIES["linf"].label, unit_on="x")
    plots.shades(canvas, axes, cells.pivot_table(index="k", columns="linf", values="rn"), Text.of("Rn"))
    axes.set_yscale("log")
    axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 3, 5, 7)))
    axes.minorticks_off()
    canvas.number_axes(axes)
    axes.plot(result.estimates["linf"].value, result.estimates["k"].value, "X", color=RED, clip_on=False, markersize=9)


def summarise(result: Result, unit: Text) -> Summary:
    hidden = () if result.settings["seasonal"] else ("c", "ts")
    shown = result.model_copy(
        update={"estimates": {name: each for name, each in result.estimates.items() if name not in hidden}}
    )
    return Presentation(_read, QUANTITIES, ("linf", "k", "phi_prime", "rn"), reads_checks=True)(shown, unit)


CHARTS = {
    "curves": Chart(
        say("Curves over the restructured samples"),
        say(
            "Dark bars are peaks and pale ones troughs. Each line is a year class. At most the last two years are "
            "drawn."
        ),
        _draw_curves,
        is_wide=True,
    ),
    "surface": Chart(
        say("Score surface"),
        say("Darker curves score higher, and the cross is the best. A long dark ridge leaves L∞ and K unsettled."),
        _draw_surface,
        needs="surface",
    ),
}
