"""PSIS-LOO among the scenarios that fit the same observations."""

from collections.abc import Sequence
from string import ascii_uppercase

import numpy as np
import scipy

from assessment.methods.assessing.series import StockData
from assessment.methods.numerics.bayesian import az
from assessment.methods.production.inference import Fit
from assessment.methods.result import Floats, Record

#: Above this Pareto k, an observation's importance weights cannot be trusted (Vehtari, Gelman & Gabry 2017).
_LARGEST_K = 0.7
_LOO = ("loo_group", "elpd", "elpd_difference", "elpd_difference_se", "unreliable")


def pointwise(log_likelihood: Floats) -> tuple[Floats, Floats]:
    """Each observation's log density when it is left out, and its Pareto k, from a row for each draw."""
    with np.errstate(all="ignore"):
        log_weights, k = az.psislw(-log_likelihood.T)
    return scipy.special.logsumexp(log_weights + log_likelihood.T, axis=1), k


def loo(data: StockData, fits: Sequence[Fit]) -> dict[str, Record]:
    """Columns for each scenario, which are empty if no other fits the same observations."""
    groups: dict[bytes, list[Fit]] = {}
    for fit in fits:
        groups.setdefault(fit.scenario.used.tobytes(), []).append(fit)
    rows: dict[str, Record] = {fit.scenario.name: dict.fromkeys(_LOO) for fit in fits}
    for letter, group in zip(ascii_uppercase, (each for each in groups.values() if len(each) > 1), strict=False):
        values = data.observations["value"].to_numpy()
        found = [pointwise(fit.posterior.log_likelihood(values)[:, fit.scenario.used]) for fit in group]
        best = max((each for each, _ in found), key=np.sum)
        for fit, (each, k) in zip(group, found, strict=True):
            error = float((each - best).std(ddof=1) * len(each) ** 0.5)
            cells = (letter, float(each.sum()), float((each - best).sum()), error, int((k > _LARGEST_K).sum()))
            rows[fit.scenario.name] = dict(zip(_LOO, cells, strict=True))
    return rows
