"""The boats, and every trip that they make in the years of port sampling."""

from dataclasses import dataclass
from datetime import date
from itertools import islice
from typing import Any

import numpy as np
import pandas as pd

from assessment.simulator.scenario import PORTS, Scenario, open_months

#: The gear of each kind, as the platform's lists have it.
GEARS = {"trap": "trap", "diving": "compressor-diving"}
#: What a motor boat catches for each unit that a sailing boat catches with the same effort.
MOTOR_POWER = 1.7
_SHARE_OF_BOATS = {"trap": 0.8, "diving": 0.2}
_DAYS_COUNTED = 8


@dataclass(frozen=True)
class Fleet:
    #: `effective` is the effort times the power of its boat, port and month.
    trips: pd.DataFrame
    #: A row for each day on which the boats out were counted.
    counts: pd.DataFrame


def sail(rng: np.random.Generator, scenario: Scenario) -> Fleet:
    ports = dict(islice(PORTS.items(), scenario.ports))
    grounds = dict(zip(ports, rng.lognormal(0, 0.2, len(ports)), strict=True))
    motor_shares = dict(zip(scenario.surveyed, np.linspace(*scenario.motor_share, len(scenario.surveyed)), strict=True))
    trips, counts, numbered = [], [], 0
    for port, (state, size) in ports.items():
        for kind, share in _SHARE_OF_BOATS.items():
            active = max(round(scenario.boats * share * size / sum(size for _, size in ports.values())), 2)
            boats, numbered = _boats(rng, active, numbered), numbered + 2 * active
            for year, motor_share in motor_shares.items():
                # The fleet changes by sailing boats leaving it and motor boats joining.
                fishing = boats.iloc[round(active * motor_share) :][:active]
                for month in open_months(year):
                    fishable = int(rng.integers(22, 28))
                    own = _trips(rng, fishing, kind, fishable)
                    place: dict[str, Any] = {"port": port, "state": state, "kind": kind, "year": year, "month": month}
                    catchability = grounds[port] * (1 + 0.1 * np.cos(month))
                    trips.append(own.assign(**place, effective=own["effort"] * own["power"] * catchability))
                    days = np.sort(rng.choice(fishable, _DAYS_COUNTED, replace=False)) + 1
                    out = ((own["left"].to_numpy() <= days[:, None]) & (days[:, None] <= own["day"].to_numpy())).sum(
                        axis=1
                    )
                    counts.append(
                        pd.DataFrame(
                            place | {"active_boats": active, "fishable_days": fishable, "day": days, "boats_out": out}
                        )
                    )
    return Fleet(pd.concat(trips, ignore_index=True), pd.concat(counts, ignore_index=True))


def dates(rows: pd.DataFrame, day: str) -> list[date]:
    return [date(*parts) for parts in rows[["year", "month", day]].itertuples(index=False)]


def _boats(rng: np.random.Generator, count: int, numbered: int) -> pd.DataFrame:
    """As many sailing boats as a fleet has places, and then as many motor boats."""
    has_motor = np.arange(2 * count) >= count
    return pd.DataFrame(
        {
            "boat": numbered + 1 + np.arange(2 * count),
            "has_motor": has_motor,
            "power": np.where(has_motor, MOTOR_POWER, 1) * rng.lognormal(0, 0.15, 2 * count),
            "traps": np.where(has_motor, rng.integers(12, 26, 2 * count), rng.integers(6, 13, 2 * count)) * 10,
            "divers": rng.integers(2, 4, 2 * count),
            "dive_hours": rng.integers(3, 6, 2 * count),
        }
    )


def _trips(rng: np.random.Generator, boats: pd.DataFrame, kind: str, fishable: int) -> pd.DataFrame:
    """Each boat rests and sails in turn, on the month's first `fishable` days."""
    shape = (len(boats), fishable)
    lasts = np.where(boats["has_motor"].to_numpy()[:, None], rng.integers(3, 8, shape), rng.integers(1, 4, shape))
    ends = (rng.geometric(0.35, shape) - 1 + lasts).cumsum(axis=1)
    boat, turn = np.nonzero(ends <= fishable)
    trips = boats.iloc[boat].assign(day=ends[boat, turn], days=lasts[boat, turn])
    gear = trips["traps"] if kind == "trap" else trips["divers"] * trips["dive_hours"]
    return trips.assign(left=trips["day"] - trips["days"] + 1, effort=gear * trips["days"])
