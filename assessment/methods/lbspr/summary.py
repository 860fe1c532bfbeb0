"""An LBSPR result in words, tables and figures."""

import numpy as np

from assessment.methods.lbspr.model import logistic
from assessment.methods.presenting import plots
from assessment.methods.presenting.display import Listing, Quantity, interval
from assessment.methods.presenting.drawing import ACCENT, INK, Canvas, Chart
from assessment.methods.presenting.summarising import COUNT_FIELD, YEAR_FIELD, Presentation, latest
from assessment.methods.result import Judgement, Result
from sampling.language import Text, say

QUANTITIES = {
    "spr": Quantity(say("Spawning potential"), ".0%"),
    "f_m": Quantity(Text.of("F/M"), ".2f"),
    "sl50": Quantity(say("Length at 50% selection"), has_unit=True),
    "sl95": Quantity(say("Length at 95% selection"), has_unit=True),
}


def _read(result: Result, unit: Text) -> Text:
    year, shown = latest(result, "spr")
    spr, limit, target = shown["spr"], result.settings["spr_limit"], result.settings["spr_target"]
    parts = [say("Fished like this, a recruit leaves {share:.0%} of the eggs that it would unfished.", share=spr.value)]
    if round(spr.value, 2) == limit:
        parts.append(say("That is at the limit of {limit:.0%}: a risk of recruitment overfishing.", limit=limit))
    elif spr.value < limit:
        parts.append(say("That is under the limit of {limit:.0%}: a sign of recruitment overfishing.", limit=limit))
    elif round(spr.value, 2) < target:
        parts.append(
            say("That is between the limit of {limit:.0%} and the target of {target:.0%}.", limit=limit, target=target)
        )
    else:
        parts.append(say("That meets the target of {target:.0%}.", target=target))
    if spr.lower is not None and spr.upper is not None and any(spr.lower < x < spr.upper for x in (limit, target)):
        parts.append(say("The interval is too wide to be sure of it."))
    return say("{name}: {message}", name=year, message=Text.joined(parts)) if year else Text.joined(parts)


def _draw_fit(canvas: Canvas, result: Result) -> None:
    rows, year = result.frame("by_length"), result.tables["by_length"][-1]["year"]
    rows = rows[rows["year"] == year] if year else rows
    title = say("Lobsters in {year}", year=year) if year else say("Lobsters")
    axes = plots.axes_of(canvas, title, plots.LENGTH_LABEL, unit_on="x")
    plots.histogram(axes, rows)
    axes.plot(rows["length_mid"], rows["fitted"], color=ACCENT)


def _draw_selection(canvas: Canvas, result: Result) -> None:
    axes, shown = (
        plots.axes_of(canvas, say("Share of the animals"), plots.LENGTH_LABEL, unit_on="x"),
        latest(result, "spr")[1],
    )
    lengths, settings = np.linspace(0, result.settings["linf"], 150), result.settings
    selected, mature = (
        logistic(lengths, shown["sl50"].value, shown["sl95"].value),
        logistic(lengths, settings["l50"], settings["l95"]),
    )
    axes.plot(lengths, selected, color=ACCENT, label=canvas.word(say("Exposed to the gear")))
    axes.plot(lengths, mature, color=INK, linestyle=":", label=canvas.word(say("Mature")))
    plots.in_percent(axes)
    canvas.legend(axes)


_FIELDS = (QUANTITIES[name].field(name, has_interval=name != "sl50") for name in ("spr", "f_m", "sl50"))
PRESENTATION = Presentation(
    _read,
    QUANTITIES,
    tuple(QUANTITIES),
    {"by_year": Listing(say("By year"), (YEAR_FIELD, COUNT_FIELD, *_FIELDS))},
    latest_of="spr",
    grave=("linf", "maturity", "m_k", "fit", "fishing"),
)
CHARTS = {
    "years": plots.trend_chart(
        "spr",
        QUANTITIES["spr"],
        say("Spawning potential by year"),
        say("The 95% intervals include the uncertainty of L∞, M/K and L50."),
        lambda result: {say("Limit"): result.settings["spr_limit"], say("Target"): result.settings["spr_target"]},
    ),
    "fit": Chart(
        say("Fit to the lengths"), say("The bars are the animals measured, and the line is the model."), _draw_fit
    ),
    "selection": Chart(
        say("Selection and maturity"),
        say("Where the gear's curve lies left of maturity, animals are caught before they spawn."),
        _draw_selection,
    ),
}


def verdict(result: Result) -> Judgement:
    spr = latest(result, "spr")[1]["spr"]
    limit = result.settings["spr_limit"]
    ground = say(
        "The spawning potential is {spr:.0%} ({interval}), against a limit of {limit:.0%}.",
        spr=spr.value,
        interval=interval(spr, ".0%"),
        limit=limit,
    )
    return Judgement.of(ground, is_yes=(spr.upper or 1) < limit, is_no=(spr.lower or 0) >= limit)
