"""Whether a converged fit is good enough to advise from. A check that fails says what to try."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from assessment.methods.numerics.intervals import SIGNIFICANT
from assessment.methods.production.inference import Fit
from assessment.methods.result import Check, Floats, Record, Result
from sampling.language import Text, say, year_spans

_FEWEST_RESIDUALS, _WIDEST_INTERVAL, _LARGEST_RHO, _USUAL_PEELS = 4, 10, 0.2, 5
#: This project's own thresholds.
_FURTHEST_FROM_PRIOR, _LARGEST_SPREAD_KEPT, _FEWEST_FORECASTS = 3, 0.75, 3
_MOST_EXHAUSTED, _MOST_AT_BOUND = 0.1, 0.15
#: With fewer, the runs test passes whenever the signs are mixed.
_TELLING_RESIDUALS = 6


def of(result: Result, fits: Sequence[Fit]) -> list[Check]:
    """From the result's tables, which are of the pooled posterior."""
    return [
        *_scenarios(fits),
        _catch_is_possible(result),
        *_residuals(result),
        *_predictive(result),
        *_retrospective(result),
        *_hindcast(result),
        _precision(result),
        _prior_conflict(result),
        *_prior_bounds(result),
        _information(result, fits),
    ]


def runs_test(residuals: Floats) -> float:
    """The Wald-Wolfowitz p-value for too few runs of one sign, by the normal approximation, as in JABBA."""
    positive = residuals > 0
    n, pairs = len(positive), 2 * int(positive.sum()) * int((~positive).sum())
    if pairs == 0:
        return 0.001
    runs = 1 + np.count_nonzero(positive[1:] != positive[:-1])
    return float(stats.norm.cdf((runs - 1 - pairs / n) / np.sqrt(pairs * (pairs - n) / (n**2 * (n - 1)))))


def runs_tests(index_fit: Sequence[Record]) -> dict[str, float]:
    by_series = pd.DataFrame(index_fit).groupby("series")["residual"]
    return {str(name): runs_test(own.to_numpy()) for name, own in by_series if len(own) >= _FEWEST_RESIDUALS}


def _check(name: str, title: Text, value: float, passed: bool, finding: Text, *if_failed: Text) -> Check:
    """Of what is said on a failure, the last is what to try."""
    message = finding if passed else Text.joined([Text.joined([finding, *if_failed[:-1]]), if_failed[-1]], "\n")
    return Check(name=name, title=title, value=value, passed=passed, message=message)


def _rows(result: Result, table: str) -> list[Any]:
    return result.tables.get(table, [])


def _scenarios(fits: Sequence[Fit]) -> Iterator[Check]:
    """One that is pooled must converge for there to be a result at all."""
    if beside := [fit for fit in fits if not fit.scenario.weight]:
        failed = [fit.scenario.name for fit in beside if not fit.has_converged]
        yield _check(
            "scenarios",
            say("Scenarios"),
            len(failed),
            not failed,
            say("Did not converge: {names}.", names=failed) if failed else say("Every scenario converged."),
            say("They are no part of the advice."),
            say("Give them narrower priors or more draws, or remove them."),
        )


def _catch_is_possible(result: Result) -> Check:
    heaviest = max(_rows(result, "by_year"), key=lambda row: (row["p_exhausted"], row["f"]))
    return _check(
        "harvest",
        say("No catch exceeds the stock"),
        heaviest["p_exhausted"],
        heaviest["p_exhausted"] < _MOST_EXHAUSTED,
        say(
            "The heaviest fishing took {f:.0%} of the stock, in {year}. The chance that this catch exceeds the stock "
            "is {p_exhausted:chance}.",
            **{name: heaviest[name] for name in ("f", "year", "p_exhausted")},
        ),
        say("Check that year's catch for a slip or a change of unit. If it is right, try a higher prior of K."),
    )


def _residuals(result: Result) -> Iterator[Check]:
    for series, p in runs_tests(result.tables["index_fit"]).items():
        is_short = sum(row["series"] == series for row in result.tables["index_fit"]) < _TELLING_RESIDUALS
        finding = say("The runs test gives p = {p:.3f}; it must be at least {level}.", p=p, level=SIGNIFICANT)
        yield _check(
            f"runs_test:{series}",
            say("No pattern in the residuals of {series}", series=series),
            p,
            p >= SIGNIFICANT,
            Text.joined([finding, say("So short a series can hardly fail it.")])
            if is_short and p >= SIGNIFICANT
            else finding,
            say("The model misses this index in the same direction for years."),
            say("Split it where catchability changed."),
        )


def _predictive(result: Result) -> Iterator[Check]:
    for row in _rows(result, "predictive"):
        yield _check(
            f"predictive:{row['series']}",
            say("Predictive test of {series}", series=row["series"]),
            row["p"],
            SIGNIFICANT / 2 <= row["p"] <= 1 - SIGNIFICANT / 2,
            say(
                "{p:.1%} of the series that it simulates have a higher slope than the observed one; that must be "
                "between 2.5% and 97.5%.",
                p=row["p"],
            ),
            say("Try a scenario with the index split, with its early years left out, or with more process error."),
        )


