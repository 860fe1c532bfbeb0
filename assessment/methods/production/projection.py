"""The stock's chances under constant catches, with process error carried forward."""

from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import Any

import numpy as np

from assessment.methods.production.curve import survivors
from assessment.methods.production.posterior import Posterior
from assessment.methods.production.settings import ProductionSettings
from assessment.methods.result import Floats, Record
from assessment.methods.rules import CRITICAL_B_BMSY

#: How far ahead a year of rebuilding is looked for.
HORIZON = 30


class Future:
    """Every catch meets the same good and bad years, so that the differences between them are not noise."""

    def __init__(self, posterior: Posterior, last_year: int, rng: np.random.Generator) -> None:
        self.posterior, self.last_year = posterior, last_year
        self._luck = np.exp(rng.normal(size=(HORIZON, len(posterior.k))) * posterior.process_sd)
        #: B/K at the start of the first year after the data.
        self.first = self._step(posterior.depletion[:, -1], posterior.catch[:, -1], 0)

    def under(self, catch: float) -> Iterator[Record]:
        """A row for the start of each year, if `catch` is taken every year after the data end."""
        posterior, depletion, bmsy_k = self.posterior, self.first, self.posterior.bmsy_k
        for at in range(HORIZON):
            depletion = self._step(depletion, catch, at) if at else depletion
            b_bmsy = depletion / bmsy_k
            yield {
                "catch": catch,
                "year": self.last_year + 1 + at,
                "b_bmsy": float(np.median(b_bmsy)),
                "p_above_bmsy": float(np.mean(b_bmsy > 1)),
                "p_below_fmsy": float(np.mean(catch < posterior.fmsy * depletion * posterior.k)),
                "p_critical": float(np.mean(b_bmsy < CRITICAL_B_BMSY)),
            }

    def _step(self, depletion: Floats, catch: Floats | float, at: int) -> Floats:
        posterior = self.posterior
        return np.asarray(survivors(posterior.r, posterior.m, depletion, catch / posterior.k) * self._luck[at])


def usual_catches(posterior: Posterior) -> list[float]:
    """From none to about 1.2 times the MSY, in round steps."""
    step = float(f"{np.median(posterior.msy) / 5:.2g}")
    return [float(f"{at * step:.4g}") for at in range(7)]


def tables(
    future: Future, catches: Sequence[float], limits: dict[str, float], settings: ProductionSettings
) -> dict[str, list[Record]]:
    """`catch_options` has a row for each catch, `projections` its years, and `projection` those of the limit."""
    options: list[tuple[float, str | None]] = [(each, None) for each in set(catches)]
    options += [(catch, rule) for rule, catch in limits.items()]
    found: dict[str, list[Record]] = {"catch_options": [], "projections": [], "projection": []}
    for catch, rule in sorted(options, key=lambda option: option[0]):
        rows = [row | {"rule": rule} for row in future.under(catch)]
        shown, rebuilt = rows[: settings.projection_years], _rebuilt_in(rows, settings.rebuilt_probability)
        found["catch_options"].append(
            shown[-1] | {"p_below_fmsy_first": rows[0]["p_below_fmsy"], "rebuilt_in": rebuilt}
        )
        found["projections"] += shown
        found["projection"] += shown if rule == settings.rule else []
    return found


def _rebuilt_in(rows: Sequence[Any], probability: float) -> int | None:
    """The year from which the stock is above Bmsy with that probability, and stays so."""
    lasting = list(takewhile(lambda row: row["p_above_bmsy"] >= probability, reversed(rows)))
    return lasting[-1]["year"] if lasting else None
