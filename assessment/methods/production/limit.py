"""Hands the production model's posterior to the rules for a catch limit."""

import numpy as np

from assessment.methods import rules
from assessment.methods.production.curve import share_of_msy
from assessment.methods.production.posterior import Posterior
from assessment.methods.production.projection import Future
from assessment.methods.production.settings import ProductionSettings
from assessment.methods.result import Floats
from assessment.methods.rules import Limits, PrecautionaryLimit


def limits(future: Future, settings: ProductionSettings) -> Limits:
    return rules.limits(_draws(future), settings)


def precautionary_limit(posterior: Posterior, percentile: float, buffer: float) -> PrecautionaryLimit:
    return rules.precautionary_limit(posterior.msy, _share_of_msy(posterior), percentile, buffer)


def hockey_stick_catch(future: Future) -> Floats:
    return rules.hockey_stick_catch(_draws(future))


def _draws(future: Future) -> rules.StockDraws:
    posterior = future.posterior
    return rules.StockDraws(
        msy=posterior.msy,
        share_of_msy=_share_of_msy(posterior),
        next_b_bmsy=future.first / posterior.bmsy_k,
        next_catch_at_fmsy=posterior.fmsy * future.first * posterior.k,
    )


def _share_of_msy(posterior: Posterior) -> Floats:
    """At the last median depletion. Where scenarios are pooled, it is by each draw's own curve."""
    depletion = float(np.median(posterior.depletion[:, -1]))
    return np.where(depletion >= posterior.bmsy_k, 1, share_of_msy(posterior.m, depletion))
