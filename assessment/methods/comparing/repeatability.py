"""Whether two fits of the same data agree as closely as their random draws allow.

A median's Monte Carlo error is 1.25 sd / √ESS, a 2.5% quantile's 2.7 sd / √ESS, and a probability's √(p (1 - p) / ESS).
Two fits may differ by `_ALLOWED` times the error of their difference. A fit without a sampler must repeat to
`_EXACT`, but for resampled intervals.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from assessment.methods import METHODS
from assessment.methods.advice import Advice
from assessment.methods.result import Z_95, Estimate, Record, Result

#: Wide, because a report has hundreds of numbers and the sampler reports its ESS for only four of them.
_ALLOWED = 5
_MEDIAN = 1.25
_TAIL = 2.7
#: The tails of a posterior are longer than a normal's, and explored more slowly.
_LONG_TAILS = 3
_EXACT = 1e-4
#: As a share of the interval's reach.
_RESAMPLED = 0.1
#: The tables that are compared, each with the column that names a row.
_TABLES = {"by_year": "year", "by_month": "month"}
#: The name under which any model's limit is compared.
LIMIT = "catch_limit"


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
    advice = _advice_of(before)
    again = _numbers(after, _advice_of(after))
    for name, first in _numbers(before, advice).items():
        for side in ("value", "lower", "upper"):
            if (value := getattr(first, side)) is None:
                continue
            allowed = _EXACT * abs(value) + 1e-9
            if ess:
                allowed += _ALLOWED * math.sqrt(2 / ess) * _error(name, first, side, before, advice)
            elif side != "value" and "seed" in before.settings:
                allowed += _RESAMPLED * abs(value - first.value)
            label = name if side == "value" else f"{name} {side}"
            yield Difference(label, value, getattr(again.get(name), side, None), allowed)


def _advice_of(result: Result) -> Advice | None:
    method = METHODS.get(result.method)
    return method.advice(result) if method and method.advice and result.estimates else None


def _numbers(result: Result, advice: Advice | None) -> dict[str, Estimate]:
    found = dict(result.estimates)
    for table, key in _TABLES.items():
        found |= _cells(result.tables.get(table, ()), key, has_sampler=bool(result.sampler))
    if advice:
        found[LIMIT] = Estimate(value=advice.limit)
        found |= _cells(advice.catch_options, "rule", has_sampler=bool(result.sampler))
    return found


def _cells(rows: Sequence[Record], key: str, *, has_sampler: bool) -> dict[str, Estimate]:
    """Of a sampler's numbers, only those whose error can be told: the ones with an interval, and probabilities."""
    found = {}
    for row in (row for row in rows if row.get(key)):
        for name, value in row.items():
            if not isinstance(value, int | float) or name == key or name.endswith(("_lower", "_upper")):
                continue
            if not has_sampler or f"{name}_lower" in row or name.startswith("p_"):
                bounds = {side: row.get(f"{name}_{side}") for side in ("lower", "upper")}
                found[f"{row[key]} {name}"] = Estimate.model_validate({"value": value, **bounds})
    return found


def _error(name: str, estimate: Estimate, side: str, result: Result, advice: Advice | None) -> float:
    """The Monte Carlo error times √ESS."""
    if estimate.lower is not None and estimate.upper is not None:
        sd = max(estimate.upper - estimate.value, estimate.value - estimate.lower) / Z_95
        return sd * (_MEDIAN if side == "value" else _TAIL * _LONG_TAILS)
    if name.rpartition(" ")[2].startswith("p_"):
        # The risk of a limit also moves with the limit, and a chance near 0 or 1 rests on a handful of draws.
        return 2 * math.sqrt(max(estimate.value * (1 - estimate.value), 0.02))
    if advice and name in advice.spreads:
        return _MEDIAN * advice.spreads[name]
    least_sure = max(abs(each.cv) for each in result.estimates.values())
    return _MEDIAN * abs(estimate.value) * least_sure
