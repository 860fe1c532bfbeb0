"""From examined females to the ogive, its course over the years, and its checks."""

from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from assessment.methods.findings import Estimates, Findings, columns_of
from assessment.methods.maturity.data import examined
from assessment.methods.maturity.ogive import Ogive, regression
from assessment.methods.maturity.settings import MaturitySettings
from assessment.methods.method import Tables
from assessment.methods.numerics.intervals import SIGNIFICANT, chi_square_p
from assessment.methods.presenting.months import month_spans
from assessment.methods.result import Z_95, Estimate, NotEstimable
from sampling.language import say, year_range
from sampling.tables import BadInput

#: This project's own thresholds: the widest interval of L50, and the smallest shift by month that matters, as shares.
_WIDEST, _SHIFT = 0.1, 0.03
_FEW = 5


def fit(tables: Tables, settings: MaturitySettings, found: Findings) -> None:
    females = examined(tables["specimens"], settings, found)
    ogive = Ogive.of(females)
    found.estimates = _estimates(ogive, settings)
    _check_shape(ogive, females, found)
    _check_months(ogive, females, settings, found)
    found.by_year(females, lambda own: columns_of(_estimates(Ogive.of(own), settings)))
    if "year" in females:
        _compare_periods(females, settings.periods, found)

    smallest, largest = females["length"].min(), females["length"].max()
    lengths = np.linspace(smallest, largest, 60)
    found.table("ogive", ({"length": x, **ogive.share_at(x).columns("share")} for x in lengths))
    weighted = females[["length", "mature"]].mul(females["count"], axis=0).assign(count=females["count"])
    classes = weighted.groupby(pd.cut(females["length"], 20), observed=True).sum()
    found.table("observed", classes.assign(length=classes["length"] / classes["count"]))


def _estimates(ogive: Ogive, settings: MaturitySettings) -> Estimates:
    estimates = {f"l{percent}": ogive.length_at(percent / 100) for percent in (50, 90, 95)} | {"slope": ogive.slope}
    return estimates | ({"mature_at_minimum": ogive.share_at(settings.minimum_size)} if settings.minimum_size else {})


def _check_shape(ogive: Ogive, females: pd.DataFrame, found: Findings) -> None:
    statistic, freedom = ogive.hosmer_lemeshow(females)
    if freedom > 0:
        p = chi_square_p(statistic, freedom)
        found.estimates |= {"hosmer_lemeshow": Estimate(value=statistic), "hosmer_lemeshow_p": Estimate(value=p)}
        found.check(
            "hosmer_lemeshow",
            say("Fit of the ogive"),
            p >= SIGNIFICANT,
            p,
            say("Hosmer-Lemeshow finds no misfit (p {p:p}).", p=p),
            say(
                "Hosmer-Lemeshow finds a misfit (p {p:p}). Look at the figure: with many animals a slight one is "
                "enough, but large animals without signs point to resting females.",
                p=p,
            ),
        )
    l50, l95 = found.estimates["l50"], found.estimates["l95"]
    width = ((l50.upper or 0) - (l50.lower or 0)) / l50.value
    found.check(
        "precision",
        say("Precision"),
        width <= _WIDEST,
        width,
        say("The interval of L50 spans {share:.1%} of it.", share=width),
        say("The interval of L50 spans {share:.0%} of it. Examine more animals.", share=width),
    )
    beyond = females["count"][females["length"] >= l95.value].sum()
    found.check(
        "range",
        say("Range of lengths"),
        beyond >= _FEW,
        beyond,
        say("The lengths reach L95."),
        say("Few animals reach L95, if any, so it is an extrapolation. Examine larger ones."),
    )


def _check_months(ogive: Ogive, females: pd.DataFrame, settings: MaturitySettings, found: Findings) -> None:
    if "month" not in females:
        found.notes.append(say("The table has no months. Outside the spawning months resting females inflate L50."))
        return
    if spawning := settings.spawning_months:
        outside = float(females["count"][~females["month"].isin(spawning)].sum() / females["count"].sum())
        found.check(
            "spawning_months",
            say("Spawning months"),
            outside == 0,
            outside,
            say("Every female was examined in the spawning months ({months}).", months=month_spans(spawning)),
            say(
                "{share:.0%} of the females were examined outside the spawning months ({months}), when resting ones "
                "look immature and inflate L50. Take only those months.",
                share=outside,
                months=month_spans(spawning),
            ),
        )
    else:
        found.notes.append(say("The spawning months are not given. Outside them resting females inflate L50."))
    if females["month"].nunique() > 1:
        _check_month_effect(ogive, females, found)


def _check_month_effect(ogive: Ogive, females: pd.DataFrame, found: Findings) -> None:
    """A likelihood-ratio test of an ogive that shifts from month to month."""
    months = pd.get_dummies(females["month"], dtype=float)
    shifting = regression(females, np.column_stack([females["length"] - ogive.centre, months.iloc[:, 1:]]))
    p = chi_square_p(ogive.deviance - shifting.deviance, months.shape[1] - 1)
    l50s = ogive.centre - (shifting.params[0] + np.append(0, shifting.params[2:])) / shifting.params[1]
    # A month with few mature or few immature animals has no L50 to speak of.
    known = np.min([(females["count"] * (females["mature"] == state)) @ months for state in (0, 1)], axis=0) >= _FEW
    lowest = l50s[known].min() if known.any() else ogive.length_at(0.5).value
    inflation = ogive.length_at(0.5).value / lowest - 1
    best = months.columns[known & (l50s <= lowest * (1 + _SHIFT))].tolist()
    found.check(
        "month_effect",
        say("Resting females"),
        p >= SIGNIFICANT or inflation < _SHIFT,
        p,
        say("L50 differs little among the months taken."),
        say(
            "L50 differs among the months (p {p:p}), as it does when females rest. It is lowest in {months}, at "
            "about {length:.3g}. Take only the spawning months.",
            p=p,
            months=month_spans(best),
            length=float(lowest),
        ),
    )


def _compare_periods(females: pd.DataFrame, periods: list[tuple[int, int]] | None, found: Findings) -> None:
    """Wald's test of one L50 for them all. Unless told, the periods are the earlier and later half of the years."""
    if not periods:
        years = sorted(females["year"].unique().tolist())
        periods = [(int(half[0]), int(half[-1])) for half in np.array_split(years, 2) if len(half)]
    periods = sorted(periods)
    if any(earlier[1] >= later[0] for earlier, later in pairwise(periods)):
        raise BadInput(say("the periods overlap"))
    if len(periods) < 2:
        return
    rows: list[dict[str, Any]] = []
    ogives = []
    for period in periods:
        own = females[females["year"].between(*period)]
        rows.append({"years": year_range(period), "count": own["count"].sum()})
        try:
            ogives.append(Ogive.of(own))
        except NotEstimable as why:
            found.notes.append(say("No estimate for {years}. {reason}", years=rows[-1]["years"], reason=why.reason))
        else:
            rows[-1] |= ogives[-1].length_at(0.5).columns("l50")
    found.table("by_period", rows)
    if len(ogives) > 1:
        l50s, variances = np.array([(each.length_at(0.5).value, each.l50_variance) for each in ogives]).T
        statistic = ((l50s - np.average(l50s, weights=1 / variances)) ** 2 / variances).sum()
        found.estimates["l50_change"] = Estimate.around(l50s[-1] - l50s[0], Z_95 * variances[[0, -1]].sum() ** 0.5)
        found.estimates["periods_p"] = Estimate(value=chi_square_p(statistic, len(ogives) - 1))
