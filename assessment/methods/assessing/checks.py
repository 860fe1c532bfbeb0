"""Whether a converged fit is good enough to advise from, whatever the model. A check that fails says what to try."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import scipy

from assessment.methods.assessing.posterior import Fit
from assessment.methods.numerics.convergence import has_converged
from assessment.methods.numerics.intervals import SIGNIFICANT
from assessment.methods.result import Check, Floats, Record, Result
from sampling.language import Text, say, year_spans

_FEWEST_RESIDUALS = 4
#: With fewer, the runs test passes whenever the signs are mixed.
TELLING_RESIDUALS = 6
_WIDEST_INTERVAL = 10
_LARGEST_RHO = 0.2
_USUAL_PEELS = 5
# These two are this project's own.
_FEWEST_FORECASTS = 3
#: In the prior's standard deviations.
FURTHEST_FROM_PRIOR = 3


@dataclass(frozen=True)
class Remedies:
    """What to try when a check fails, where that depends on the model."""

    predictive: Text
    peels: Text
    hindcast: Text


def of_result(result: Result, remedies: Remedies) -> list[Check]:
    """From the result's tables, which are of the pooled posterior."""
    return [
        *_residuals(result),
        *_predictive(result, remedies.predictive),
        *_retrospective(result, remedies.peels),
        *_hindcast(result, remedies.hindcast),
        _precision(result),
    ]


def runs_test(residuals: Floats) -> float:
    """The Wald-Wolfowitz p-value for too few runs of one sign, by the normal approximation, as in JABBA."""
    positive = residuals > 0
    n, pairs = len(positive), 2 * int(positive.sum()) * int((~positive).sum())
    if pairs == 0:
        return 0.001
    runs = 1 + np.count_nonzero(positive[1:] != positive[:-1])
    return float(scipy.stats.norm.cdf((runs - 1 - pairs / n) / np.sqrt(pairs * (pairs - n) / (n**2 * (n - 1)))))


def runs_tests(index_fit: Sequence[Record]) -> dict[str, float]:
    by_series = pd.DataFrame(index_fit).groupby("series")["residual"]
    return {str(name): runs_test(own.to_numpy()) for name, own in by_series if len(own) >= _FEWEST_RESIDUALS}


def judged(name: str, title: Text, value: float, passed: bool, finding: Text, *if_failed: Text) -> Check:
    """Of what is said on a failure, the last is what to try."""
    message = finding if passed else Text.joined([Text.joined([finding, *if_failed[:-1]]), if_failed[-1]], "\n")
    return Check(name=name, title=title, value=value, passed=passed, message=message)


def rows_of(result: Result, table: str) -> list[Any]:
    return result.tables.get(table, [])


def of_scenarios(fits: Sequence[Fit[Any]]) -> Iterator[Check]:
    """One that is pooled must converge for there to be a result at all."""
    if beside := [fit for fit in fits if not fit.scenario.weight]:
        failed = [fit.scenario.name for fit in beside if not has_converged(fit.report)]
        yield judged(
            "scenarios",
            say("Scenarios"),
            len(failed),
            not failed,
            say("Did not converge: {names}.", names=failed) if failed else say("Every scenario converged."),
            say("They are no part of the advice."),
            say("Give them narrower priors or more draws, or remove them."),
        )


def _residuals(result: Result) -> Iterator[Check]:
    for series, p in runs_tests(result.tables["index_fit"]).items():
        is_short = sum(row["series"] == series for row in result.tables["index_fit"]) < TELLING_RESIDUALS
        finding = say("The runs test gives p = {p:.3f}; it must be at least {level}.", p=p, level=SIGNIFICANT)
        yield judged(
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


def _predictive(result: Result, remedy: Text) -> Iterator[Check]:
    for row in rows_of(result, "predictive"):
        yield judged(
            f"predictive:{row['series']}",
            say("Predictive test of {series}", series=row["series"]),
            row["p"],
            SIGNIFICANT / 2 <= row["p"] <= 1 - SIGNIFICANT / 2,
            say(
                "{p:.1%} of the series that it simulates have a higher slope than the observed one; that must be "
                "between 2.5% and 97.5%.",
                p=row["p"],
            ),
            remedy,
        )


def _retrospective(result: Result, remedy: Text) -> Iterator[Check]:
    peels = rows_of(result, "peels")
    failed = [row["year"] for row in peels if row["outcome"] != "fitted"]
    yield judged(
        "peels",
        say("Peels"),
        len(peels) - len(failed),
        not failed and len(peels) >= _USUAL_PEELS,
        say("The peels that end in {years} failed, and are not in Mohn's rho.", years=year_spans(failed))
        if failed
        else say("Peels fitted: {count}.", count=len(peels)),
        *([] if failed else [say("It takes {count}.", count=_USUAL_PEELS)]),
        remedy if failed else say("Raise the setting “peels”."),
    )
    for name, label in (("b_bmsy", say("B/Bmsy")), ("f_fmsy", say("F/Fmsy"))):
        if rho := result.estimates.get(f"rho_{name}"):
            yield judged(
                f"retrospective:{name}",
                say("Retrospective of {name}", name=label),
                rho.value,
                abs(rho.value) <= _LARGEST_RHO,
                say("Mohn's rho is {rho:+z.2f}; it must be within ±{limit}.", rho=rho.value, limit=_LARGEST_RHO),
                say("Earlier assessments erred the same way, and this one may too."),
                say("Look for a recent change in catchability or in the reporting of catch, and try it as a scenario."),
            )


def _hindcast(result: Result, remedy: Text) -> Iterator[Check]:
    if (most := max((row["years"] for row in rows_of(result, "mase")), default=0)) < _FEWEST_FORECASTS:
        finding = say("No index has {count} forecasts to judge it by.", count=_FEWEST_FORECASTS)
        yield judged("hindcast", say("Hindcast"), most, False, finding, say("Try more “peels”."))
    for row in rows_of(result, "mase"):
        if row["years"] >= _FEWEST_FORECASTS:
            value = row["mase_adjusted"] if row["mase"] is None else row["mase"]
            yield judged(
                f"hindcast:{row['series']}",
                say("Hindcast of {series}", series=row["series"]),
                value,
                value < 1,
                say("MASE is {value:.2f} over {years} years; it must be under 1.", value=value, years=row["years"]),
                say("Repeating the previous value would have done as well, so lean little on the projections."),
                remedy,
            )


def _precision(result: Result) -> Check:
    intervals = (result.estimates[name] for name in ("b_bmsy", "f_fmsy"))
    widest = max(each.upper / each.lower for each in intervals if each.lower and each.upper)
    return judged(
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
