"""The stock's chances under constant catches, and the time that it takes to rebuild."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from assessment.methods.assessing.posterior import Posterior
from assessment.methods.assessing.settings import AssessmentSettings
from assessment.methods.result import Floats, Record
from assessment.methods.rules import CRITICAL_B_BMSY, StockDraws

#: How far ahead a year of rebuilding is looked for.
HORIZON = 30


@dataclass(frozen=True)
class Paths:
    """Each is by catch, year and draw, from the first year after the data."""

    #: At the start of the year.
    b_bmsy: Floats
    is_overfishing: NDArray[np.bool_]
    #: What was taken, which is less than was asked where the stock could not give it.
    catch: Floats


class Future(Protocol):
    """Every catch meets the same good and bad years, so that the differences between them are not noise."""

    @property
    def last_year(self) -> int:
        """Of the data."""

    def stock_draws(self) -> StockDraws:
        """For the rules."""

    def paths(self, catches: Sequence[float]) -> Paths:
        """If each catch is taken every year for `HORIZON` years."""


def usual_catches(posterior: Posterior) -> list[float]:
    """From none to about 1.2 times the MSY, in round steps."""
    step = float(f"{np.median(posterior.msy) / 5:.2g}")
    return [float(f"{at * step:.4g}") for at in range(7)]


def tables(
    future: Future, catches: Sequence[float], limits: dict[str, float], settings: AssessmentSettings
) -> dict[str, list[Record]]:
    """`catch_options` has a row for each catch, `projections` its years, and `projection` those of the limit."""
    options: list[tuple[float, str | None]] = [(each, None) for each in set(catches)]
    options += [(catch, rule) for rule, catch in limits.items()]
    found: dict[str, list[Record]] = {"catch_options": [], "projections": [], "projection": []}
    options.sort(key=lambda option: option[0])
    catches = [catch for catch, _ in options]
    for (_, rule), years in zip(options, chances(future.paths(catches), catches, future.last_year), strict=True):
        rows = [row | {"rule": rule} for row in years]
        found["catch_options"].append(outcome(rows, settings))
        found["projections"] += rows[: settings.projection_years]
        if rule == settings.rule:
            found["projection"] += rows[: settings.projection_years]
    return found


def chances(paths: Paths, catches: Sequence[float], last_year: int) -> list[list[Record]]:
    """For each catch, a row for the start of each year."""
    return [
        [
            {
                "catch": catch,
                "year": year,
                "b_bmsy": float(np.median(b_bmsy)),
                "p_above_bmsy": float(np.mean(b_bmsy > 1)),
                "p_below_fmsy": float(np.mean(~is_overfishing)),
                "p_critical": float(np.mean(b_bmsy < CRITICAL_B_BMSY)),
            }
            for year, (b_bmsy, is_overfishing) in enumerate(zip(sizes, pressures, strict=True), start=last_year + 1)
        ]
        for catch, sizes, pressures in zip(catches, paths.b_bmsy, paths.is_overfishing, strict=True)
    ]


def outcome(years: Sequence[Record], settings: AssessmentSettings) -> Record:
    """Of one catch: its last year that is shown, its first year's fishing, and the year of rebuilding."""
    return years[settings.projection_years - 1] | {
        "p_below_fmsy_first": years[0]["p_below_fmsy"],
        "rebuilt_in": _rebuilt_in(years, settings.rebuilt_probability),
    }


def _rebuilt_in(rows: Sequence[Any], probability: float) -> int | None:
    """The year from which the stock is above Bmsy with that probability, and stays so."""
    lasting = list(takewhile(lambda row: row["p_above_bmsy"] >= probability, reversed(rows)))
    return lasting[-1]["year"] if lasting else None
