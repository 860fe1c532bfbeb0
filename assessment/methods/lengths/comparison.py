"""Compares the lengths of two periods or gears by Mann-Whitney, with Shapiro-Wilk for the normality of each."""

from typing import Annotated, Any

import numpy as np
import pandas as pd
import scipy

from assessment.methods.findings import Findings, as_fit
from assessment.methods.lengths import frequency as freq
from assessment.methods.lengths.frequency import Frequency, LengthSettings
from assessment.methods.method import EVERY_SELECTOR, Method, Tables
from assessment.methods.numerics.intervals import SIGNIFICANT, student
from assessment.methods.presenting import plots
from assessment.methods.presenting.display import Field, Listing, Quantity, measured
from assessment.methods.presenting.drawing import Canvas, Chart
from assessment.methods.presenting.summarising import COUNT_FIELD, GEAR_KINDS, INDEPENDENT, SIZES, THESIS, Presentation
from assessment.methods.reading.selection import rows_with
from assessment.methods.result import Estimate, NotEstimable, Result
from assessment.methods.settings import Label, Settings, Years
from sampling.language import Text, say, year_range
from sampling.tables import BadInput, Problem

NAME = "length-comparison"
#: Shapiro-Wilk's p holds up to this many values.
_MOST_FOR_SHAPIRO = 5000


class Group(Settings):
    gear: Annotated[str | None, Label(say("Gear"), words=GEAR_KINDS)] = None
    years: Annotated[Years | None, Label(say("Years"))] = None


class ComparisonSettings(LengthSettings):
    first: Annotated[
        Group | None,
        Label(
            say("First group: gear and years"),
            say("With both groups empty, the two most sampled gears are compared, or else the first and last year."),
        ),
    ] = None
    second: Annotated[
        Group | None, Label(say("Second group: gear and years"), say("Fill in both groups, or neither."))
    ] = None


def _fit(tables: Tables, settings: ComparisonSettings, found: Findings) -> None:
    if (settings.first is None) != (settings.second is None):
        raise BadInput(say("give both of the settings “first” and “second”, or neither"))
    lengths = freq.read_lengths(tables, settings, found, one_gear=False)
    groups = (settings.first, settings.second) if settings.first and settings.second else _usual_groups(lengths.table)
    found.chosen |= {
        name: group.model_dump(mode="json") for name, group in zip(("first", "second"), groups, strict=True)
    }
    rows = [_rows_of(lengths.table, group) for group in groups]
    if len(rows[0].index.intersection(rows[1].index)):
        raise BadInput(say("the two groups share animals; choose different gears or years"))
    first, second = (lengths.frequency(own).enough() for own in rows)

    larger, p = _mann_whitney(first, second)
    margin = student(min(first.total, second.total) - 1) * np.hypot(first.standard_error, second.standard_error)
    found.estimates = {
        "difference": Estimate.around(second.mean.value - first.mean.value, margin),
        "share_larger": Estimate(value=larger / first.total / second.total),
        "mann_whitney_u": Estimate(value=larger),
        "p": Estimate(value=p),
    }
    found.table("groups", map(_described, groups, (first, second)))
    shares = {"first": first.counts / first.total, "second": second.counts / second.total}
    found.table("by_length", pd.DataFrame({"length_mid": lengths.mids, **shares}))
    _check_like_with_like(rows[0], rows[1], found)


def _usual_groups(table: pd.DataFrame) -> tuple[Group, Group]:
    """The two gears with most animals; or, with one gear, the first year that has enough and the last."""

    def sampled(column: str) -> Any:
        counts = table.groupby(column)["count"].sum() if column in table else pd.Series(dtype=float)
        return counts[counts >= freq.FEWEST_ANIMALS]

    if len(gears := sampled("gear").nlargest(2).index) == 2:
        return Group(gear=gears[0]), Group(gear=gears[1])
    if len(years := sampled("year").index.tolist()) > 1:
        return Group(years=(years[0], years[0])), Group(years=(years[-1], years[-1]))
    raise NotEstimable(
        say(
            "There is nothing to compare. Measure {count} animals in each of two years or gears.",
            count=freq.FEWEST_ANIMALS,
        )
    )


def _rows_of(table: pd.DataFrame, group: Group) -> pd.DataFrame:
    if group.years and "year" not in table:
        raise BadInput(Problem(say("the settings name years, but the table has none"), "lengths"))
    rows = table if group.gear is None else rows_with("lengths", table, "gear", group.gear)
    return rows[rows["year"].between(*group.years)] if group.years else rows


def _mann_whitney(first: Frequency, second: Frequency) -> tuple[float, float]:
    """U of the second, and its two-sided p: the normal approximation with ties, worked from the counts."""
    u = float(second.counts @ (first.counts.cumsum() - first.counts / 2))
    ties, total, pairs = first.counts + second.counts, first.total + second.total, first.total * second.total
    variance = pairs / 12 * (total + 1 - (ties**3 - ties).sum() / total / (total - 1))
    z = max(abs(u - pairs / 2) - 0.5, 0) / variance**0.5 if variance > 0 else 0
    return u, float(2 * scipy.special.ndtr(-z))


