"""How many lobsters drawn one by one would tell a mean length as well as a sample drawn landing by landing.

After Pennington. With n landings, M lobsters landed and a mean length u in each:

    R = Σ M u / Σ M        var(R) = Σ (M / mean M)² (u − R)² / (n (n − 1))        effective size = s² / var(R)

s² is the variance of the lengths, with each lobster weighted by the number that it stands for.
"""

import math

import pandas as pd

#: The reciprocal of a variance from this many landings, or fewer, has no mean.
_TOO_FEW_LANDINGS = 3


def effective_size(lobsters: pd.DataFrame) -> float:
    """A row is a measured lobster: its `landing`, its `length` and the `number` landed that it stands for.

    It takes two landings or more, and is infinite if their mean lengths are all the same.
    """
    share = lobsters["number"] / lobsters["number"].sum()
    deviation = lobsters["length"] - (share * lobsters["length"]).sum()
    of_lengths = (share * deviation**2).sum() * len(lobsters) / (len(lobsters) - 1)
    by_landing = (share * deviation).groupby(lobsters["landing"]).sum()
    of_mean = (by_landing**2).sum() * len(by_landing) / (len(by_landing) - 1)
    return float(of_lengths / of_mean) if of_mean else math.inf


def cautious_effective_size(lobsters: pd.DataFrame) -> float:
    """For weighing a sample in a model, from any number of landings.

    The formula divides by an estimated variance, and so runs high by (n − 1) / (n − 3), which is taken out. The size
    is then kept between that of one lobster from each landing, and that of all the lobsters measured.
    """
    landings = _equivalent_count(lobsters.groupby("landing")["number"].sum())
    if landings <= _TOO_FEW_LANDINGS:
        return landings
    unbiased = effective_size(lobsters) * (landings - _TOO_FEW_LANDINGS) / (landings - 1)
    return min(max(unbiased, landings), _equivalent_count(lobsters["number"]))


def _equivalent_count(weights: "pd.Series[float]") -> float:
    """How many equal weights would give a mean as precise. It is never more than their number."""
    return min(float(weights.sum() ** 2 / (weights**2).sum()), len(weights))
