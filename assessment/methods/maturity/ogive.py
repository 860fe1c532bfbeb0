"""The ogive, logit P(mature) = a + b · length, and its tests."""

import math
import warnings
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
import pandas as pd
import scipy

from assessment.methods.result import Z_95, Estimate, Floats, NotEstimable
from sampling.language import say

#: This project's own thresholds.
_FEWEST, _FEWEST_OF_EACH = 20, 5


@dataclass(frozen=True)
class Ogive:
    #: The coefficients are for length less `centre`, which keeps the fit well conditioned.
    centre: float
    coefficients: Floats
    covariance: Floats
    deviance: float

    @classmethod
    def of(cls, females: pd.DataFrame) -> Self:
        _require_both_sides(females)
        centre = float(np.average(females["length"], weights=females["count"]))
        fit = regression(females, (females[["length"]] - centre).to_numpy())
        ogive = cls(centre, fit.params, fit.cov_params(), fit.deviance)
        if not fit.converged or (ogive.slope.lower or 0) <= 0:
            raise NotEstimable(
                say("Maturity does not clearly rise with length. Examine more animals, both small and large.")
            )
        if not females["length"].min() <= ogive.length_at(0.5).value <= females["length"].max():
            raise NotEstimable(
                say(
                    "L50 would lie outside the lengths examined. Examine smaller and larger animals, in the "
                    "spawning months."
                )
            )
        return ogive

    @property
    def slope(self) -> Estimate:
        return Estimate.around(self.coefficients[1], Z_95 * self.covariance[1, 1] ** 0.5)

    @property
    def l50_variance(self) -> float:
        """By the delta method."""
        a, b = self.coefficients
        gradient = np.array([-1 / b, a / b**2])
        return float(gradient @ self.covariance @ gradient)

    def length_at(self, share: float) -> Estimate:
        """With Fieller's interval: the lengths at which the ogive's own interval holds that share."""
        (a, b), ((var_a, both), (_, var_b)) = self.coefficients, Z_95**2 * self.covariance
        a -= math.log(share / (1 - share))
        lower, upper = self.centre + np.sort(np.roots([b**2 - var_b, 2 * (a * b - both), a**2 - var_a]).real)
        return Estimate(value=self.centre - a / b, lower=lower, upper=upper)

    def share_at(self, length: float) -> Estimate:
        x = np.array([1, length - self.centre])
        logit = Estimate.around(float(x @ self.coefficients), Z_95 * float(x @ self.covariance @ x) ** 0.5)
        return logit.mapped(lambda value: float(scipy.special.expit(value)))

    def hosmer_lemeshow(self, females: pd.DataFrame) -> tuple[float, int]:
        """The statistic and its degrees of freedom, on deciles closed on the right, with ties kept together."""
        rows = females.sort_values("length")
        lengths, counts = rows["length"].to_numpy(), rows["count"].to_numpy()
        shares = scipy.special.expit(self.coefficients[0] + self.coefficients[1] * (lengths - self.centre))
        # A decile between two animals cuts where the lower of them does.
        ranks = np.floor(np.arange(1, 10) * (counts.sum() - 1) / 10 + 1e-9)
        cuts = np.unique(lengths[np.searchsorted(counts.cumsum(), ranks, side="right").clip(max=len(rows) - 1)])
        groups = np.searchsorted(cuts[cuts > lengths[0]], lengths)
        size, seen, expected = (np.bincount(groups, counts * each) for each in (1, rows["mature"].to_numpy(), shares))
        size, seen, expected = size[size > 0], seen[size > 0], expected[size > 0]
        variance = np.maximum(expected * (1 - expected / size), 1e-12)
        return float(((seen - expected) ** 2 / variance).sum()), len(size) - 2


def regression(females: pd.DataFrame, terms: Floats) -> Any:
    """The logistic regression on an intercept and these terms."""
    # Here, so that only a fit loads statsmodels.
    from statsmodels.genmod.families import Binomial
    from statsmodels.genmod.generalized_linear_model import GLM

    design = np.column_stack([np.ones(len(females)), terms])
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # Of separation, which the callers judge for themselves.
        return GLM(females["mature"].to_numpy(), design, Binomial(), var_weights=females["count"].to_numpy()).fit()


def _require_both_sides(females: pd.DataFrame) -> None:
    mature, immature = (females[females["mature"] == state] for state in (1, 0))
    if females["count"].sum() < _FEWEST:
        raise NotEstimable(say("Too few animals were examined. It takes {count}, of all sizes.", count=_FEWEST))
    if mature["count"].sum() < _FEWEST_OF_EACH:
        raise NotEstimable(
            say(
                "Fewer than {count} animals are mature. Examine larger ones, in the spawning months.",
                count=_FEWEST_OF_EACH,
            )
        )
    if immature["count"].sum() < _FEWEST_OF_EACH:
        raise NotEstimable(say("Fewer than {count} animals are immature. Examine smaller ones.", count=_FEWEST_OF_EACH))
    if immature["length"].max() <= mature["length"].min():
        raise NotEstimable(
            say(
                "No mature animal is smaller than an immature one, so the ogive has no slope. Examine more animals "
                "around {length:.4g}.",
                length=float(immature["length"].max() + mature["length"].min()) / 2,
            )
        )
