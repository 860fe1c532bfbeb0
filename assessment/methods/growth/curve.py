"""The least-squares fit that tags and known ages share.

It is written in K and g = K · L∞, in which the curve passes smoothly into a straight line at K = 0. The errors of
those two are near normal, so the interval of L∞ = g / K comes out as skewed as it is, and open above if need be.
"""

from typing import Any

import numpy as np

from assessment.methods.findings import Estimates, Findings
from assessment.methods.growth.common import phi_prime
from assessment.methods.numerics.separable import Design, Separable
from assessment.methods.result import Estimate, Floats, NotEstimable
from sampling.language import say

#: This project's own thresholds: for the sample, for L∞ over the largest length, and for an outlier in deviations.
_FEWEST, _FARTHEST, _OUTLIER = 10, 3, 5
_K_RANGE = (0.05, 5)


def gain(k: float, years: Floats) -> Floats:
    """The length gained in that time for each unit of the starting rate."""
    return -np.expm1(-k * years) / k


def fit_curve(lengths: Floats, years: Floats, design: Design) -> tuple[Separable, Estimates]:
    """The design's first term is the one whose coefficient is g."""
    if len(lengths) < _FEWEST:
        raise NotEstimable(say("Too few animals were measured. Measure at least {fewest}.", fewest=_FEWEST))
    span = years.max()
    fit = Separable.fit(lengths, design, np.geomspace(1e-3 / span, 200 / span, 150)) if span > 0 else None
    if fit is None or not lengths.min() < fit.parameters[1] / fit.parameters[0] <= _FARTHEST * lengths.max():
        raise NotEstimable(
            say(
                "The data do not show growth slowing with size, so no curve fits best. Add animals of more sizes and "
                "ages, above all large ones and, for tags, long times at large."
            )
        )
    (k, g), (ks, gs) = fit.parameters[:2], fit.draws()[:2]
    linfs, is_curve = np.where(ks > 0, gs / ks, np.inf).clip(min=0), (ks > 0) & (gs > 0)
    return fit, {
        "linf": Estimate.with_draws(g / k, linfs),
        "k": Estimate.with_draws(k, ks.clip(min=0)),
        "phi_prime": Estimate.with_draws(float(phi_prime(g / k, k)), phi_prime(linfs[is_curve], ks[is_curve])),
    }


def check_rate(found: Findings) -> None:
    k = found.estimates["k"].value
    found.check(
        "k",
        say("Size of K"),
        _K_RANGE[0] <= k <= _K_RANGE[1],
        k,
        say("K is in the usual range for times in years."),
        say(
            "K is {k:amount}, which is unusual. Check that the times are in years, or name their unit in the header.",
            k=k,
        ),
    )


def check_outliers(residuals: Floats, names: list[Any], found: Findings) -> None:
    is_far = np.abs(residuals) > _OUTLIER * max(1.2533 * np.abs(residuals).mean(), 1e-6)
    found.check(
        "outliers",
        say("Outliers"),
        not is_far.any(),
        is_far.sum(),
        say("No animal lies far from the curve."),
        say(
            "Animals far from the curve: {count}. They pull on the fit. Check these rows: {names}.",
            count=int(is_far.sum()),
            names=np.array(names)[is_far][:10].tolist(),
        ),
    )
