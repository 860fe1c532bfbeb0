"""From trips to an index by year."""

import numpy as np
import pandas as pd

from assessment.methods.cpue.data import Trips, prepare
from assessment.methods.cpue.settings import CpueSettings
from assessment.methods.findings import Findings
from assessment.methods.method import Tables
from assessment.methods.result import Z_95, Estimate, NotEstimable, Record
from sampling.language import say, year_spans

#: This project's own thresholds.
_ENOUGH_TRIPS, _LARGEST_SE = 30, 0.3


def fit(tables: Tables, settings: CpueSettings, found: Findings) -> None:
    """The nominal index is summed catch over summed effort. `model` gives the standardised one."""
    trips = prepare(tables["trips"], settings, found.notes)
    found.chosen["factors"] = trips.factors
    usable = _usable(trips, settings.fewest_trips, found)
    if usable.empty:
        raise NotEstimable(
            say(
                "No year has {count} trips with a known catch and effort, some of them above zero. Record more "
                "landings.",
                count=settings.fewest_trips,
            )
        )

    from assessment.methods.cpue import model  # Here, so that only a fit loads statsmodels.

    found.progress(say("Fitting the model"))
    index = model.standardise(usable, trips.factors, settings.power)
    found.table("by_year", (_year_row(int(str(year)), own, index.by_year) for year, own in trips.frame.groupby("year")))
    found.table("effects", index.effects)
    if absent := year_spans(set(trips.frame["year"]) - set(index.by_year.index)):
        found.notes.append(say("No standardised index for {years}: too few trips, or no catch at all.", years=absent))
    last, change = index.by_year.iloc[-1], index.change
    found.estimates = {"last": _lognormal(last["value"], last["se"])}
    if change:
        found.estimates["change"] = _lognormal(*change)
    _check(usable, index.by_year, found)


def _usable(trips: Trips, fewest: int, found: Findings) -> pd.DataFrame:
    """A level that never caught anything has a multiplier of zero, and says nothing about the years."""
    frame, before = trips.frame, -1
    while len(frame) != before:
        before = len(frame)
        for name in ("year", *trips.factors):
            has_catch = frame.groupby(name)["catch"].transform("sum") > 0
            if name != "year" and (barren := list(frame[name][~has_catch].unique())):
                found.notes.append(
                    say(
                        "Left out of the model, for never having a catch: {name} {levels}.",
                        name=name,
                        levels=barren[:20],
                    )
                )
            frame = frame[has_catch]
        frame = frame[frame.groupby("year")["catch"].transform("size") >= fewest]
    return frame


def _year_row(year: int, trips: pd.DataFrame, index: pd.DataFrame) -> Record:
    row: Record = {
        "year": year,
        "trips": len(trips),
        "zero_catches": int((trips["catch"] == 0).sum()),
        "catch": float(trips["catch"].sum()),
        "effort": float(trips["effort"].sum()),
        "nominal": float(trips["catch"].sum() / trips["effort"].sum()),
    }
    if year not in index.index:
        return row | dict.fromkeys(("standardised", "standardised_lower", "standardised_upper", "se"))
    value, se = index.loc[year, ["value", "se"]].to_numpy()
    return row | _lognormal(value, se).columns("standardised") | {"se": float(se)}


def _lognormal(value: float, log_se: float) -> Estimate:
    return Estimate(value=value, lower=value * np.exp(-Z_95 * log_se), upper=value * np.exp(Z_95 * log_se))


def _check(trips: pd.DataFrame, index: pd.DataFrame, found: Findings) -> None:
    counts = trips.groupby("year").size()
    thin, vague = year_spans(counts.index[counts < _ENOUGH_TRIPS]), year_spans(index.index[index["se"] > _LARGEST_SE])
    found.check(
        "trips",
        say("Enough trips"),
        not thin,
        counts.min(),
        say("Every year of the index has at least {count} trips.", count=_ENOUGH_TRIPS),
        say(
            "Fewer than {count} trips in {years}. Those values are less sure than they look.",
            count=_ENOUGH_TRIPS,
            years=thin,
        ),
    )
    found.check(
        "precision",
        say("Precision"),
        not vague,
        index["se"].max(),
        say("No year's standard error of the log is above {limit}.", limit=_LARGEST_SE),
        say(
            "The standard error of the log is above {limit} in {years}. Sample more trips, in the same ports and "
            "months as in other years.",
            limit=_LARGEST_SE,
            years=vague,
        ),
    )
