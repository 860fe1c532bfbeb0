"""The size-structured model's checks: those of every stock model, and its own. One that fails says what to try."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from assessment.methods.assessing.checks import (
    FURTHEST_FROM_PRIOR,
    TELLING_RESIDUALS,
    Remedies,
    judged,
    of_result,
    of_scenarios,
    rows_of,
    runs_test,
)
from assessment.methods.assessing.posterior import Fit
from assessment.methods.numerics.intervals import SIGNIFICANT
from assessment.methods.result import Z_95, Check, Result
from assessment.methods.size_structured.posterior import Posterior
from assessment.methods.size_structured.quantities import PARAMETERS
from assessment.methods.size_structured.reference import HIGHEST_F
from sampling.language import Text, say

# These thresholds are this project's own.
#: The root mean square of the mean lengths' residuals. It is 1 where the samples are as good as they are taken to be.
_LARGEST_MISFIT = 2
#: As a share of the growth that the model expects of the tagged lobsters.
_LARGEST_TAG_BIAS = 0.15
_MOST_WITHOUT_PEAK = 0.1
_REMEDIES = Remedies(
    predictive=say("Try a scenario with the index split, or with a wider prior on the rise of catchability."),
    peels=say("Try more draws, or fewer “peels” if the lengths or the index begin too late."),
    hindcast=say("Try a split of the index, or another “recruitment_sd”."),
)


def of(result: Result, fits: Sequence[Fit[Any]], pooled: Posterior) -> list[Check]:
    """The result has those of the data and of the sources already, for they take more than its tables."""
    return [
        *of_scenarios(fits),
        *map(_without_the_largest_lobster, result.checks),
        _length_fit(result),
        *_length_pattern(result),
        *_tags(result),
        *of_result(result, _REMEDIES),
        _prior_conflict(result),
        _yield_peaks(pooled),
    ]


def _without_the_largest_lobster(check: Check) -> Check:
    """A report shows a check's first line, and one lobster is one vessel's."""
    if check.name != "linf":
        return check
    if check.passed:
        return check.model_copy(update={"message": say("The lengths suit L∞.")})
    return check.model_copy(update={"message": Text.joined([say("The lengths do not suit L∞."), check.message], "\n")})


def _length_fit(result: Result) -> Check:
    """Sample by sample, for a miss to one side in the males can hide one to the other in the females."""
    residuals = []
    for _, own in result.frame("length_fit").groupby(["year", "gear", "sex"]):
        mean = own["fitted"] @ own["length_mid"]
        variance = own["fitted"] @ (own["length_mid"] - mean) ** 2 / own["size"].iloc[0]
        residuals.append((own["observed"] @ own["length_mid"] - mean) / np.sqrt(variance))
    misfit = float(np.sqrt(np.mean(np.square(residuals))))
    return judged(
        "length_fit",
        say("The model fits the mean lengths"),
        misfit,
        misfit <= _LARGEST_MISFIT,
        say(
            "It misses them by {misfit:.1f} standard errors on average; that must not exceed {limit}.",
            misfit=misfit,
            limit=_LARGEST_MISFIT,
        ),
        say("The lengths may count for too much, and the intervals be too narrow."),
        say("Check each sample's effective size, and look for years that were sampled in other places or months."),
    )


def _length_pattern(result: Result) -> Iterator[Check]:
    """The lowest p of the gears is multiplied by their number, so that more gears give no more false alarms."""
    by_gear = result.frame("mean_lengths").groupby("gear")["residual"]
    if tests := [runs_test(own.to_numpy()) for _, own in by_gear if len(own) >= TELLING_RESIDUALS]:
        p = min(min(tests) * len(tests), 1)
        yield judged(
            "length_pattern",
            say("No pattern in the mean lengths"),
            p,
            p >= SIGNIFICANT,
            say("The runs test gives p = {p:.3f}; it must be at least {level}.", p=p, level=SIGNIFICANT),
            say("The model misses the lengths of a gear in the same direction for years."),
            say("If that gear or its grounds changed, name it as two gears. Otherwise try a scenario with a “dome”."),
        )


def _tags(result: Result) -> Iterator[Check]:
    """A bias counts only if it is both large and beyond chance."""
    tags = result.frame("tags")
    if len(tags) >= TELLING_RESIDUALS and (expected := tags["fitted"].mean()):
        errors = (tags["increment"] - tags["fitted"]) / expected
        bias = float(errors.mean())
        yield judged(
            "tags",
            say("Growth agrees with the tags"),
            bias,
            abs(bias) <= max(_LARGEST_TAG_BIAS, Z_95 * errors.std() / len(tags) ** 0.5),
            say(
                "The tagged lobsters' growth differs from the model's by {bias:+z.0%}; that must be within "
                "±{limit:.0%}, or within chance.",
                bias=bias,
                limit=_LARGEST_TAG_BIAS,
            ),
            say("The lengths or the priors pull growth away from the tags."),
            say("Check that the tags are of the same kind of length, and try wider priors of growth."),
        )


def _yield_peaks(posterior: Posterior) -> Check:
    share = float(np.mean(posterior.fmsy >= HIGHEST_F))
    return judged(
        "fmsy",
        say("The yield has a peak"),
        share,
        share <= _MOST_WITHOUT_PEAK,
        say(
            "In {share:.0%} of the draws the yield still rises at an F of {f:g}; that must not exceed {limit:.0%}.",
            share=share,
            f=HIGHEST_F,
            limit=_MOST_WITHOUT_PEAK,
        ),
        say("That F then stands for Fmsy, so F/Fmsy and the hockey stick's limit mean little."),
        say("Judge the stock by its spawning biomass and SPR, and check the lengths at maturity and the steepness."),
    )


def _prior_conflict(result: Result) -> Check:
    furthest = max(rows_of(result, "priors"), key=lambda row: abs(row["distance"]))
    distance = abs(furthest["distance"])
    return judged(
        "prior_conflict",
        say("The priors agree with the data"),
        distance,
        distance <= FURTHEST_FROM_PRIOR,
        say(
            "The data moved “{name}” furthest, by {distance:.1f} standard deviations of its prior; that must not "
            "exceed {limit}.",
            name=PARAMETERS[furthest["parameter"]],
            distance=distance,
            limit=FURTHEST_FROM_PRIOR,
        ),
        say("Check that the life history is of this stock and kind of length, and try a scenario with a “dome”."),
    )
