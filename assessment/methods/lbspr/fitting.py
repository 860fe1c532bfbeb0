"""LBSPR for each year, with intervals from resampling the animals and redrawing the life history."""

from dataclasses import replace
from typing import Annotated, Any, Self

import numpy as np
import pandas as pd
from pydantic import Field, model_validator

from assessment.methods.findings import Estimates, Findings, columns_of
from assessment.methods.intervals import Uncertain
from assessment.methods.lbspr.model import USUAL_CV, Fishing, Population
from assessment.methods.lengths import frequency as freq
from assessment.methods.lengths.frequency import Frequency, LengthSettings, Linf
from assessment.methods.method import Tables
from assessment.methods.result import Estimate, Floats
from assessment.methods.settings import Label, Positive, RateRange, Seed, Share, Uncertainty
from sampling.language import Text, say, year_spans

#: This project's own thresholds.
_ENOUGH, _WORST_MISFIT, _F_M_RANGE, _M_K_RANGE = 200, 0.05, (0.01, 10), (0.3, 4)


class LbsprSettings(LengthSettings):
    linf: Linf
    m_k: Annotated[float, Field(ge=0.05, le=20), Label(Text.of("M/K"))]
    l50: Annotated[Positive, Label(say("Length at 50% maturity"))]
    l95: Annotated[Positive, Label(say("Length at 95% maturity"))]
    cv_linf: Annotated[float, Field(ge=0.01, le=0.3), Label(say("Spread of L∞ among animals (CV)"))] = USUAL_CV
    fecundity_exponent: Annotated[float, Field(ge=0, le=6), Label(say("Power of length that eggs go by"))] = 3
    linf_uncertainty: Annotated[Uncertainty, Label(say("Uncertainty of L∞ (CV)"))] = 0.05
    m_k_uncertainty: Annotated[Uncertainty, Label(say("Uncertainty of M/K (CV)"))] = 0.2
    m_k_range: Annotated[RateRange | None, Label(say("Lowest and highest M/K"))] = None
    l50_uncertainty: Annotated[Uncertainty, Label(say("Uncertainty of L50 (CV)"))] = 0.05
    spr_limit: Annotated[Share, Label(say("Limit of spawning potential"))] = 0.2
    spr_target: Annotated[Share, Label(say("Target of spawning potential"))] = 0.4
    bootstrap: Annotated[int, Field(ge=0, le=5000), Label(say("Resamples for the intervals"))] = 200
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
        fitted[year] = population.catch.frame().assign(fitted=frequency.total * population.shares(fishing), year=year)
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
    _check_samples(fitted, found)
    _check_life_history(whole, settings, found)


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


def _check_samples(fitted: dict[int | None, pd.DataFrame], found: Findings) -> None:
    def where(failing: list[int | None]) -> Any:
        return year_spans(year for year in failing if year) or say("the sample")

    def misfit(rows: pd.DataFrame) -> float:
        """The widest gap between the cumulative shares, beyond what chance gives one time in twenty."""
        total = rows["count"].sum()
        return float((rows["count"] - rows["fitted"]).cumsum().abs().max() / total - 0.9 / total**0.5)

    thin = [year for year, rows in fitted.items() if rows["count"].sum() < _ENOUGH]
    found.check(
        "animals",
        say("Enough animals"),
        not thin,
        min(rows["count"].sum() for rows in fitted.values()),
        say("No sample has fewer than {count} animals.", count=_ENOUGH),
        say("Fewer than {count} animals in {years}. Measure more.", count=_ENOUGH, years=where(thin)),
    )
    poor = [year for year, rows in fitted.items() if misfit(rows) > _WORST_MISFIT]
    found.check(
        "fit",
        say("The model fits"),
        not poor,
        max(map(misfit, fitted.values())),
        say("The fitted lengths follow the observed ones."),
        say(
            "The fit is poor in {years}. Look for several peaks, mixed gears or a strong year class.", years=where(poor)
        ),
    )
    rows: Any = found.tables.get("by_year") or [{"year": None, "f_m": found.estimates["f_m"].value}]
    odd = [row["year"] for row in rows if row.get("f_m") and not _F_M_RANGE[0] < row["f_m"] < _F_M_RANGE[1]]
    found.check(
        "fishing",
        say("A plausible F/M"),
        not odd,
        len(odd),
        say("F/M is neither nil nor extreme."),
        say(
            "F/M is nil or extreme in {years}. The life history or the gear's selection is probably not as assumed.",
            years=where(odd),
        ),
    )


def _check_life_history(whole: Frequency, settings: LbsprSettings, found: Findings) -> None:
    largest = settings.linf * (1 + 2 * settings.cv_linf)
    beyond = float(whole.counts[whole.lower >= largest].sum())
    found.check(
        "asymptote",
        say("No animal beyond the model"),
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
        say("A plausible M/K"),
        _M_K_RANGE[0] <= settings.m_k <= _M_K_RANGE[1],
        settings.m_k,
        say("M/K is {ratio:.2f}.", ratio=settings.m_k),
        say("M/K is {ratio:.2f}, which is unusual. Check that M and K belong together.", ratio=settings.m_k),
    )
