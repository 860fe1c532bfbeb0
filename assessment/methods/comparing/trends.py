"""Sets several models' biomass and fishing side by side, and says where they disagree.

Their F are of different kinds, so those are compared only by trend.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import combinations

import numpy as np
import pandas as pd

from assessment.methods.presenting import plots
from assessment.methods.presenting.display import Field, Listing, Tabulation, TextTable
from assessment.methods.presenting.drawing import Canvas, Chart
from assessment.methods.presenting.panels import shortened
from assessment.methods.result import Result, records_of
from sampling.language import Text, say, year_spans

# These thresholds are this project's own.
#: A trend takes this many years.
_FEWEST_YEARS = 4
_RECENT_YEARS = 5
#: A smaller yearly change counts as level.
_LEVEL = 0.02
#: The gap that matters between two yearly changes.
_TREND_GAP = 0.04
#: The factor that matters between two biomasses, or between where two trends end.
LEVEL_GAP = 1.5
#: The factor that matters between two MSY, or two limits.
MSY_GAP = 1.2
_SUBJECTS = {"biomass": say("Biomass"), "f": say("Fishing")}


@dataclass(frozen=True)
class Finding:
    models: Text
    agrees: bool
    text: Text


class Agreement:
    """From each model's name to its result. Those with no biomass and F by year count only for their MSY."""

    def __init__(self, results: Mapping[Text, Result], unit: Text) -> None:
        self.results, self.unit = results, unit
        yearly = {name: result for name, result in results.items() if result.tables.get("by_year")}
        frames = {name: result.frame("by_year").set_index("year") for name, result in yearly.items()}
        self.trends = {name: rows for name, rows in frames.items() if _SUBJECTS.keys() <= set(rows)}

    @property
    def findings(self) -> list[Finding]:
        """The disagreements first."""
        found = [
            Finding(say("{first} against {second}", first=first, second=second), agrees, text)
            for first, second in combinations(self.results, 2)
            for agrees, text in (*self._trends(first, second), *self._msy(first, second))
        ]
        return sorted(found, key=lambda finding: finding.agrees)

    @property
    def table(self) -> TextTable:
        rows = []
        for name, own in self.trends.items():
            row = {"model_pt": name.pt, "model_en": name.en, "years": ", ".join(year_spans(own.index))}
            rows.append(
                row
                | {
                    "mean": own["biomass"].mean(),
                    "last": own["biomass"].iloc[-1],
                    **{each: _trend(own[each]) for each in _SUBJECTS},
                }
            )
        return _TABLE.table(records_of(pd.DataFrame(rows)), self.unit)

    @property
    def drawable(self) -> Tabulation:
        """What `CHARTS` take. Each model's values are also given over their mean in the years that all share."""
        shared = sorted(set.intersection(*(set(own.index) for own in self.trends.values()))) if self.trends else []
        frames = []
        for name, own in self.trends.items():
            means = (own.loc[shared] if shared else own)[list(_SUBJECTS)].mean()
            relative = {f"relative_{each}": own[each] / means[each] for each in _SUBJECTS}
            frames.append(own.filter(like="biomass").assign(pt=name.pt, en=name.en, **relative).reset_index())
        return Tabulation({"years": records_of(pd.concat(frames)) if frames else []})

    def _trends(self, first: Text, second: Text) -> Iterator[tuple[bool, Text]]:
        if first not in self.trends or second not in self.trends:
            return
        one, other = self.trends[first].align(self.trends[second], join="inner", axis=0)
        if len(one) < _FEWEST_YEARS:
            return
        ratio, years = float(one["biomass"].mean() / other["biomass"].mean()), year_spans(one.index)
        level = say("Biomass, {years}: the first puts it at {ratio:.2f} times the second's.", years=years, ratio=ratio)
        is_apart = (one["biomass_lower"].astype(float) > other["biomass_upper"].astype(float)) | (
            one["biomass_upper"].astype(float) < other["biomass_lower"].astype(float)
        )
        if is_apart.any():
            level = Text.joined(
                [level, say("Their intervals do not meet in {years}.", years=year_spans(one.index[is_apart]))]
            )
        yield 1 / LEVEL_GAP <= ratio <= LEVEL_GAP and not is_apart.any(), level
        for name, subject in _SUBJECTS.items():
            for count in (len(one), _RECENT_YEARS)[: 1 + (len(one) > _RECENT_YEARS + 2)]:
                a, b = _trend(one[name].iloc[-count:]), _trend(other[name].iloc[-count:])
                if a is not None and b is not None:
                    words = {
                        "subject": subject,
                        "years": year_spans(one.index[-count:]),
                        "first": _worded(a),
                        "second": _worded(b),
                    }
                    is_opposed = a * b < 0 and min(abs(a), abs(b)) >= _LEVEL
                    yield (
                        abs(a - b) < min(_TREND_GAP, np.log(LEVEL_GAP) / (count - 1)) and not is_opposed,
                        say("{subject}, {years}: {first} in the first, and {second} in the second.", **words),
                    )

    def _msy(self, first: Text, second: Text) -> Iterator[tuple[bool, Text]]:
        one, other = (self.results[name].estimates.get("msy") for name in (first, second))
        if one and other:
            yield (
                1 / MSY_GAP <= one.value / other.value <= MSY_GAP,
                say(
                    "MSY: {first:amount} in the first, and {second:amount} {unit} in the second.",
                    first=one.value,
                    second=other.value,
                    unit=self.unit,
                ),
            )


