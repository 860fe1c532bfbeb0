"""The posterior boiled down to a result's estimates: for the last year, by year and by series."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from assessment.methods.assessing.series import StockData
from assessment.methods.production.inference import Fit
from assessment.methods.production.posterior import Posterior, intervals
from assessment.methods.result import Estimate, Record, records_of
from assessment.methods.rules import Limits

_KOBE_POINTS = 300


def estimates(posterior: Posterior, limits: Limits) -> dict[str, Estimate]:
    rule = limits.precautionary
    b_bmsy, f_fmsy = posterior.b_bmsy[:, -1], posterior.f_fmsy[:, -1]
    depleted, overfishing = b_bmsy < 1, f_fmsy > 1
    draws = {
        "msy": posterior.msy,
        "k": posterior.k,
        "r": posterior.r,
        "bmsy": posterior.bmsy,
        "fmsy": posterior.fmsy,
        "biomass": posterior.biomass[:, -1],
        "depletion": posterior.depletion[:, -1],
        "b_bmsy": b_bmsy,
        "f_fmsy": f_fmsy,
        "process_sd": posterior.process_sd,
        "sustainable_yield": rule.sustainable_yield,
    }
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


def by_year(data: StockData, posterior: Posterior) -> list[Record]:
    rows = pd.DataFrame({"year": data.years, "catch": data.catch})
    for name in ("biomass", "b_bmsy", "f", "f_fmsy"):
        rows = rows.assign(**intervals(name, getattr(posterior, name)))
    return records_of(rows.assign(p_exhausted=(posterior.f > 1).mean(axis=0)))


def by_series(fits: Sequence[Fit]) -> list[Record]:
    return [
        {
            "scenario": fit.scenario.name,
            "series": name,
            "years": int((fit.scenario.groups[fit.scenario.used] == name).sum()),
            **Estimate.from_draws(fit.q[:, at]).columns("q"),
            **Estimate.from_draws(fit.extra_obs_sd[:, at]).columns("extra_obs_sd"),
        }
        for fit in fits
        for at, name in enumerate(fit.groups if fit.has_converged else ())
    ]


def kobe_draws(posterior: Posterior) -> list[Record]:
    chosen = np.linspace(0, len(posterior.k) - 1, _KOBE_POINTS).astype(int)
    pairs = zip(posterior.b_bmsy[chosen, -1], posterior.f_fmsy[chosen, -1], strict=True)
    return [{"b_bmsy": round(float(b), 4), "f_fmsy": round(float(f), 4)} for b, f in pairs]
