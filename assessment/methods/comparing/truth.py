"""Sets a model's estimates for a simulated stock beside what the simulator knows to be true."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import pandas as pd

from assessment.methods.advice import Advice
from assessment.methods.presenting import plots
from assessment.methods.presenting.display import TextTable, interval, labelled
from assessment.methods.presenting.drawing import ACCENT, INK, Canvas, Chart
from assessment.methods.result import Estimate, Record, Result
from sampling.language import Text, say

_TRUTH = say("Truth")


@dataclass(frozen=True)
class AgainstTruth:
    result: Result
    advice: Advice
    #: The rows of the simulator's truth, which must reach the advice's last year.
    truth: Sequence[Record]

    @property
    def estimates(self) -> dict[str, Mapping[int, Estimate]]:
        """By the name of the truth's column, and then by year. A model that gives no biomass has no years of it."""
        years: list[Any] = self.result.tables.get("by_year", [])
        return {
            "b_bmsy": self.advice.status.b_bmsy,
            "f_fmsy": self.advice.status.f_fmsy,
            "exploitable_biomass_t": {
                row["year"]: Estimate(value=row["biomass"], lower=row["biomass_lower"], upper=row["biomass_upper"])
                for row in years
                if "biomass" in row
            },
            "msy_t": {self.advice.last_year: self.advice.msy},
        }

    @property
    def charts(self) -> dict[str, Chart["AgainstTruth"]]:
        return {name: chart for name, chart in _CHARTS.items() if self.estimates[name]}

    def true(self, name: str) -> "pd.Series[float]":
        return pd.DataFrame(self.truth).set_index("year")[name]

    def table(self, unit: Text) -> TextTable:
        year = self.advice.last_year
        quantities = {
            "b_bmsy": (say("B/Bmsy"), ".2f"),
            "f_fmsy": (say("F/Fmsy"), ".2f"),
            "exploitable_biomass_t": (labelled(say("Biomass"), unit), "amount"),
            "msy_t": (labelled(say("MSY"), unit), "amount"),
        }
        rows, missed = [], []
        for name, (label, spec) in quantities.items():
            if estimate := self.estimates[name].get(year):
                true = float(self.true(name)[year])
                rows.append([label, Text.of(true, spec), Text.of(estimate.value, spec), interval(estimate, spec)])
                if not (estimate.lower or estimate.value) <= true <= (estimate.upper or estimate.value):
                    missed.append(label)
        outcome = say("The interval misses the truth for: {names}.", names=missed)
        meaning = say(
            "The true B is the females' spawning biomass, and the true biomass is what the gears can take during "
            "the season. A model that measures them otherwise can differ for that reason too."
        )
        return TextTable(
            caption=say("Estimates and simulated truth in {year}", year=year),
            headers=[say("Quantity"), _TRUTH, say("Estimate"), say("95% interval")],
            rows=rows,
            numeric=[1, 2, 3],
            note=Text.joined([outcome if missed else say("Every interval holds the truth."), meaning]),
        )


def _draw(name: str, label: Text, canvas: Canvas, against: AgainstTruth) -> None:
    is_weight = name.endswith("_t")
    axes = plots.axes_of(canvas, label, unit_on="y" if is_weight else "")
    rows = pd.DataFrame({"year": year, **each.columns("value")} for year, each in against.estimates[name].items())
    plots.band(axes, rows, "value", 0.18)
    axes.plot(rows["year"], rows["value"], color=ACCENT, linewidth=2, label=canvas.word(say("Estimate")))
    true = against.true(name).reindex(rows["year"])
    axes.plot(rows["year"], true, color=INK, linestyle="--", linewidth=1.6, label=canvas.word(_TRUTH))
    canvas.year_axes(axes)
    canvas.legend(axes)


_CAPTION = say("The estimate with its 95% interval, and the simulator's truth as a dashed line.")
_CHARTS: dict[str, Chart[AgainstTruth]] = {
    name: Chart(title, _CAPTION, partial(_draw, name, label))
    for name, title, label in (
        ("b_bmsy", say("Stock size against the truth"), say("B/Bmsy")),
        ("f_fmsy", say("Fishing pressure against the truth"), say("F/Fmsy")),
        ("exploitable_biomass_t", say("Biomass against the truth"), say("Biomass")),
    )
}