def _trend(values: "pd.Series[float]") -> float | None:
    """The yearly change, as a share, along a straight line through the logs."""
    values = values[values > 0].astype(float)
    return float(np.expm1(np.polyfit(values.index, np.log(values), 1)[0])) if len(values) >= _FEWEST_YEARS else None


def _worded(trend: float) -> Text:
    if abs(trend) < _LEVEL:
        return say("about level ({change:+z.0%} a year)", change=trend)
    return (
        say("rising by {change:.0%} a year", change=trend)
        if trend > 0
        else say("falling by {change:.0%} a year", change=-trend)
    )


def _draw(name: str, title: Text, canvas: Canvas, result: Tabulation) -> None:
    axes = plots.axes_of(canvas, title, unit_on="y" if name == "biomass" else "")
    for at, (model, own) in enumerate(result.frame("years").groupby(canvas.language, sort=False)):
        colour, line, _ = plots.STYLES[at % len(plots.STYLES)]
        if name == "biomass":
            plots.band(axes, own, name, 0.12, colour)
        axes.plot(
            own["year"], own[name].astype(float), color=colour, linestyle=line, linewidth=2, label=shortened(model, 50)
        )
    canvas.year_axes(axes)
    axes.set_ylim(top=min(axes.get_ylim()[1], 2 * result.frame("years")[name].max()))
    canvas.legend(axes, 1)


_TABLE = Listing(
    say("Each model over its own years"),
    (
        Field("model", say("Model"), is_bilingual=True),
        Field("years", say("Years")),
        Field("mean", say("Mean biomass"), "amount", has_unit=True),
        Field("last", say("Biomass in the last year"), "amount", has_unit=True),
        Field("biomass", say("Yearly change of biomass"), "+z.1%"),
        Field("f", say("Yearly change of F"), "+z.1%"),
    ),
)
_OVER_MEAN, _RELATIVE = (
    say("Over its own mean"),
    say("Each model's values over their mean in the years that all share."),
)
CHARTS: dict[str, Chart[Tabulation]] = {
    "biomass": Chart(
        say("Biomass"),
        say("At the start of each year or, in the size-structured model, during its season; with 95% intervals."),
        partial(_draw, "biomass", say("Biomass")),
    ),
    "biomass-trend": Chart(say("Trend of biomass"), _RELATIVE, partial(_draw, "relative_biomass", _OVER_MEAN)),
    "fishing-trend": Chart(say("Trend of fishing"), _RELATIVE, partial(_draw, "relative_f", _OVER_MEAN)),
}