def _described(group: Group, frequency: Frequency) -> dict[str, Any]:
    # Midpoints would fail the test by their ties alone, so the animals are spread over their classes.
    count = min(round(frequency.total), _MOST_FOR_SHAPIRO)
    normality = scipy.stats.shapiro(frequency.quantiles((np.arange(count) + 0.5) / count))
    return {
        "gear": group.gear,
        "years": year_range(group.years) if group.years else None,
        "count": frequency.total,
        **frequency.mean.columns("mean_length"),
        "median_length": frequency.quantiles(np.array([0.5]))[0],
        "shapiro_w": normality.statistic,
        "shapiro_p": normality.pvalue,
    }


def _check_like_with_like(first: pd.DataFrame, second: pd.DataFrame, found: Findings) -> None:
    def overlap(column: str) -> float:
        """Of the two groups' make-up, from 0 to 1."""
        shares = [rows.groupby(column)["count"].sum() / rows["count"].sum() for rows in (first, second)]
        return float(pd.concat(shares, axis="columns").fillna(0).min(axis="columns").sum())

    overlaps = sorted(overlap(column) for column in ("gear", "year", "sex") if column in first)
    if len(overlaps) > 1:
        found.check(
            "like_with_like",
            say("Comparability"),
            overlaps[1] >= 0.75,
            overlaps[1],
            say("The groups are alike in all but one of gear, years and sex."),
            say("The groups differ in more than one of gear, years and sex, so the cause of a difference is unknown."),
        )


def _names(result: Result) -> list[Text]:
    parts = [
        [GEAR_KINDS.get(str(cell), Text.of(cell)) for cell in (row["gear"], row["years"]) if cell]
        for row in result.tables["groups"]
    ]
    return [Text.joined(own) for own in parts]


def _read(result: Result, unit: Text) -> Text:
    first, second = _names(result)
    p, (mean_first, mean_second) = result.estimates["p"].value, result.frame("groups")["mean_length"]
    means = say(
        "The mean length is {first_mean} ({first}) against {second_mean} ({second}).",
        first=first,
        second=second,
        first_mean=measured(mean_first, unit),
        second_mean=measured(mean_second, unit),
    )
    verdict = (
        say("The sizes differ by more than chance.") if p < SIGNIFICANT else say("Chance could explain the difference.")
    )
    return Text.joined([means, verdict])


def _draw(canvas: Canvas, result: Result) -> None:
    axes, rows = (
        plots.axes_of(canvas, say("Share of the animals"), plots.LENGTH_LABEL, unit_on="x"),
        result.frame("by_length"),
    )
    for column, name, (colour, line, _) in zip(("first", "second"), _names(result), plots.STYLES, strict=False):
        axes.step(rows["length_mid"], rows[column], where="mid", color=colour, linestyle=line, label=canvas.word(name))
    axes.set_ylim(bottom=0)
    plots.in_percent(axes)
    canvas.legend(axes)


QUANTITIES = {
    "difference": Quantity(say("Second mean less the first"), has_unit=True),
    "share_larger": Quantity(say("Chance that one of the second group is the larger"), ".0%"),
    "mann_whitney_u": Quantity(say("Mann-Whitney U"), ",.0f"),
    "p": Quantity(Text.of("p"), "p"),
}
_GROUPS = Listing(
    say("The two groups"),
    (
        Field("gear", say("Gear"), words=GEAR_KINDS),
        Field("years", say("Years")),
        COUNT_FIELD,
        Field("mean_length", say("Mean length"), "amount", has_interval=True, has_unit=True),
        Field("median_length", say("Median"), "amount", has_unit=True),
        Field("shapiro_w", Text.of("Shapiro-Wilk W"), ".3f"),
        Field("shapiro_p", Text.of("p"), "p"),
    ),
    note=say("A small p says that the lengths are not normal. Mann-Whitney does not need them to be."),
)

METHOD = Method(
    name=NAME,
    version=1,
    title=say("Comparison of lengths"),
    topic=SIZES,
    inputs=freq.INPUTS,
    settings=ComparisonSettings,
    reads=("lengths",),
    selectors=EVERY_SELECTOR,
    fit=as_fit(NAME, _fit),
    quantities=QUANTITIES,
    summarise=Presentation(_read, QUANTITIES, tuple(QUANTITIES), {"groups": _GROUPS}, grave=()),
    charts={"lengths": Chart(say("The two groups"), say("Each group's animals by length class."), _draw)},
    assumptions=(say("The two groups were sampled in the same way."), INDEPENDENT),
    citations=(THESIS,),
)
