"""Whether a converged fit is good enough to advise from."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from scipy import stats

from assessment.methods.production.data import StockData
from assessment.methods.production.posterior import Posterior
from assessment.methods.production.settings import ProductionSettings
from assessment.methods.result import Check, Estimate, Floats
from sampling.language import Text, say

_RUNS_TEST_LEVEL = 0.05
_FEWEST_RESIDUALS = 4
_WIDEST_INTERVAL = 10
_FURTHEST_FROM_PRIOR = 3
_LARGEST_SPREAD_KEPT = 0.75


def fit_checks(
    data: StockData, posterior: Posterior, index_fit: pd.DataFrame, settings: ProductionSettings
) -> list[Check]:
    return [
        _catch_is_possible(data, posterior),
        *_residual_checks(index_fit),
        _precision(posterior),
        _prior_conflict(posterior, settings),
        _information(posterior, settings),
    ]


def runs_test(residuals: Floats) -> float:
    """The Wald-Wolfowitz p-value for too few runs of one sign, by the normal approximation, as in JABBA."""
    positive = residuals > 0
    n, pairs = len(positive), 2 * int(positive.sum()) * int((~positive).sum())
    if pairs == 0:
        return 0.001
    runs = 1 + np.count_nonzero(positive[1:] != positive[:-1])
    return float(stats.norm.cdf((runs - 1 - pairs / n) / np.sqrt(pairs * (pairs - n) / (n**2 * (n - 1)))))


def _check(name: str, title: Text, value: float, passed: bool, finding: Text, remedy: Text) -> Check:
    message = finding if passed else Text.joined([finding, remedy])
    return Check(name=name, title=title, value=value, passed=passed, message=message)


def _catch_is_possible(data: StockData, posterior: Posterior) -> Check:
    shares = np.median(posterior.f, axis=0)
    largest, year = float(shares.max()), int(data.years[shares.argmax()])
    return _check(
        "harvest",
        say("No catch exceeds the stock"),
        largest,
        largest < 1,
        say("The heaviest fishing took {share:.0%} of the stock, in {year}.", share=largest, year=year),
        say("Check that year's catch for a slip or a change of unit."),
    )


def _residual_checks(index_fit: pd.DataFrame) -> Iterator[Check]:
    for series, rows in index_fit.groupby("series"):
        if len(rows) >= _FEWEST_RESIDUALS:
            p = runs_test(rows["residual"].to_numpy())
            yield _check(
                f"runs_test:{series}",
                say("No pattern in the residuals of {series}", series=series),
                p,
                p >= _RUNS_TEST_LEVEL,
                say("The runs test gives p = {p:.3f}; it must be at least {level}.", p=p, level=_RUNS_TEST_LEVEL),
                say("The model misses this index in the same direction for years; look for a change in catchability."),
            )


def _precision(posterior: Posterior) -> Check:
    intervals = (Estimate.from_draws(ratio[:, -1]) for ratio in (posterior.b_bmsy, posterior.f_fmsy))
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


def _prior_conflict(posterior: Posterior, settings: ProductionSettings) -> Check:
    assert settings.k_prior
    distance = max(
        abs(float(np.log(np.median(draws) / prior.median))) / prior.sd_log
        for draws, prior in ((posterior.k, settings.k_prior), (posterior.r, settings.r_prior))
    )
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


def _information(posterior: Posterior, settings: ProductionSettings) -> Check:
    """MSY is r·K times a constant, so the two priors imply a lognormal one for it."""
    assert settings.k_prior
    kept = float(np.log(posterior.msy).std() / np.hypot(settings.k_prior.sd_log, settings.r_prior.sd_log))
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
        say("The limit rests mostly on the priors. An index that spans light and heavy fishing would help."),
    )
