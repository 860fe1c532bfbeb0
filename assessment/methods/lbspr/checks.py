"""What a fit of LBSPR to lengths is checked against. The yield per recruit makes such a fit too."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from assessment.methods.findings import Findings, years_or_sample
from assessment.methods.lbspr.model import Population
from sampling.language import say

#: This project's own thresholds.
F_M_RANGE = (0.01, 10)
_ENOUGH, _WORST_MISFIT, _M_K_RANGE = 200, 0.05, (0.3, 4)


def check_animals(fitted: Mapping[int | None, pd.DataFrame], found: Findings) -> None:
    """Each year's classes, with `count` and `fitted`."""
    found.check_animals({year: rows["count"].sum() for year, rows in fitted.items()}, _ENOUGH)


def check_fit(fitted: Mapping[int | None, pd.DataFrame], found: Findings) -> None:
    def misfit(rows: pd.DataFrame) -> float:
        """The widest gap between the cumulative shares, beyond what chance gives one time in twenty."""
        total = rows["count"].sum()
        return float((rows["count"] - rows["fitted"]).cumsum().abs().max() / total - 0.9 / total**0.5)

    poor = [year for year, rows in fitted.items() if misfit(rows) > _WORST_MISFIT]
    found.check(
        "fit",
        say("Fit to the lengths"),
        not poor,
        max(map(misfit, fitted.values())),
        say("The fitted lengths follow the observed ones."),
        say(
            "The fit is poor in {years}. Look for several peaks, mixed gears or a strong year class.",
            years=years_or_sample(poor),
        ),
    )


def check_fishing(found: Findings) -> None:
    rows: Any = found.tables.get("by_year") or [{"year": None, "f_m": found.estimates["f_m"].value}]
    odd = [row["year"] for row in rows if row.get("f_m") and not F_M_RANGE[0] < row["f_m"] < F_M_RANGE[1]]
    found.check(
        "fishing",
        say("Size of F/M"),
        not odd,
        len(odd),
        say("F/M is neither nil nor extreme."),
        say(
            "F/M is nil or extreme in {years}. The life history or the gear's selection is probably not as assumed.",
            years=years_or_sample(odd),
        ),
    )


def check_life_history(population: Population, found: Findings) -> None:
    catch, largest = population.catch, population.linf * (1 + 2 * population.cv_linf)
    beyond = float(catch.counts[catch.lower >= largest].sum())
    found.check(
        "asymptote",
        say("Largest animals"),
        not beyond,
        beyond,
        say("No animal is above the largest asymptote, {length:four}.", length=largest),
        say(
            "Animals above the largest asymptote, {length:four}: {count:,.0f}. The model cannot produce them. Check "
            "them, L∞ and its spread.",
            length=largest,
            count=beyond,
        ),
    )
    found.check(
        "m_k",
        say("Size of M/K"),
        _M_K_RANGE[0] <= population.m_k <= _M_K_RANGE[1],
        population.m_k,
        say("M/K is {ratio:.2f}.", ratio=population.m_k),
        say("M/K is {ratio:.2f}, which is unusual. Check that M and K belong together.", ratio=population.m_k),
    )
