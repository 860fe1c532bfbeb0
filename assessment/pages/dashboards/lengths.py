"""The lengths of the measured lobsters, as they were taken."""

from datetime import date
from typing import Any

import pandas as pd

from assessment.derived.product import MEASURES, SEXES
from assessment.methods.presenting.display import Field, Listing, Tabulation
from assessment.methods.presenting.drawing import ACCENT, MUTED, Canvas, Chart
from assessment.methods.presenting.plots import PALE, axes_of, mark_lengths
from assessment.methods.raising.lengths import CLASS_MM
from assessment.methods.result import Estimate
from assessment.pages.dashboards.board import (
    PLACE,
    SPECIES,
    YEAR,
    YEARS,
    Board,
    plot_periods,
    result_of,
    with_species_names,
)
from assessment.pages.dashboards.selection import Selection
from sampling.language import Text, say
from sampling.models import Measure, Regulation

_MINIMUMS: dict[str, str] = {
    Measure.CEPHALOTHORAX: Regulation.Kind.MINIMUM_CEPHALOTHORAX,
    Measure.TAIL: Regulation.Kind.MINIMUM_TAIL,
}
_MEASURE, _SEX = Field("measure", say("Measure"), words=MEASURES), Field("sex", say("Sex"), words=SEXES)
_STYLES: dict[str, dict[str, Any]] = {
    "F": {"color": PALE, "fill": True},
    "M": {"color": ACCENT, "linewidth": 1.6},
    "U": {"color": MUTED, "linewidth": 1.6, "linestyle": ":"},
}
_LOBSTERS = Field("lobsters", say("Lobsters"), ",.0f")


def _build(selection: Selection) -> Tabulation:
    rows = selection.table("lengths")
    if rows.empty:
        return result_of()
    measure = selection.measure or str(rows.groupby("measure")["lobsters"].sum().idxmax())
    rows = rows[rows["measure"] == measure]
    if rows.empty:
        return result_of()
    by_year = rows.groupby(["year", "species", "sex"], as_index=False)[["lobsters", "sum_mm"]].sum()
    classes = rows.groupby(["species", "sex", "length"], as_index=False)[["lobsters"]].sum()
    tables = {
        "by_year": by_year.assign(mean=by_year["sum_mm"] / by_year["lobsters"]),
        "classes": classes.assign(below=classes["length"] + CLASS_MM),
    }
    is_pooled = rows["species"].nunique() > 1
    result = result_of(
        {name: with_species_names(table).assign(measure=measure) for name, table in tables.items()},
        [say("The distribution pools several species. Choose one to see it alone.")] * is_pooled,
    )
    if not is_pooled and (minimum := _minimum_size(rows, measure)):
        result.estimates["minimum"] = Estimate(value=minimum)
    return result


def _minimum_size(rows: pd.DataFrame, measure: str) -> float | None:
    """Of the rows' one species, at the end of their last year."""
    day, species = date(rows["year"].max(), 12, 31), rows["species"].iloc[0]
    rules = Regulation.objects.filter(kind=_MINIMUMS.get(measure, ""))
    sizes = (rule.value or 0 for rule in rules if rule.species_id in (None, species) and rule.is_in_force(day))
    return max(sizes, default=None)


def _draw_distribution(canvas: Canvas, result: Tabulation) -> None:
    rows = result.frame("classes")
    axes = axes_of(canvas, say("Lobsters"), MEASURES[rows["measure"][0]])
    edges = range(rows["length"].min(), rows["below"].max() + 1, CLASS_MM)
    for sex, style in _STYLES.items():
        counts = rows[rows["sex"] == sex].groupby("length")["lobsters"].sum().reindex(edges[:-1], fill_value=0)
        if counts.any():
            axes.stairs(counts, edges, label=canvas.word(SEXES[sex]), **style)
    minimum = result.estimates.get("minimum")
    mark_lengths(canvas, axes, None, minimum.value if minimum else None)
    canvas.legend(axes)


def _draw_means(canvas: Canvas, result: Tabulation) -> None:
    rows = result.frame("by_year")
    sums = rows.groupby(["year", "species"])[["sum_mm", "lobsters"]].sum()
    means = (sums["sum_mm"] / sums["lobsters"]).unstack()
    plot_periods(
        canvas, MEASURES[rows["measure"][0]], means.reset_index(), {str(name): Text.of(name) for name in means}
    )


BOARD = Board(
    "lengths",
    say("Lengths"),
    say(
        "The lobsters measured in accepted landings. Each counts once: lengths are neither converted from one "
        "measure to another nor raised to the catch."
    ),
    say("No measured lobster matches these filters. Widen them, or accept or import landings with lengths."),
    (*YEARS, *PLACE, "species", "sex", "measure"),
    _build,
    {
        "by_year": Listing(
            say("Mean length by year"),
            (YEAR, SPECIES, _SEX, _MEASURE, _LOBSTERS, Field("mean", say("Mean length (mm)"), ".1f")),
        ),
        "classes": Listing(
            say("Lobsters by length class"),
            (
                SPECIES,
                _SEX,
                _MEASURE,
                Field("length", say("From (mm)"), ",.0f"),
                Field("below", say("To under (mm)"), ",.0f"),
                _LOBSTERS,
            ),
            is_folded=True,
        ),
    },
    {
        "distribution": Chart(
            say("Length distribution"),
            say(
                "The lobsters in each class of {width} mm, by sex. For one species, a vertical line marks the minimum "
                "size of the last year shown.",
                width=CLASS_MM,
            ),
            _draw_distribution,
            needs="classes",
        ),
        "means": Chart(
            say("Mean length by year"),
            say("The mean of each species' measured lobsters. It also moves with the ports and gears sampled."),
            _draw_means,
            needs="by_year",
        ),
    },
    stock_page="lengths",
)