def _retrospective(result: Result) -> Iterator[Check]:
    peels = _rows(result, "peels")
    failed = [row["year"] for row in peels if row["outcome"] != "fitted"]
    yield _check(
        "peels",
        say("Peels"),
        len(peels) - len(failed),
        not failed and len(peels) >= _USUAL_PEELS,
        say("The peels that end in {years} failed, and are not in Mohn's rho.", years=year_spans(failed))
        if failed
        else say("Peels fitted: {count}.", count=len(peels)),
        *([] if failed else [say("It takes {count}.", count=_USUAL_PEELS)]),
        say("Try more draws or narrower priors, unless the index is just too short.")
        if failed
        else say("Raise the setting “peels”."),
    )
    for name, label in (("b_bmsy", say("B/Bmsy")), ("f_fmsy", say("F/Fmsy"))):
        if rho := result.estimates.get(f"rho_{name}"):
            yield _check(
                f"retrospective:{name}",
                say("Retrospective of {name}", name=label),
                rho.value,
                abs(rho.value) <= _LARGEST_RHO,
                say("Mohn's rho is {rho:+z.2f}; it must be within ±{limit}.", rho=rho.value, limit=_LARGEST_RHO),
                say("Earlier assessments erred the same way, and this one may too."),
                say("Look for a recent change in catchability or in the reporting of catch, and try it as a scenario."),
            )


def _hindcast(result: Result) -> Iterator[Check]:
    if (most := max((row["years"] for row in _rows(result, "mase")), default=0)) < _FEWEST_FORECASTS:
        finding = say("No index has {count} forecasts to judge it by.", count=_FEWEST_FORECASTS)
        yield _check("hindcast", say("Hindcast"), most, False, finding, say("Try more “peels”."))
    for row in _rows(result, "mase"):
        if row["years"] >= _FEWEST_FORECASTS:
            value = row["mase_adjusted"] if row["mase"] is None else row["mase"]
            yield _check(
                f"hindcast:{row['series']}",
                say("Hindcast of {series}", series=row["series"]),
                value,
                value < 1,
                say("MASE is {value:.2f} over {years} years; it must be under 1.", value=value, years=row["years"]),
                say("Repeating the previous value would have done as well, so lean little on the projections."),
                say("Try another curve, or a split of the index."),
            )


def _precision(result: Result) -> Check:
    intervals = (result.estimates[name] for name in ("b_bmsy", "f_fmsy"))
    widest = max(each.upper / each.lower for each in intervals if each.lower and each.upper)
    return _check(
        "precision",
        say("The status is precise enough"),
        widest,
        widest <= _WIDEST_INTERVAL,
        say(
            "The intervals of B/Bmsy and F/Fmsy span a factor of up to {factor:.1f}; it must not exceed {limit}.",
            factor=widest,
            limit=_WIDEST_INTERVAL,
        ),
        say("A longer or more recent index would narrow them."),
    )


def _prior_conflict(result: Result) -> Check:
    distance = max(abs(row["distance"]) for row in _rows(result, "priors") if row["parameter"] in ("k", "r"))
    return _check(
        "prior_conflict",
        say("The priors agree with the data"),
        distance,
        distance <= _FURTHEST_FROM_PRIOR,
        say(
            "K and r lie up to {distance:.1f} standard deviations from their priors; it must not exceed {limit}.",
            distance=distance,
            limit=_FURTHEST_FROM_PRIOR,
        ),
        say("Check that the prior of K is in the same unit and weight basis as the catch."),
    )


def _prior_bounds(result: Result) -> Iterator[Check]:
    if shares := [row["at_bound"] for row in _rows(result, "priors") if row["at_bound"] is not None]:
        yield _check(
            "prior_bounds",
            say("Bounds of the priors"),
            max(shares),
            max(shares) <= _MOST_AT_BOUND,
            say(
                "Up to {share:.0%} of the draws of K or r lie within 5% of a bound; it must not exceed {limit:.0%}.",
                share=max(shares),
                limit=_MOST_AT_BOUND,
            ),
            say("The bound is deciding the estimate."),
            say("Try a wider prior."),
        )


def _information(result: Result, fits: Sequence[Fit]) -> Check:
    """MSY is r·K times a constant, so the two priors imply one for it. The least informed scenario counts."""
    sds = {(row["scenario"], row["parameter"]): row["prior_sd_log"] for row in _rows(result, "priors")}
    kept = max(
        float(np.log(fit.posterior.msy).std() / np.hypot(sds[fit.scenario.name, "k"], sds[fit.scenario.name, "r"]))
        for fit in fits
        if fit.scenario.weight
    )
    return _check(
        "information",
        say("The data inform MSY"),
        kept,
        kept <= _LARGEST_SPREAD_KEPT,
        say(
            "The uncertainty of MSY is {kept:.0%} of what the priors alone give; it must not exceed {limit:.0%}.",
            kept=kept,
            limit=_LARGEST_SPREAD_KEPT,
        ),
        say("The limit rests mostly on the priors."),
        say("An index that spans light and heavy fishing would help."),
    )
