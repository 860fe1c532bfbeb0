"""LBSPR for each year, with intervals from resampling the animals and redrawing the life history."""

from dataclasses import replace
from typing import Annotated, Any, Self

import numpy as np
import pandas as pd
from pydantic import Field, model_validator

from assessment.methods.findings import Estimates, Findings, columns_of
from assessment.methods.intervals import Uncertain
from assessment.methods.lbspr import checks
from assessment.methods.lbspr.model import USUAL_CV, Fishing, Population
from assessment.methods.lengths import frequency as freq
from assessment.methods.lengths.frequency import Frequency, LengthSettings, Linf
from assessment.methods.method import Tables
from assessment.methods.result import Estimate, Floats
from assessment.methods.settings import Label, Positive, RateRange, Seed, Share, Uncertainty
from sampling.language import Text, say

#: This project's own threshold for the width of a class, as a share of L∞.
_WIDE = 0.025


class LbsprSettings(LengthSettings):
    linf: Linf
    m_k: Annotated[
        float,
        Field(ge=0.05, le=20),
        Label(Text.of("M/K"), say("Natural mortality over the growth rate K. The result is very sensitive to it.")),
    ]
    l50: Annotated[
        Positive, Label(say("Length at 50% maturity"), say("The length at which half the females are mature, in mm."))
    ]
    l95: Annotated[
        Positive,
        Label(say("Length at 95% maturity"), say("The length at which nearly all the females are mature, in mm.")),
    ]
    cv_linf: Annotated[
        float,
        Field(ge=0.01, le=0.3),
        Label(
            say("Spread of L∞ among animals (CV)"),
            say("How much lobsters differ in their own L∞: 0.1 is 10%."),
            is_rare=True,
        ),
    ] = USUAL_CV
    fecundity_exponent: Annotated[
        float,
        Field(ge=0, le=6),
        Label(
            say("Power of length that eggs go by"),
            say("With 3, a female's eggs are in proportion to the cube of her length."),
            is_rare=True,
        ),
    ] = 3
    linf_uncertainty: Annotated[
        Uncertainty,
        Label(
            say("Uncertainty of L∞ (CV)"),
            say("A coefficient of variation: 0.05 is 5%. Each resample draws the value anew."),
            is_rare=True,
        ),
    ] = 0.05
    m_k_uncertainty: Annotated[
        Uncertainty,
        Label(
            say("Uncertainty of M/K (CV)"),
            say("A coefficient of variation: 0.05 is 5%. Each resample draws the value anew."),
            is_rare=True,
        ),
    ] = 0.2
    m_k_range: Annotated[
        RateRange | None,
        Label(
            say("Lowest and highest M/K"),
            say("Widens the uncertainty of M/K to take in this range."),
            is_rare=True,
            may_be_none=True,
        ),
    ] = None
    l50_uncertainty: Annotated[
        Uncertainty,
        Label(
            say("Uncertainty of L50 (CV)"),
            say("A coefficient of variation: 0.05 is 5%. Each resample draws the value anew."),
            is_rare=True,
        ),
    ] = 0.05
    spr_limit: Annotated[
        Share,
        Label(
            say("Limit of spawning potential"),
            say("A share of the unfished level, from 0 to 1. It only words the reading, and is no legal rule."),
            is_rare=True,
        ),
    ] = 0.2
    spr_target: Annotated[
        Share,
        Label(
            say("Target of spawning potential"),
            say("A share of the unfished level, from 0 to 1. It only words the reading, and is no legal rule."),
            is_rare=True,
        ),
    ] = 0.4
    bootstrap: Annotated[
        int,
        Field(ge=0, le=5000),
        Label(
            say("Resamples for the intervals"),
            say("More give steadier intervals and take longer. With 0 there are no intervals."),
            is_rare=True,
        ),
    ] = 200
    seed: Seed = 1

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if not self.l50 < min(self.l95, self.linf):
            raise ValueError(say("“l50” must be less than both “l95” and “linf”, in the same unit and kind of length"))
        if self.spr_limit > self.spr_target:
            raise ValueError(say("“spr_limit” cannot be above “spr_target”"))
        return self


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
