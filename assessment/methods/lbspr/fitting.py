"""LBSPR for each year, with intervals from resampling the animals and redrawing the life history."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from assessment.methods.findings import Estimates, Findings, columns_of
from assessment.methods.lbspr import checks
from assessment.methods.lbspr.model import Fishing, Population
from assessment.methods.lbspr.settings import LbsprSettings
from assessment.methods.lengths import frequency as freq
from assessment.methods.lengths.frequency import Frequency
from assessment.methods.method import Tables
from assessment.methods.numerics.intervals import Uncertain
from assessment.methods.result import Estimate, Floats
from sampling.language import say

#: This project's own threshold for the width of a class, as a share of L∞.
_WIDE = 0.025


def fit(tables: Tables, settings: LbsprSettings, found: Findings) -> None:
    lengths = freq.read_lengths(tables, settings, found)
    whole = lengths.frequency().enough()
    freq.check_against_linf(whole, settings.linf, found)
    fitted: dict[int | None, pd.DataFrame] = {}

    def estimate(frequency: Frequency, year: int | None) -> Estimates:
        population = Population.behind(frequency.enough(), settings.linf, settings.m_k, settings.cv_linf)
        fishing = population.fit()
        fitted[year] = population.compared(fishing).assign(year=year)
        return _estimates(population, fishing, settings)

    def row_of(rows: pd.DataFrame) -> dict[str, Any]:
        year = int(rows["year"].iloc[0])
        found.progress(say("Fitting {year}", year=year))
        return columns_of(estimate(lengths.frequency(rows), year))

    found.estimates = estimate(whole, None)
    found.by_year(lengths.table, row_of)
    if len(fitted) > 1:
        del fitted[None]
    found.table(
        "by_length", (row for own in fitted.values() for row in own.query("count + fitted > 0.01").to_dict("records"))
    )
    checks.check_animals(fitted, found)
    checks.check_fit(fitted, found)
    checks.check_fishing(found)
    checks.check_life_history(Population(settings.linf, settings.m_k, settings.cv_linf, whole), found)
    freq.check_maturity(settings.l50, settings.linf, found)
    if lengths.width > _WIDE * settings.linf:
        found.notes.append(
            say("Classes this wide make the spawning potential somewhat high. Narrower ones are better.")
        )


def _estimates(population: Population, fishing: Fishing, settings: LbsprSettings) -> Estimates:
    def values(own: Population, fishing: Fishing, maturity: float = 1) -> Floats:
        spr = own.spr(fishing, maturity * settings.l50, maturity * settings.l95, settings.fecundity_exponent)
        return np.array([spr, *fishing])

    names, point = ("spr", *Fishing._fields), values(population, fishing)
    if not settings.bootstrap:
        return {name: Estimate(value=value) for name, value in zip(names, point, strict=True)}
    rng, catch, draws = np.random.default_rng(settings.seed), population.catch, []
    life_history = (
        Uncertain(settings.linf, settings.linf_uncertainty),
        Uncertain(settings.m_k, settings.m_k_uncertainty, settings.m_k_range),
        Uncertain(1, settings.l50_uncertainty),
    )
    for linf, m_k, maturity in zip(*(each.draws(rng, settings.bootstrap) for each in life_history), strict=True):
        drawn = replace(catch, counts=rng.multinomial(round(catch.total), catch.counts / catch.total).astype(float))
        own = Population.behind(drawn, linf, m_k, settings.cv_linf)
        draws.append(values(own, own.fit(fishing), maturity))
    return {name: Estimate.with_draws(*each) for name, *each in zip(names, point, np.array(draws).T, strict=True)}
