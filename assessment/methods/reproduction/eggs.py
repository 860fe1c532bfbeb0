"""The eggs carried by ovigerous females, from their lengths and an equation of fecundity."""

from dataclasses import replace
from typing import Annotated, Literal

import numpy as np
import pandas as pd
from pydantic import Field as Limits

from assessment.methods.findings import Estimates, Findings, as_fit, columns_of
from assessment.methods.lengths.frequency import FEWEST_ANIMALS, Frequency
from assessment.methods.method import Method, Tables
from assessment.methods.numerics.intervals import mean_of
from assessment.methods.presenting import labels, plots
from assessment.methods.presenting.display import Field, Listing, Quantity, measured
from assessment.methods.presenting.drawing import ACCENT, INK, Canvas, Chart
from assessment.methods.presenting.summarising import FONTELES, REPRODUCTION, YEAR_FIELD, Presentation
from assessment.methods.reading import columns
from assessment.methods.reading.selection import SelectionSettings, select
from assessment.methods.result import Estimate, NotEstimable, Result
from assessment.methods.settings import Label, Positive
from sampling.language import Text, say
from sampling.tables import Layout

NAME = "egg-production"
_COLUMNS = (columns.LENGTH_MID, replace(columns.COUNT, required=False), columns.OPTIONAL_YEAR, columns.MEASURE)


class EggSettings(SelectionSettings):
    form: Annotated[
        Literal["linear", "power"],
        Label(
            say("Equation of fecundity"),
            say("The form of the equation that gives the eggs in one brood."),
            words={"linear": say("eggs = a + b · length"), "power": say("ln eggs = a + b · ln length")},
        ),
    ] = "linear"
    a: Annotated[
        float, Limits(ge=-1e12, le=1e12), Label(Text.of("a"), say("The intercept of that equation, for lengths in mm."))
    ]
    b: Annotated[Positive, Label(Text.of("b"), say("The slope of that equation, for lengths in mm."))]
    minimum_size: Annotated[Positive | None, labels.MINIMUM_SIZE] = None


def _fit(tables: Tables, settings: EggSettings, found: Findings) -> None:
    females = select("females", tables["females"], settings, found)
    females, lengths = females.assign(count=females.get("count", 1)), females["length_mid"].to_numpy(float)
    with np.errstate(over="ignore"):
        brood = (
            settings.a + settings.b * lengths
            if settings.form == "linear"
            else np.exp(settings.a + settings.b * np.log(lengths))
        )
    barren = float(females["count"][brood <= 0].sum() / max(females["count"].sum(), 1))
    if barren > 0.5 or not brood.max() < 1e12:
        raise NotEstimable(
            say("The equation gives no sensible brood at these lengths. Check its unit and kind of length.")
        )
    females["eggs"] = females["count"] * brood.clip(min=0)

    mids = np.unique(lengths)
    width = np.diff(mids).min() if len(mids) > 1 else 1e-9

    def by_length(rows: pd.DataFrame) -> pd.DataFrame:
        """A class is as wide as the least step between two, and its females are spread evenly over it."""
        return (
            rows.groupby("length_mid")[["count", "eggs"]]
            .sum()
            .reindex(mids, fill_value=0)
            .assign(upper=mids + width / 2)
        )

    def estimates(rows: pd.DataFrame) -> Estimates:
        eggs, count = rows["eggs"].sum(), rows["count"].sum()
        if count < FEWEST_ANIMALS or not eggs:
            raise NotEstimable(
                say("Too few females with eggs were measured. Measure at least {count}.", count=FEWEST_ANIMALS)
            )
        values = {
            "eggs": eggs / 1e6,
            "eggs_per_female": eggs / count,
            "mean_length": rows["length_mid"] @ rows["count"] / count,
        }
        if settings.minimum_size:
            classes = Frequency(mids, by_length(rows)["eggs"].to_numpy(float), width)
            values["share_undersized"] = classes.below(settings.minimum_size) / eggs
        return {name: Estimate(value=value) for name, value in values.items()}

    found.estimates = estimates(females)
    found.by_year(females, lambda rows: columns_of(estimates(rows)))
    if len(years := [row for row in found.tables.get("by_year", ()) if row.get("eggs")]) > 1:
        found.estimates = {
            name: mean_of(np.array([row[name] for row in years])).not_negative() for name in found.estimates
        }
        found.notes.append(
            say("The overall figures are means of the years, and their intervals come from the years' spread.")
        )
    found.table("by_length", by_length(females).reset_index())
    found.check(
        "equation",
        say("Equation against the lengths"),
        barren <= 0.01,
        barren,
        say("It gives eggs to nearly every female."),
        say("It gives no eggs to {share:.0%} of the females, who count as having none.", share=barren),
    )


def _read(result: Result, unit: Text) -> Text:
    estimates = result.estimates
    length = measured(estimates["mean_length"].value, unit)
    parts = [
        say(
            "A female with eggs measures {length} on average and carries {eggs:,.0f}.",
            length=length,
            eggs=round(estimates["eggs_per_female"].value, -2),
        )
    ]
    if share := estimates.get("share_undersized"):
        parts.append(say("Females under the minimum size carry {share:.0%} of the eggs.", share=share.value))
    return Text.joined(parts)


def _draw(canvas: Canvas, result: Result) -> None:
    axes, rows = (
        plots.axes_of(canvas, say("Share at or under the length"), plots.LENGTH_LABEL, unit_on="x"),
        result.frame("by_length"),
    )
    for name, text, colour, line in (("count", say("Females"), INK, ":"), ("eggs", say("Eggs"), ACCENT, "-")):
        axes.plot(
            rows["upper"],
            rows[name].cumsum() / rows[name].sum(),
            color=colour,
            linestyle=line,
            label=canvas.word(text),
        )
    plots.mark_lengths(canvas, axes, None, result.settings["minimum_size"])
    plots.in_percent(axes)
    canvas.legend(axes)


QUANTITIES = {
    "eggs": Quantity(say("Eggs in a year (millions)")),
    "eggs_per_female": Quantity(say("Eggs per female"), ",.0f"),
    "mean_length": Quantity(say("Mean length"), has_unit=True),
    "share_undersized": Quantity(say("Eggs of undersized females"), ".1%"),
}
_FIELDS = (each.field(name, has_interval=False) for name, each in QUANTITIES.items())
_BY_YEAR = Listing(say("By year"), (YEAR_FIELD, Field("count", say("Females"), ",.0f"), *_FIELDS))

METHOD = Method(
    name=NAME,
    version=1,
    title=say("Egg production"),
    topic=REPRODUCTION,
    inputs={"females": Layout(_COLUMNS)},
    settings=EggSettings,
    reads=("breeding", "life-history"),
    sexes="females",
    selectors=("gear_kind", "years", "months"),
    fit=as_fit(NAME, _fit),
    quantities=QUANTITIES,
    summarise=Presentation(_read, QUANTITIES, tuple(QUANTITIES), {"by_year": _BY_YEAR}, grave=()),
    charts={
        "lengths": Chart(
            say("Who carries the eggs"), say("The eggs' curve lies to the right: large females carry more."), _draw
        ),
        "years": plots.trend_chart(
            "eggs", QUANTITIES["eggs"], say("Eggs by year"), say("On the females in the table.")
        ),
    },
    assumptions=(
        say("The eggs are one brood of each female in the table, and not the whole stock's spawning."),
        say("The equation of fecundity is taken as exact."),
    ),
    citations=(FONTELES,),
)
