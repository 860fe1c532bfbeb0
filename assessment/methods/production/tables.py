"""The posterior boiled down to a result's estimates: for the last year, by year and by series."""

from collections.abc import Sequence

from assessment.methods.assessing.series import StockData
from assessment.methods.assessing.tables import estimates_of, yearly
from assessment.methods.production.inference import Fit
from assessment.methods.production.posterior import Posterior
from assessment.methods.result import Estimate, Record, records_of
from assessment.methods.rules import Limits


def estimates(posterior: Posterior, limits: Limits) -> dict[str, Estimate]:
    draws = {
        "msy": posterior.msy,
        "k": posterior.k,
        "r": posterior.r,
        "bmsy": posterior.bmsy,
        "fmsy": posterior.fmsy,
        "biomass": posterior.biomass[:, -1],
        "depletion": posterior.depletion[:, -1],
        "b_bmsy": posterior.b_bmsy[:, -1],
        "f_fmsy": posterior.f_fmsy[:, -1],
        "process_sd": posterior.process_sd,
    }
    return estimates_of(draws, limits)


def by_year(data: StockData, posterior: Posterior) -> list[Record]:
    rows = yearly(data, posterior, ("biomass", "b_bmsy", "f", "f_fmsy"))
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
