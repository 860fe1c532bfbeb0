"""Whether a value differs among the periods of the year, by one-way analysis of variance and Tukey's test.

On the mean weight of the catch, the lowest period is the season in which recruits arrive.
"""

from dataclasses import replace
from itertools import combinations
from typing import Any

import numpy as np
import scipy

from assessment.methods.findings import Findings, as_fit
from assessment.methods.method import Method, Tables
from assessment.methods.numerics.intervals import SIGNIFICANT, mean_of
from assessment.methods.presenting import plots
from assessment.methods.presenting.display import Field, Listing, Quantity
from assessment.methods.presenting.drawing import Canvas, Chart
from assessment.methods.presenting.summarising import FONTELES, REPRODUCTION, Presentation
from assessment.methods.reading import columns
from assessment.methods.reading.selection import complete
from assessment.methods.result import Estimate, Floats, NotEstimable, Result
from assessment.methods.settings import Settings
from sampling.language import Text, say
from sampling.tables import Layout

NAME = "seasonality"
#: Elsewhere “period” may head the years.
_YEAR = replace(columns.YEAR, aliases=("ano", "anos", "years"))
_PERIOD = columns.number("period", "período, trimestre, quarter, mês, month, bimestre", whole=True, at_most=24)
_VALUE = columns.number("value", "valor, peso médio, mean weight", at_least=-1e15, blank=True)


def _fit(tables: Tables, settings: Settings, found: Findings) -> None:
    series = complete(tables["series"], ["value"], found)
    groups = {
        int(str(period).partition(".")[0]): own.to_numpy(float) for period, own in series.groupby("period")["value"]
    }
    if single := [period for period, own in groups.items() if len(own) < 2]:
        found.notes.append(say("Periods left out for having one year only: {periods}.", periods=single))
    groups = {period: own for period, own in groups.items() if period not in single}
    if len(groups) < 2 or not any(np.ptp(own) for own in groups.values()):
        raise NotEstimable(say("It takes two periods, each with different values from two years or more. Sample more."))
    anova, means = scipy.stats.f_oneway(*groups.values()), {period: mean_of(own) for period, own in groups.items()}
    ranked = sorted(means, key=lambda period: means[period].value)
    values = {"lowest_period": ranked[0], "highest_period": ranked[-1], "anova_f": anova.statistic, "p": anova.pvalue}
    found.estimates = {name: Estimate(value=float(value)) for name, value in values.items()}
    found.table(
        "by_period",
        ({"period": period, "years": len(groups[period]), **mean.columns("mean")} for period, mean in means.items()),
    )
    found.table("pairs", _tukey(groups))

    sizes = [*map(len, groups.values())]
    is_balanced = len(set(sizes)) == 1 and sizes[0] == series["year"][series["period"].isin(list(groups))].nunique()
    found.check(
        "balance",
        say("Years in each period"),
        is_balanced,
        min(sizes),
        say("Every period has all {count} years.", count=sizes[0]),
        say("Some periods lack years, so a trend over the years can pass for a season."),
    )


def _tukey(groups: dict[int, Floats]) -> list[dict[str, float]]:
    test: Any = scipy.stats.tukey_hsd(*groups.values())
    periods, limits = list(groups), test.confidence_interval()
    return [
        {"first": periods[one], "second": periods[other], "p": test.pvalue[other, one]}
        | {"difference": test.statistic[other, one]}
        | {"difference_lower": limits.low[other, one], "difference_upper": limits.high[other, one]}
        for one, other in combinations(range(len(periods)), 2)
    ]


def _read(result: Result, unit: Text) -> Text:
    if result.estimates["p"].value >= SIGNIFICANT:
        return say("The periods differ no more than chance allows, so no season shows.")
    return say(
        "The mean is lowest in period {lowest:.0f} and highest in period {highest:.0f}. If it is the mean weight of "
        "the catch, the lowest marks the arrival of recruits.",
        lowest=result.estimates["lowest_period"].value,
        highest=result.estimates["highest_period"].value,
    )


def _draw(canvas: Canvas, result: Result) -> None:
    axes, rows = plots.axes_of(canvas, say("Mean"), say("Period"), unit_on="y"), result.frame("by_period")
    plots.error_bars(axes, rows["period"], rows, "mean")
    axes.set_xticks(rows["period"])


QUANTITIES = {
    "lowest_period": Quantity(say("Lowest period"), ".0f"),
    "highest_period": Quantity(say("Highest period"), ".0f"),
    "anova_f": Quantity(say("F of the analysis of variance"), ".2f"),
    "p": Quantity(Text.of("p"), "p"),
}
_LISTINGS = {
    "by_period": Listing(
        say("By period"),
        (
            Field("period", say("Period")),
            Field("years", say("Years"), ".0f"),
            Field("mean", say("Mean"), "amount", has_interval=True, has_unit=True),
        ),
    ),
    "pairs": Listing(
        say("Tukey's comparisons"),
        (
            Field("first", say("Period")),
            Field("second", say("Against")),
            Field("difference", say("Second mean less the first"), "amount", has_interval=True, has_unit=True),
            Field("p", Text.of("p"), "p"),
        ),
    ),
}

METHOD = Method(
    name=NAME,
    version=1,
    title=say("Recruitment season"),
    topic=REPRODUCTION,
    inputs={"series": Layout((_YEAR, _PERIOD, _VALUE), ("year", "period"))},
    settings=Settings,
    reads=("lengths",),
    selectors=("gear_kind", "sex", "years"),
    fit=as_fit(NAME, _fit),
    quantities=QUANTITIES,
    summarise=Presentation(_read, QUANTITIES, tuple(QUANTITIES), _LISTINGS, grave=()),
    charts={
        "periods": Chart(
            say("Through the year"), say("Each period's mean over the years, with its 95% interval."), _draw
        )
    },
    assumptions=(
        say("The years are independent repeats, with a like spread in every period."),
        say("The fleet fishes the same grounds with the same gear all year."),
    ),
    citations=(FONTELES,),
)
