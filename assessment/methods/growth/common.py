"""What every estimate of growth is checked against, and how it is worded."""

from typing import Annotated

import numpy as np

from assessment.methods.findings import Findings
from assessment.methods.presenting.display import Quantity, measured
from assessment.methods.result import Floats, Result
from assessment.methods.settings import Label, Range
from sampling.language import Text, say

Reach = Annotated[
    Range | None,
    Label(
        say("Lengths that the sample should reach under and over"),
        say("In mm. A check fails if the sample lacks lobsters that small or that large."),
        is_rare=True,
    ),
]

QUANTITIES = {
    "linf": Quantity(Text.of("L∞"), "four", has_unit=True),
    "k": Quantity(say("K (per year)")),
    "t0": Quantity(say("t0 (years)"), ".2f"),
    "phi_prime": Quantity(say("Growth performance, φ′"), ".2f"),
}
ONE_CURVE = say("Growth follows one von Bertalanffy curve, though a lobster grows in steps, by moulting.")

#: This project's own thresholds, as shares of L∞, for when no lengths to reach are given.
_SMALL, _LARGE = 0.2, 0.8


def phi_prime(linf: Floats, k: Floats) -> Floats:
    """Pauly and Munro's index, which depends on the unit and kind of length."""
    index: Floats = np.log10(k) + 2 * np.log10(linf)
    return index


def check_reach(lengths: Floats, reach: tuple[float, float] | None, found: Findings) -> None:
    linf = found.estimates["linf"].value
    small, large = reach or (_SMALL * linf, _LARGE * linf)
    span = {"smallest": float(lengths.min()), "largest": float(lengths.max())}
    found.check(
        "reach",
        say("Range of lengths"),
        span["smallest"] < small and span["largest"] > large,
        (span["largest"] - span["smallest"]) / linf,
        say("The lengths run from {smallest:four} to {largest:four}.", **span),
        say(
            "The lengths run only from {smallest:four} to {largest:four}. Growth is poorly known without animals "
            "under {small:.3g} and over {large:.4g}, which commercial samples seldom hold.",
            small=small,
            large=large,
            **span,
        ),
    )


def check_precision(found: Findings, advice: Text | None = None) -> None:
    """This project's own thresholds: L∞ known within a factor of 1.5 from end to end, and K of 3."""
    linf, k = found.estimates["linf"], found.estimates["k"]
    linf_span, k_span = ((each.upper / each.lower) if each.upper and each.lower else np.inf for each in (linf, k))
    found.check(
        "precision",
        say("Precision"),
        linf_span <= 1.5 and k_span <= 3,
        linf_span,
        say("The data hold both L∞ and K within useful limits."),
        advice
        or say(
            "Very different curves fit almost as well. Sample more animals, above all the largest and the smallest."
        ),
    )


def read(result: Result, unit: Text) -> Text:
    linf, k = result.estimates["linf"].value, result.estimates["k"].value
    return say(
        "The animals grow towards {linf}, and cover half of the remaining way every {years:.1f} years.",
        linf=measured(linf, unit, "four"),
        years=float(np.log(2) / k),
    )
