"""Weighs quotas and size limits together: the stock's future under each pair of them."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from assessment.methods.assessing.projection import chances, outcome
from assessment.methods.result import Estimate, Record
from assessment.methods.size_structured.future import Future
from assessment.methods.size_structured.model_settings import SizeLimits
from assessment.methods.size_structured.settings import SizeSettings

#: Over a stock that has collapsed to less than this share of Bmsy, any gain would be a huge and meaningless ratio.
_COLLAPSED = 0.05


def table(future: Future, catches: Sequence[float], settings: SizeSettings) -> list[Record]:
    """A row for each option and catch. Option 0 is fishing as it is today, and has no limits of its own.

    `spawner_gain` is the share by which the median spawning biomass exceeds that of option 0 at the same catch.
    """
    if not settings.size_limits:
        return []
    catches = sorted(set(catches))
    rows: list[Any] = []
    for number, limits in enumerate([None, *settings.size_limits]):
        stated = limits.model_dump() if limits else dict.fromkeys(SizeLimits.model_fields)
        msy = Estimate.from_draws(future.msy(limits)).columns("msy")
        rows += [{"option": number} | stated | row | msy for row in _outcomes(future, catches, limits, settings)]
    today = {row["catch"]: row["b_bmsy"] for row in rows if not row["option"]}
    for row in rows:
        base = today[row["catch"]]
        row["spawner_gain"] = row["b_bmsy"] / base - 1 if row["option"] and base >= _COLLAPSED else None
    return rows


def _outcomes(
    future: Future, catches: Sequence[float], limits: SizeLimits | None, settings: SizeSettings
) -> Iterator[Record]:
    """`catch_taken` is the median of the mean yearly catch, which falls short where too few lobsters are legal."""
    paths = future.paths(catches, limits)
    taken = np.median(paths.catch[:, : settings.projection_years].mean(axis=1), axis=1)
    for years, catch in zip(chances(paths, catches, future.last_year), taken, strict=True):
        yield outcome(years, settings) | {"catch_taken": float(catch)}
