"""The simulated lobster under many histories of fishing, as the size-structured model's tables.

The truth goes by age and month, and each lobster keeps its own asymptote, so it does not obey that model.
"""

from typing import Any

import numpy as np
import pandas as pd

from assessment.methods.result import Floats
from assessment.simulator import biology
from assessment.simulator.population import GEAR_SHARES, History, project
from assessment.simulator.scenario import open_months
from assessment.simulator.stocks import Known

_LAST_YEAR = 2025
_MSY_T = 5000
_CLASS_MM = 5
#: In each year.
_LANDINGS = {"trap": 50, "diving": 25}
_LOBSTERS_PER_LANDING = 25
#: Boats fish different grounds. The log odds of catching a lobster tilt by this sd for each millimetre of its length.
_TILT_SD = 0.012
#: How far the life history that the scientist knows is from the truth, as sds of the log.
_LINF_ERROR = 0.04
_K_ERROR = 0.12
_M_ERROR = 0.15


def by_size(
    rng: np.random.Generator, creep: float = 0, seen_years: int | None = None, peak_f: float | None = None
) -> Known:
    """A stock fished for 35 to 55 years, up to 0.6-2.4 Fmsy and then held or eased, with lengths in the last 4 to 8.

    Its index hides a yearly rise of catchability of `creep`. With `seen_years`, the records have only so many years.
    """
    years = range(_LAST_YEAR + 1 - int(rng.integers(35, 56)), _LAST_YEAR + 1)
    peak = peak_f or rng.uniform(0.12, 0.46)
    turns = [years[0], years[0] + rng.uniform(0.4, 0.7) * len(years), years[-1]]
    planned = np.interp(years, turns, [0.02, peak, peak * rng.uniform(0.45, 1.1)]) * rng.lognormal(0, 0.08, len(years))
    fishing = {
        (year, month, gear): share * f / len(open_months(year))
        for year, f in zip(years, planned, strict=True)
        for month in open_months(year)
        for gear, share in GEAR_SHARES.items()
    }
    sampled = years[-int(rng.integers(4, 9)) :]
    history = project(rng, years, fishing, _MSY_T, sampled)
    truth = history.by_year.tail(seen_years or len(years))

    indexed = truth if seen_years else truth[int(rng.integers(0, 12)) :]
    noise = rng.lognormal(0, rng.uniform(0.1, 0.2), len(indexed))
    values = indexed["trap_biomass_t"] * (1 + creep) ** np.arange(len(indexed)) * noise
    tables = {
        "catch": _catch(rng, truth, sampled),
        "index": pd.DataFrame({"year": indexed["year"], "series": "traps", "value": values / values.mean()}),
        "lengths": pd.concat([_lengths(rng, history, year, gear) for year in sampled for gear in _LANDINGS]),
    }
    last = truth.iloc[-1]
    true = {"msy": last["msy_t"], "b_bmsy": last["b_bmsy"], "f_fmsy": last["f_fmsy"]}
    tables = {name: table.reset_index(drop=True) for name, table in tables.items()}
    return Known(tables, true | {"biomass": last["exploitable_biomass_t"]}, _settings(rng))


def _catch(rng: np.random.Generator, truth: pd.DataFrame, sampled: range) -> pd.DataFrame:
    """By gear only in the years of sampling."""
    rows: list[tuple[int, str | None, float]] = []
    for _, row in truth.iterrows():
        year = int(row["year"])
        by_gear = {gear: row["f"] * share * row[f"{gear}_biomass_t"] for gear, share in GEAR_SHARES.items()}
        rows += [(year, *each) for each in by_gear.items()] if year in sampled else [(year, None, row["catch_t"])]
    catch = pd.DataFrame(rows, columns=["year", "gear", "catch"])
    return catch.assign(catch=catch["catch"] * rng.lognormal(0, 0.07, len(catch)))


def _lengths(rng: np.random.Generator, history: History, year: int, gear: str) -> pd.DataFrame:
    places = (biology.LENGTHS // _CLASS_MM).astype(int)
    mids = (np.arange(places.max() + 1) + 0.5) * _CLASS_MM
    counts = np.zeros((2, len(mids)), int)
    for month in rng.choice(open_months(year), _LANDINGS[gear]):
        caught = history.caught[year, int(month), gear]
        by_class: Floats = np.array(
            [np.bincount(places[sex].ravel(), caught[sex].ravel(), len(mids)) for sex in (0, 1)]
        )
        odds = by_class * np.exp(rng.normal(0, _TILT_SD) * mids)
        counts += rng.multinomial(_LOBSTERS_PER_LANDING, odds.ravel() / odds.sum()).reshape(counts.shape)
    sex, place = np.nonzero(counts)
    rows = {"sex": np.array(["M", "F"])[sex], "length_mid": mids[place], "count": counts[sex, place]}
    return pd.DataFrame({"year": year, "gear": gear, **rows, "landings": _LANDINGS[gear]})


def _settings(rng: np.random.Generator) -> dict[str, Any]:
    def curve(sex: int) -> dict[str, float]:
        linf, k = biology.LINF[sex] * rng.lognormal(0, _LINF_ERROR), biology.K[sex] * rng.lognormal(0, _K_ERROR)
        return {"linf": float(linf), "k": float(k)}

    def weight(sex: int) -> dict[str, float]:
        b, log_a = np.polyfit(np.log([50, 150]), np.log(biology.weight_g(np.array(sex), np.array([50.0, 150]))), 1)
        return {"a": float(np.exp(log_a)), "b": float(b)}

    return {
        "growth": {"male": curve(0), "female": curve(1)},
        "m": biology.NATURAL_MORTALITY * rng.lognormal(0, _M_ERROR),
        "l50": biology.MATURITY_L50,
        "l95": biology.MATURITY_L95,
        "weight": weight(1),
        "male_weight": weight(0),
        "index_gear": "trap",
        "open_months": list(open_months(_LAST_YEAR)),
    }
