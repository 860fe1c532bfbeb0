"""One tab of the dashboards. Its page, figures and downloads are driven from it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import pandas as pd

from assessment.access import VIEW
from assessment.methods.presenting import months
from assessment.methods.presenting.display import Field, Listing, Tabulation
from assessment.methods.presenting.drawing import Canvas, Chart, round_ticks
from assessment.methods.presenting.plots import STYLES, axes_of
from assessment.methods.presenting.summarising import GEAR_KINDS
from assessment.methods.result import records_of
from assessment.pages.dashboards.selection import Selection
from sampling.language import Text, say
from sampling.models import Species

if TYPE_CHECKING:
    from matplotlib.axes import Axes

PLACE = ("state", "port", "gear")
YEARS = ("first", "last")

YEAR, MONTH = Field("year", say("Year")), Field("month", say("Month"), words=months.NAMES)
GEAR, SPECIES = Field("kind", say("Gear"), words=GEAR_KINDS), Field("species", say("Species"))
NO_LANDINGS = say("No accepted landing matches these filters. Widen them, or accept or import landings.")


@dataclass(frozen=True)
class Board:
    name: str
    title: Text
    #: What it shows, and what it does not.
    summary: Text
    #: What to do when there is nothing to show.
    if_empty: Text
    #: The fields of `Selection` that apply.
    filters: tuple[str, ...]
    build: Callable[[Selection], Tabulation]
    #: By the name of the result's table.
    tables: Mapping[str, Listing]
    charts: Mapping[str, Chart[Tabulation]] = field(default_factory=dict)
    permission: str = VIEW
    #: The page of each stock that holds the same thing, raised or standardised.
    stock_page: str = ""

    def charts_of(self, result: Tabulation) -> dict[str, Chart[Tabulation]]:
        """Those that have something to draw."""
        return {
            name: chart
            for name, chart in self.charts.items()
            if any(not chart.column or row[chart.column] is not None for row in result.tables.get(chart.needs, ()))
        }


def result_of(tables: Mapping[str, pd.DataFrame] | None = None, notes: Iterable[Text] = ()) -> Tabulation:
    records = {name: records_of(rows) for name, rows in (tables or {}).items()}
    return Tabulation(records, list(notes))


def with_species_names(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.assign(species=rows["species"].map(dict(Species.objects.values_list("pk", "scientific_name"))))


def plot_periods(canvas: Canvas, title: Text, rows: pd.DataFrame, lines: Mapping[str, Text]) -> Axes:
    """A line for each named column that has something in it. It breaks where a period has no figure."""
    axes, is_monthly = axes_of(canvas, title), "month" in rows
    steps = (12 * rows["year"] + rows["month"] - 1 if is_monthly else rows["year"]).astype(int)
    rows = rows.set_index(steps).reindex(range(steps.min(), steps.max() + 1))
    for at, (column, label) in enumerate(lines.items()):
        values, (colour, line, marker) = rows[column].astype(float), STYLES[at % len(STYLES)]
        if values.any() or len(lines) == 1:
            style = {"color": colour, "linestyle": line, "marker": marker, "markersize": 2.5 if len(rows) > 30 else 4}
            axes.plot(rows.index, values, label=canvas.word(label), clip_on=False, **style)  # type: ignore[arg-type]
    axes.set_xlim(steps.min() - 0.6, steps.max() + 0.6)
    canvas.year_axes(axes)
    axes.grid(visible=True, axis="y")
    canvas.leave_headroom(axes)
    axes.xaxis.set_major_locator(round_ticks(4 if is_monthly else 6, integer=True, min_n_ticks=1))
    if is_monthly:
        if len(rows) > 24:
            axes.set_xticks([step for step in rows.index if step % (12 * (len(rows) // 60 + 1)) == 0])
        axes.xaxis.set_major_formatter(lambda step, _: f"{step % 12 + 1:02.0f}/{step // 12:.0f}")
    canvas.legend(axes, columns=2)
    return axes


def period_chart(title: Text, caption: Text, label: Text, table: str, lines: Mapping[str, Text]) -> Chart[Tabulation]:
    def draw(canvas: Canvas, result: Tabulation) -> None:
        plot_periods(canvas, label, result.frame(table), lines)

    return Chart(title, caption, draw, needs=table, column=next(iter(lines)))
