"""The estimates and tables that follow alike from any model's draws."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from assessment.methods.assessing.posterior import Posterior, intervals
from assessment.methods.assessing.series import StockData
from assessment.methods.result import Estimate, Floats, Record
from assessment.methods.rules import Limits

_KOBE_POINTS = 300


def estimates_of(draws: Mapping[str, Floats], limits: Limits) -> dict[str, Estimate]:
    """Of a model's draws, which have the last year's `b_bmsy` and `f_fmsy`; with the Kobe plot's and the rules'."""
    rule = limits.precautionary
    depleted, overfishing = draws["b_bmsy"] < 1, draws["f_fmsy"] > 1
    draws = {**draws, "sustainable_yield": rule.sustainable_yield}
    values: dict[str, Any] = {
        "p_red": np.mean(depleted & overfishing),
        "p_orange": np.mean(~depleted & overfishing),
        "p_yellow": np.mean(depleted & ~overfishing),
        "p_green": np.mean(~depleted & ~overfishing),
        "share_of_msy": rule.share,
        "acceptable_catch": rule.acceptable_catch,
        **{f"{name}_limit": each for name, each in limits.by_rule.items()},
        "catch_limit": limits.proposed,
    }
    return {name: Estimate.from_draws(each) for name, each in draws.items()} | {
        name: Estimate(value=float(value)) for name, value in values.items()
    }


def yearly(series: StockData, posterior: Posterior, names: Iterable[str]) -> pd.DataFrame:
    """Each year's catch, and the median and interval of the posterior's named arrays."""
    rows = pd.DataFrame({"year": series.years, "catch": series.catch})
    for name in names:
        rows = rows.assign(**intervals(name, getattr(posterior, name)))
    return rows


def kobe_draws(posterior: Posterior) -> list[Record]:
    chosen = np.linspace(0, len(posterior.msy) - 1, _KOBE_POINTS).astype(int)
    pairs = zip(posterior.b_bmsy[chosen, -1], posterior.f_fmsy[chosen, -1], strict=True)
    return [{"b_bmsy": round(float(b), 4), "f_fmsy": round(float(f), 4)} for b, f in pairs]
