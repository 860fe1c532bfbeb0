"""The precautionary catch-limit rule of Oceana 2020, and the risk of following it."""

from dataclasses import dataclass

import numpy as np

from assessment.methods.production.curve import LOWEST_DEPLETION, surplus
from assessment.methods.production.posterior import Posterior
from assessment.methods.result import Floats, Record

_YEARS_PROJECTED = 10
_CRITICAL_B_BMSY = 0.3


@dataclass(frozen=True)
class PrecautionaryLimit:
    share: float
    sustainable_yield: Floats
    acceptable_catch: float
    limit: float


def precautionary_limit(posterior: Posterior, percentile: float, buffer: float) -> PrecautionaryLimit:
    """1. The share of MSY that the stock produces at its last median depletion; all of it at or above Bmsy.
    2. Sustainable yield: that share of each draw of MSY.
    3. Acceptable biological catch (LBA): a low percentile of it.
    4. Annual catch limit (LCA): that, less the buffer.
    """
    depletion = float(np.median(posterior.depletion[:, -1]))
    share = 1.0 if depletion >= posterior.curve.bmsy_k else posterior.curve.share_of_msy(depletion)
    sustainable_yield = share * posterior.msy
    acceptable_catch = float(np.percentile(sustainable_yield, percentile))
    return PrecautionaryLimit(share, sustainable_yield, acceptable_catch, acceptable_catch * (1 - buffer))


def project(posterior: Posterior, last_year: int, catch: float, rng: np.random.Generator) -> list[Record]:
    """The stock's chances at the start of each later year, if `catch` is taken every year after the data end."""
    depletion, taken = posterior.depletion[:, -1], posterior.catch[:, -1]
    rows: list[Record] = []
    for year in range(last_year + 1, last_year + 1 + _YEARS_PROJECTED):
        left = depletion + surplus(posterior.r, posterior.curve.m, np.log(depletion)) - taken / posterior.k
        depletion = np.maximum(left, LOWEST_DEPLETION) * np.exp(rng.normal(0, posterior.process_sd))
        taken = np.full_like(taken, catch)
        b_bmsy = depletion / posterior.curve.bmsy_k
        rows.append(
            {
                "year": year,
                "b_bmsy": float(np.median(b_bmsy)),
                "p_above_bmsy": float(np.mean(b_bmsy > 1)),
                "p_below_fmsy": float(np.mean(catch / (depletion * posterior.k) < posterior.fmsy)),
                "p_critical": float(np.mean(b_bmsy < _CRITICAL_B_BMSY)),
            }
        )
    return rows
