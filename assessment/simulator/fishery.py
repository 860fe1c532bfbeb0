"""Joins the fleet to the stock, and observes both."""

import calendar
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd

from assessment.methods.result import records_of
from assessment.simulator import biology, observers, trade
from assessment.simulator.fleet import sail
from assessment.simulator.population import GEAR_SHARES, History, Period, project
from assessment.simulator.scenario import FULL_FLEET, Scenario, open_months
from sampling.tables.writer import write_csv

#: With the full fleet. Kinas, Sant'Ana & Aragão (2020) give this for the real stock.
MSY_T = 5680
#: The fishing mortality by year, with straight lines between.
_FISHING = {1960: 0.02, 1970: 0.08, 1979: 0.15, 1985: 0.15, 1991: 0.22, 2000: 0.24, 2008: 0.32, 2015: 0.38}
_EMPTY_TRIPS, _GREEN_PER_RED, _LANDED_AS_TAILS = 0.04, 0.28, 0.2
#: The old index goes on for this many years into the port sampling, so that the two can be scaled to each other.
_OVERLAP_YEARS = 3
_SOURCE = "Simulação do Manzuá / Manzuá's simulator"
#: A header states the unit where the column's name does not.
_HEADERS = {"catch": "catch (t)", "number": "number (n)"}


@dataclass(frozen=True)
class Simulation:
    scenario: Scenario
    #: By kind of import, in an order in which they can be imported.
    tables: dict[str, pd.DataFrame]
    #: By year. `catch_t` is of red lobster, whole; `trap_biomass_t` and `diving_biomass_t` are what CPUE should follow.
    truth: pd.DataFrame
    true_catch_at_age: pd.DataFrame

    def write(self, folder: Path) -> dict[str, Path]:
        """Every row is marked as simulated. Returns the file of each kind of import."""
        tables = self.tables | {"truth": self.truth, "true-catch-at-age": self.true_catch_at_age}
        for name, table in tables.items():
            write_csv(folder / f"{name}.csv", records_of(table.rename(columns=_HEADERS).assign(simulated="yes")))
        return {kind: folder / f"{kind}.csv" for kind in self.tables}


def simulate(scenario: Scenario) -> Simulation:
    # Each part has its own stream, so that sampling more does not alter the fishery that is sampled.
    of_fleet, of_stock, of_catch, of_samplers, of_trade, of_series = np.random.default_rng(scenario.seed).spawn(6)
    fleet = sail(of_fleet, scenario)
    msy_t = MSY_T * scenario.boats / FULL_FLEET
    history = project(of_stock, scenario.years, _fishing(scenario, fleet.trips), msy_t, scenario.surveyed)
    trips = _with_catches(of_catch, fleet.trips, history)
    truth = history.by_year.set_index("year")
    truth.update((trips.groupby("year")["red_kg"].sum() / 1000).rename("catch_t"))

    seen = observers.interview(of_samplers, trips, scenario)
    logged = trips[trips["boat"] % max(scenario.boats // 6, 1) == 0]
    grades, keys = trade.grades(of_trade, history, trips)
    tables = {
        **_old_series(of_series, scenario, truth),
        "fleet-months": observers.fleet_counts(fleet),
        "landings": observers.landings(seen),
        "specimens": observers.specimens(of_samplers, seen, history, scenario),
        "trips": observers.effort_log(observers.described(logged)),
        "tags": observers.tags(of_samplers, scenario, trips["port"].iloc[0]),
        "declarations": trade.declarations(of_trade, trips),
        "exports": trade.exports(of_trade, trips),
        "grades": grades,
        "grade-keys": keys,
    }
    # Nothing in them is a slip, so none needs a reviewer.
    tables |= {kind: tables[kind].assign(review_status="accepted") for kind in ("landings", "specimens", "tags")}
    recorded = {kind: rows for kind, table in tables.items() if len(rows := _until(scenario.until, table))}
    return Simulation(scenario, recorded, truth.reset_index(), history.catch_at_age)


def _fishing(scenario: Scenario, trips: pd.DataFrame) -> dict[Period, float]:
    """The planned history; and in the years of sampling the fleet's own effort, at a constant catchability."""
    planned = dict(zip(scenario.years, np.interp(scenario.years, list(_FISHING), list(_FISHING.values())), strict=True))
    fishing = {
        (year, month, gear): share * planned[year] / len(open_months(year))
        for year in scenario.years
        for month in open_months(year)
        for gear, share in GEAR_SHARES.items()
        if year not in scenario.surveyed
    }
    effort = trips.groupby(["year", "month", "kind"])["effective"].sum()
    total = sum(planned[year] for year in scenario.surveyed)
    rates = (
        total
        * effort
        / effort.groupby("kind").transform("sum")
        * effort.index.get_level_values("kind").map(GEAR_SHARES)
    )
    return fishing | rates.to_dict()  # type: ignore[return-value]


def _with_catches(rng: np.random.Generator, trips: pd.DataFrame, history: History) -> pd.DataFrame:
    """Each month's catch is shared among its trips by their effective effort, and by luck."""
    periods, count = trips.groupby(["year", "month", "kind"]), len(trips)
    kg = np.array([1000 * (history.caught[period] * biology.TONNES).sum() for period in periods.groups])  # type: ignore[index]
    expected = kg[periods.ngroup()] * trips["effective"] / periods["effective"].transform("sum")
    caught = expected * (rng.random(count) >= _EMPTY_TRIPS) / (1 - _EMPTY_TRIPS)
    return trips.assign(
        red_kg=caught * rng.gamma(4, 1 / 4, count),
        green_kg=caught * _GREEN_PER_RED * rng.gamma(1, 1, count),
        form=np.where(trips["has_motor"] & (rng.random(count) < _LANDED_AS_TAILS), "tail", "whole"),
    )


def _old_series(rng: np.random.Generator, scenario: Scenario, truth: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """The official catch until the port sampling begins, and an index from the trap fleet's logbooks."""
    start = scenario.surveyed[0]
    catch, index = truth.loc[: start - 1], truth.loc[1965 : min(start + _OVERLAP_YEARS, scenario.until.year) - 1]
    shared = {"species": observers.RED, "weight_basis": "whole", "source": _SOURCE}
    tonnes = catch["catch_t"] * rng.lognormal(0, 0.05, len(catch))
    values = index["trap_biomass_t"] / index["trap_biomass_t"].iloc[0] * rng.lognormal(0, 0.12, len(index))
    return {
        "catch": tonnes.round(1).rename("catch").reset_index().assign(series="Simulação / simulation", **shared),
        "index": values.round(4).rename("value").reset_index().assign(series="Mapas de bordo / logbooks", **shared),
    }


def _until(last: date, table: pd.DataFrame) -> pd.DataFrame:
    """A month's or a year's figure exists once that is over."""
    if column := next((name for name in ("landed_on", "happened_on", "received_on") if name in table), None):
        return table[table[column] <= last]
    if "year" not in table:
        return table
    months_over = 12 * last.year + last.month - (last.day < calendar.monthrange(last.year, last.month)[1])
    return table[12 * table["year"] + table.get("month", 12) <= months_over]
