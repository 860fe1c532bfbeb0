"""A maturity result in words, tables and figures."""

from assessment.methods.numerics.intervals import SIGNIFICANT
from assessment.methods.presenting import plots
from assessment.methods.presenting.display import Field, Listing, Quantity, measured
from assessment.methods.presenting.drawing import ACCENT, INK, Canvas, Chart
from assessment.methods.presenting.summarising import COUNT_FIELD, YEAR_FIELD, Presentation
from assessment.methods.result import Result
from sampling.language import Text, say

QUANTITIES = {
    **{name: Quantity(Text.of(name.upper()), "four", has_unit=True) for name in ("l50", "l90", "l95")},
    "slope": Quantity(say("Slope of the ogive")),
    "mature_at_minimum": Quantity(say("Mature at the minimum size"), ".1%"),
    "hosmer_lemeshow": Quantity(Text.of("Hosmer-Lemeshow χ²")),
    "hosmer_lemeshow_p": Quantity(Text.of("Hosmer-Lemeshow p"), "p"),
    "l50_change": Quantity(say("Change of L50, first period to last"), has_unit=True),
    "periods_p": Quantity(say("Test between periods, p"), "p"),
}


def _read(result: Result, unit: Text) -> Text:
    estimates = result.estimates
    length = measured(estimates["l50"].value, unit)
    parts = [
        say("Half of the males are mature at {length}.", length=length)
        if result.settings["sex"] == "M"
        else say("Half of the females are mature at {length}.", length=length)
    ]
    if share := estimates.get("mature_at_minimum"):
        size = measured(result.settings["minimum_size"], unit, "g")
        parts.append(
            say("{share:.0%} mature before they reach the minimum size of {size}.", share=share.value, size=size)
        )
    if test := estimates.get("periods_p"):
        change = measured(estimates["l50_change"].value, unit, "+.1f")
        parts.append(
            say("L50 differs between the periods: {change} from the first to the last.", change=change)
            if test.value < SIGNIFICANT
            else say("L50 shows no clear change between the periods.")
        )
    return Text.joined(parts)


def _draw_ogive(canvas: Canvas, result: Result) -> None:
    axes = plots.axes_of(canvas, say("Share mature"), plots.LENGTH_LABEL, unit_on="x")
    curve = result.frame("ogive")
    axes.fill_between(curve["length"], curve["share_lower"], curve["share_upper"], color=plots.PALE, linewidth=0)
    axes.plot(curve["length"], curve["share"], color=ACCENT)
    if "observed" in result.tables:  # A public report leaves them out.
        seen = result.frame("observed")
        shares, areas = seen["mature"] / seen["count"], 5 + 50 * seen["count"] / seen["count"].max()
        axes.scatter(seen["length"], shares, areas, color=INK, alpha=0.7, linewidths=0, zorder=3)
    plots.mark_lengths(canvas, axes, result.estimates["l50"].value, result.settings["minimum_size"])
    plots.in_percent(axes)
    canvas.legend(axes)


_L50 = QUANTITIES["l50"].field("l50")
PRESENTATION = Presentation(
    _read,
    QUANTITIES,
    ("l50", "l90", "l95", "mature_at_minimum"),
    {
        "by_period": Listing(say("By period"), (Field("years", say("Years")), COUNT_FIELD, _L50)),
        "by_year": Listing(
            say("By year"),
            (
                YEAR_FIELD,
                COUNT_FIELD,
                _L50,
                *(QUANTITIES[name].field(name, has_interval=False) for name in ("l95", "mature_at_minimum")),
            ),
        ),
    },
    grave=("precision", "spawning_months", "month_effect"),
)
CHARTS = {
    "ogive": Chart(
        say("Maturity ogive"),
        say("The curve with its 95% interval. The points are the shares observed; larger ones have more animals."),
        _draw_ogive,
    ),
    "years": plots.trend_chart(
        "l50",
        QUANTITIES["l50"],
        say("L50 through the years"),
        say("Each year's own ogive, with 95% intervals."),
        lambda result: {say("Minimum size"): result.settings["minimum_size"]},
    ),
}
