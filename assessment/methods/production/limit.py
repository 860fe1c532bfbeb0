"""The two rules for a catch limit."""

from dataclasses import dataclass

import numpy as np

from assessment.methods.production.curve import share_of_msy
from assessment.methods.production.posterior import Posterior
from assessment.methods.production.projection import CRITICAL_B_BMSY, Future
from assessment.methods.production.settings import ProductionSettings
from assessment.methods.result import Floats

_TRIGGER_B_BMSY = 0.5


@dataclass(frozen=True)
class PrecautionaryLimit:
    share: float
    sustainable_yield: Floats
    acceptable_catch: float
    limit: float


@dataclass(frozen=True)
class Limits:
    precautionary: PrecautionaryLimit
    by_rule: dict[str, float]
    #: That of the rule which the settings choose.
    proposed: float


def precautionary_limit(posterior: Posterior, percentile: float, buffer: float) -> PrecautionaryLimit:
    """Of Kinas, Sant'Ana & Aragão (2020).

    1. The share of MSY that the stock produces at its last median depletion; all of it at or above Bmsy.
    2. Sustainable yield: that share of each draw of MSY. Where scenarios are pooled, by the draw's own curve.
    3. Acceptable biological catch (LBA): a low percentile of it.
    4. Annual catch limit (LCA): that, less the buffer.
    """
    depletion = float(np.median(posterior.depletion[:, -1]))
    sustainable = posterior.msy * np.where(depletion >= posterior.bmsy_k, 1, share_of_msy(posterior.m, depletion))
    share, acceptable = np.median(sustainable) / np.median(posterior.msy), float(np.percentile(sustainable, percentile))
    return PrecautionaryLimit(float(share), sustainable, acceptable, acceptable * (1 - buffer))


def hockey_stick_catch(future: Future) -> Floats:
    """Next year's, by draw: at Fmsy above the trigger, in proportion to biomass below it, and none when critical."""
    posterior, b_bmsy = future.posterior, future.first / future.posterior.bmsy_k
    f = posterior.fmsy * np.minimum(b_bmsy / _TRIGGER_B_BMSY, 1) * (b_bmsy >= CRITICAL_B_BMSY)
    return np.asarray(f * future.first * posterior.k)


def limits(future: Future, settings: ProductionSettings) -> Limits:
    precautionary = precautionary_limit(future.posterior, settings.percentile, settings.buffer)
    hockey_stick = float(np.percentile(hockey_stick_catch(future), settings.hockey_stick_percentile))
    by_rule = {"precautionary": precautionary.limit, "hockey_stick": hockey_stick}
    return Limits(precautionary, by_rule, by_rule[settings.rule])
