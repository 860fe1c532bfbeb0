"""Whether two fits of the same data agree as closely as their random draws allow.

A median's Monte Carlo error is 1.25 sd / √ESS, a 2.5% quantile's 2.7 sd / √ESS, and a probability's √(p (1 - p) / ESS).
Two fits may differ by `_ALLOWED` times the error of their difference. A fit without a sampler must repeat to
`_EXACT`, but for resampled intervals.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from assessment.methods.result import Z_95, Estimate, Result

#: Wide, because a report has hundreds of numbers and the sampler reports its ESS for only four of them.
_ALLOWED = 5
_MEDIAN, _TAIL = 1.25, 2.7
#: The tails of a posterior are longer than a normal's, and explored more slowly.
_LONG_TAILS = 3
_EXACT, _RESAMPLED = 1e-4, 0.1
#: The tables that are compared, each with the columns that name a row.
_TABLES = {"by_year": ("year",), "by_month": ("month",), "catch_options": ("rule",)}


@dataclass(frozen=True)
class Difference:
    name: str
    before: float | None
    after: float | None
    allowed: float

    @property
    def agrees(self) -> bool:
        if self.before is None or self.after is None:
            return self.before is self.after
        return abs(self.after - self.before) <= self.allowed


def differences(before: Result, after: Result) -> Iterator[Difference]:
    """For every estimate, with its interval, and every number by year or by rule."""
    ess = min(each.sampler.min_ess for each in (before, after) if each.sampler) if before.sampler else None
    again = _numbers(after)
    for name, first in _numbers(before).items():
        second = again.get(name)
        for side in ("value", "lower", "upper"):
            if (value := getattr(first, side)) is not None:
                allowed = _EXACT * abs(value) + 1e-9
                if ess:
                    allowed += _ALLOWED * math.sqrt(2 / ess) * _spread(name.rpartition(" ")[2], first, side, before)
                elif side != "value" and "seed" in before.settings:
                    allowed += _RESAMPLED * abs(value - first.value)
                yield Difference(
                    name if side == "value" else f"{name} {side}", value, getattr(second, side, None), allowed
                )


def _numbers(result: Result) -> dict[str, Estimate]:
    found = dict(result.estimates)
    for table, keys in _TABLES.items():
        rows: Any = result.tables.get(table, ())
        for row in (row for row in rows if all(row.get(key) for key in keys)):
            place = " ".join(str(row[key]) for key in keys)
            for name, value in row.items():
                is_drawn = f"{name}_lower" in row or name.startswith("p_")
                if isinstance(value, int | float) and (is_drawn or not result.sampler) and name not in keys:
                    bounds = {side: row.get(f"{name}_{side}") for side in ("lower", "upper")}
                    if not name.endswith(("_lower", "_upper")):
                        found[f"{place} {name}"] = Estimate(value=value, **bounds)
    return found


def _spread(name: str, estimate: Estimate, side: str, result: Result) -> float:
    """The Monte Carlo error times √ESS."""
    if estimate.lower is not None and estimate.upper is not None:
        sd = max(estimate.upper - estimate.value, estimate.value - estimate.lower) / Z_95
        return sd * (_MEDIAN if side == "value" else _TAIL * _LONG_TAILS)
    if name.startswith("p_"):
        # The risk of a limit also moves with the limit, and a chance near 0 or 1 rests on a handful of draws.
        return 2 * math.sqrt(max(estimate.value * (1 - estimate.value), 0.02))
    size, status = (_cv(result.estimates[each]) for each in ("sustainable_yield", "b_bmsy"))
    if name.startswith("rho_"):  # A mean of ratios of medians, from shorter chains.
        return 3 * _MEDIAN * (1 + abs(estimate.value)) * max(_cv(result.estimates["biomass"]), status)
    # A limit is a percentile of the yield, scaled by the status: by its square at most, under the hockey stick.
    return _MEDIAN * abs(estimate.value) * math.hypot(size, (2 if _is_hockey_stick(name, result) else 1) * status)


def _is_hockey_stick(name: str, result: Result) -> bool:
    return name == "hockey_stick_limit" or (name == "catch_limit" and result.settings["rule"] == "hockey_stick")


def _cv(estimate: Estimate) -> float:
    return ((estimate.upper or 0) - (estimate.lower or 0)) / (2 * Z_95 * estimate.value) if estimate.value else 0
