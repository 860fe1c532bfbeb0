"""How well the raised catch and the standardised CPUE recover the simulator's truth, over many fisheries.

python benchmarks/recovery.py [FISHERIES]
"""

import sys
from datetime import date

import numpy as np
import pandas as pd

from assessment.methods import cpue
from assessment.methods.raising.survey import raise_catch
from assessment.simulator import Scenario, Simulation, biology, simulate
from assessment.simulator.fleet import GEARS
from assessment.simulator.scenario import PORTS, open_months


def placed(rows: pd.DataFrame) -> pd.DataFrame:
    kinds = {gear: kind for kind, gear in GEARS.items()}
    return rows.assign(state=rows["port"].map(lambda port: PORTS[port][0]), kind=rows["gear"].map(kinds))


def landings_of(simulation: Simulation) -> pd.DataFrame:
    lines = simulation.tables["landings"]
    whole = lines["weight_kg"] / np.where(lines["form"] == "tail", biology.TAIL_SHARE, 1)
    catch = whole.where(lines["species"] == "SLC", 0).groupby(level=0).sum()
    rows = placed(lines.groupby(level=0).first())
    days = pd.to_datetime(rows["landed_on"])
    gear = rows["traps"].fillna(rows["divers"] * rows["dive_hours"])
    rows = rows.assign(year=days.dt.year, month=days.dt.month, catch=catch, days=rows["fishing_days"])
    return rows.assign(effort=gear * rows["days"])


def study(seed: int) -> tuple[list[dict[str, float]], dict[str, float]]:
    simulation = simulate(Scenario(date(2025, 12, 31), seed, survey_years=5, measured=0, motor_share=(0.2, 0.8)))
    truth, landings = simulation.truth.set_index("year"), landings_of(simulation)
    counts = placed(simulation.tables["fleet-months"]).rename(
        columns={"active_boats": "active", "fishable_days": "fishable", "boats_out": "out"}
    )
    fleets = counts.drop_duplicates(["port", "year", "month", "gear"]).assign(is_open=True)
    years = []
    for year in simulation.scenario.surveyed:
        total = raise_catch(year, landings, fleets, counts, open_months(year)).total
        years.append({name: kg / 1000 / truth["catch_t"][year] for name, kg in total.model_dump().items()})

    trips = landings[landings["kind"] == "trap"].rename(columns={"port": "area", "propulsion": "vessel_type"})
    trips = trips[["year", "month", "area", "vessel_type", "vessel", "catch", "effort"]]
    result = cpue.METHOD.fit({"trips": trips}, cpue.METHOD.settings(), lambda step: None)
    true_change, rows = truth["trap_biomass_t"][2025] / truth["trap_biomass_t"][2021], result.tables["by_year"]
    change = result.estimates["change"].model_dump() | {"nominal": rows[-1]["nominal"] / rows[0]["nominal"]}
    return years, {name: value / true_change for name, value in change.items()}


def report(title: str, ratios: pd.DataFrame) -> None:
    held = ((ratios["lower"] <= 1) & (ratios["upper"] >= 1)).sum()
    print(
        f"{title}: mean error {ratios['value'].mean() - 1:+.1%}, standard deviation {ratios['value'].std():.1%}; "
        f"the 95% interval held the truth {held} times of {len(ratios)}"
    )


if __name__ == "__main__":
    studies = [study(seed) for seed in range(int(sys.argv[1]) if sys.argv[1:] else 100)]
    report("Raised catch of a year", pd.DataFrame([year for years, _ in studies for year in years]))
    changes = pd.DataFrame([change for _, change in studies])
    report("Standardised trap CPUE, last year over first", changes)
    print(f"Nominal trap CPUE, last year over first: mean error {changes['nominal'].mean() - 1:+.1%}")
