"""The production model's checks: those of every stock model, and its own."""

from collections.abc import Iterator, Sequence

import numpy as np

from assessment.methods.assessing.checks import FURTHEST_FROM_PRIOR, Remedies, judged, of_result, of_scenarios, rows_of
from assessment.methods.production.inference import Fit
from assessment.methods.result import Check, Result
from sampling.language import say

# These thresholds are this project's own.
_LARGEST_SPREAD_KEPT = 0.75
_MOST_EXHAUSTED = 0.1
_MOST_AT_BOUND = 0.15
_REMEDIES = Remedies(
    predictive=say("Try a scenario with the index split, with its early years left out, or with more process error."),
    peels=say("Try more draws or narrower priors, unless the index is just too short."),
    hindcast=say("Try another curve, or a split of the index."),
)


def of(result: Result, fits: Sequence[Fit]) -> list[Check]:
    return [
        *of_scenarios(fits),
        _catch_is_possible(result),
        *of_result(result, _REMEDIES),
        _prior_conflict(result),
        *_prior_bounds(result),
        _information(result, fits),
    ]


def _catch_is_possible(result: Result) -> Check:
    heaviest = max(rows_of(result, "by_year"), key=lambda row: (row["p_exhausted"], row["f"]))
    return judged(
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


def _prior_conflict(result: Result) -> Check:
    distance = max(abs(row["distance"]) for row in rows_of(result, "priors") if row["parameter"] in ("k", "r"))
    return judged(
        "prior_conflict",
        say("The priors agree with the data"),
        distance,
        distance <= FURTHEST_FROM_PRIOR,
        say(
            "K and r lie up to {distance:.1f} standard deviations from their priors; it must not exceed {limit}.",
            distance=distance,
            limit=FURTHEST_FROM_PRIOR,
        ),
        say("Check that the prior of K is in the same unit and weight basis as the catch."),
    )


def _prior_bounds(result: Result) -> Iterator[Check]:
    if shares := [row["at_bound"] for row in rows_of(result, "priors") if row["at_bound"] is not None]:
        yield judged(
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
    sds = {(row["scenario"], row["parameter"]): row["prior_sd_log"] for row in rows_of(result, "priors")}
    kept = max(
        float(np.log(fit.posterior.msy).std() / np.hypot(sds[fit.scenario.name, "k"], sds[fit.scenario.name, "r"]))
        for fit in fits
        if fit.scenario.weight
    )
    return judged(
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
