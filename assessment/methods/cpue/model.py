"""A Tweedie GLM with a log link, which keeps the trips that caught nothing:

    E[catch] = effort · exp(year + month + area + …),    Var[catch] ∝ E[catch]^power

A year's index is its predicted catch rate for the mix of factors, weighted by effort, of all the years together.
Standard errors are sandwich estimates, so they hold whatever the true variance; they are clustered by vessel where
enough vessels are named.
"""

import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from statsmodels.genmod.families import Tweedie
from statsmodels.genmod.generalized_linear_model import GLM

from assessment.methods.result import Z_95, Floats, NotEstimable, Record
from sampling.language import say

_FEWEST_CLUSTERS = 30


@dataclass(frozen=True)
class Index:
    #: By year: `value`, and `se` of its log.
    by_year: pd.DataFrame
    #: The last year over the first, with the standard error of its log. None with a single year.
    change: tuple[float, float] | None
    effects: list[Record]


def standardise(trips: pd.DataFrame, factors: list[str], power: float) -> Index:
    years = pd.get_dummies(trips["year"], dtype=float)
    levels = {
        name: trips[name].value_counts().sort_index().sort_values(ascending=False, kind="stable") for name in factors
    }
    # Each factor's commonest level is its reference.
    terms = [(name, level) for name in factors for level in levels[name].index[1:]]
    others = np.array([trips[name] == level for name, level in terms], dtype=float).reshape(len(terms), len(trips)).T
    kept = _independent(np.column_stack([np.ones(len(trips)), others]))[1:]
    terms, others = [term for term, keep in zip(terms, kept, strict=True) if keep], others[:, kept]
    design = np.column_stack([years, others])
    if not _independent(design).all():
        raise NotEstimable(
            say(
                "The years cannot be told apart from the factors ({factors}): some years share no month, area or "
                "vessel type with the rest. Sample the same ones every year, or drop a factor.",
                factors=factors,
            )
        )
    if len(trips) < 2 * design.shape[1]:
        raise NotEstimable(say("There are too few trips for so many levels. Drop a factor, or record more landings."))
    coefficients, covariance = _fit(trips, design, power)

    count = years.shape[1]
    weights = trips["effort"].to_numpy() * np.exp(others @ coefficients[count:])
    gradients = np.column_stack([np.eye(count), np.tile(weights @ others / weights.sum(), (count, 1))])
    values = np.exp(coefficients[:count]) * weights.sum() / trips["effort"].sum()
    by_year = pd.DataFrame({"value": values, "se": _errors(gradients, covariance)}, index=years.columns)
    change = values[-1] / values[0], _errors(gradients[-1:] - gradients[:1], covariance)[0]
    estimated = dict(
        zip(
            terms,
            zip(coefficients[count:], _errors(np.eye(len(covariance)), covariance)[count:], strict=True),
            strict=True,
        )
    )
    effects = [
        _effect(name, str(level), number, (0, 0) if at == 0 else estimated.get((name, level)))
        for name in factors
        if len(levels[name]) > 1
        for at, (level, number) in enumerate(levels[name].items())
    ]
    effects.sort(key=lambda row: (factors.index(str(row["factor"])), str(row["level"]).zfill(4)))
    return Index(by_year, change if count > 1 else None, effects)


def _independent(design: Floats) -> Any:
    """Which columns add something to those before them. An area that only one type of vessel fishes does not."""
    residue, kept = design.T @ design, np.zeros(design.shape[1], dtype=bool)
    for at in range(len(kept)):
        if residue[at, at] > 1e-6:
            kept[at] = True
            residue = residue - np.outer(residue[at], residue[at]) / residue[at, at]
    return kept


def _fit(trips: pd.DataFrame, design: Floats, power: float) -> tuple[Floats, Floats]:
    # Scaled to a mean of one, so that the units cannot affect convergence.
    catch, effort = (trips[name].to_numpy() / trips[name].mean() for name in ("catch", "effort"))
    errors: dict[str, Any] = {"cov_type": "HC0"}
    if "vessel" in trips and trips["vessel"].nunique() >= _FEWEST_CLUSTERS:
        vessels = pd.factorize(trips["vessel"])[0]
        groups = np.where(vessels < 0, len(trips) + np.arange(len(trips)), vessels)
        errors = {"cov_type": "cluster", "cov_kwds": {"groups": pd.factorize(groups)[0], "use_correction": False}}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # Convergence is judged below.
        try:
            model = GLM(catch, design, family=Tweedie(var_power=power), offset=np.log(effort))
            fitted = model.fit(tol_criterion="params", atol=1e-8, scale=1.0, **errors)
        except (ValueError, np.linalg.LinAlgError):
            fitted = None
        if fitted is None or not fitted.converged or not np.isfinite(fitted.cov_params()).all():
            raise NotEstimable(
                say("The model did not converge. Look for slips in the largest catches, or drop a factor.")
            )
    in_units = np.zeros(design.shape[1])
    in_units[: trips["year"].nunique()] = np.log(trips["catch"].mean() / trips["effort"].mean())
    return fitted.params + in_units, fitted.cov_params() * len(trips) / (len(trips) - design.shape[1])


def _errors(gradients: Floats, covariance: Floats) -> Floats:
    errors: Floats = np.sqrt(np.einsum("ij,jk,ik->i", gradients, covariance, gradients).clip(0))
    return errors


def _effect(factor: str, level: str, trips: int, estimate: tuple[float, float] | None) -> Record:
    """With no estimate, the level cannot be told apart from those of another factor."""
    row: Record = {"factor": factor, "level": level, "trips": int(trips)}
    for name, sign in (("effect", 0), ("effect_lower", -1), ("effect_upper", 1)):
        row[name] = float(np.exp(estimate[0] + sign * Z_95 * estimate[1])) if estimate else None
    return row
