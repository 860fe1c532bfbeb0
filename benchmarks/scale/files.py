"""Writes one simulated fishery's files twice, in FOLDER/small and FOLDER/large: the second has ten times the landings.

python benchmarks/scale/files.py FOLDER
"""

import sys
from dataclasses import replace
from datetime import date
from pathlib import Path

import pandas as pd

from assessment.simulator import Scenario, simulate

LANDINGS, LOBSTERS_A_LANDING = {"small": 10_000, "large": 100_000}, 20
#: It samples a little more than the large size needs.
SCENARIO = Scenario(until=date(2025, 12, 31), survey_years=10, ports=8, landings=118, lobsters=28, measured=1)
_KEY = ["landed_on", "port", "vessel", "gear"]


def main(folder: Path) -> None:
    simulation = simulate(SCENARIO)
    tables = dict(simulation.tables)
    landings, specimens = tables.pop("landings"), tables.pop("specimens")
    shuffled = landings[_KEY].drop_duplicates().sample(frac=1, random_state=1)
    for size, count in LANDINGS.items():
        (folder / size).mkdir(parents=True, exist_ok=True)
        replace(simulation, tables=tables).write(folder / size)
        chosen = shuffled.head(count)
        lobsters = chosen.merge(specimens).head(LOBSTERS_A_LANDING * count)
        assert (len(chosen), len(lobsters)) == (count, LOBSTERS_A_LANDING * count), (len(chosen), len(lobsters))
        _write(chosen.merge(landings), folder / size / "landings.csv")
        _write(lobsters, folder / size / "specimens.csv")


def _write(rows: pd.DataFrame, path: Path) -> None:
    rows.sort_values("landed_on", kind="stable").assign(simulated="yes").to_csv(path, index=False)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
