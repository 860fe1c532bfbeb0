"""What port samplers and a tagging programme would record, in the importers' columns."""

from datetime import timedelta

import numpy as np
import pandas as pd

from assessment.simulator import biology
from assessment.simulator.fleet import GEARS, Fleet, dates
from assessment.simulator.population import History
from assessment.simulator.scenario import Scenario

RED, GREEN = "SLC", "NUL"
_STRATUM = ["port", "year", "month", "kind"]
_OF_A_LANDING = ["landed_on", "port", "vessel", "gear"]
_OTHER_MEASURES = ["tail_mm", "total_mm", "whole_weight_g", "tail_weight_g"]
_TAGS_A_YEAR, _RECAPTURED = 120, 0.25


def interview(rng: np.random.Generator, trips: pd.DataFrame, scenario: Scenario) -> pd.DataFrame:
    """A random few of each stratum's trips, in the strata that are visited."""
    strata = trips.groupby(_STRATUM).ngroup().to_numpy()
    turns = pd.Series(rng.random(len(trips))).groupby(strata).rank().to_numpy()
    is_visited = rng.random(strata.max() + 1) >= scenario.unvisited
    return described(trips[(turns <= scenario.landings) & is_visited[strata]])


def described(trips: pd.DataFrame) -> pd.DataFrame:
    is_trap = trips["kind"] == "trap"
    return trips.assign(
        landed_on=dates(trips, "day"),
        departed_on=dates(trips, "left"),
        vessel=[f"Simulado {number:04d}" for number in trips["boat"]],
        propulsion=np.where(trips["has_motor"], "motor", "sail"),
        gear=trips["kind"].map(GEARS),
        traps=trips["traps"].where(is_trap),
        divers=trips["divers"].mask(is_trap),
        dive_hours=trips["dive_hours"].mask(is_trap),
        fishing_days=trips["days"],
    )


def effort_log(seen: pd.DataFrame) -> pd.DataFrame:
    return seen[[*_OF_A_LANDING, "propulsion", "departed_on", "traps", "divers", "dive_hours", "fishing_days"]]


def landings(seen: pd.DataFrame) -> pd.DataFrame:
    share = np.where(seen["form"] == "tail", biology.TAIL_SHARE, 1)
    lines = [
        effort_log(seen).assign(species=species, form=seen["form"], weight_kg=(seen[column] * share).round(1))
        for species, column in ((RED, "red_kg"), (GREEN, "green_kg"))
    ]
    caught = pd.concat(lines).query("weight_kg > 0")
    empty = effort_log(seen).drop(index=caught.index).assign(weight_kg=0.0)
    return pd.concat([caught, empty]).sort_values("landed_on", kind="stable")


def fleet_counts(fleet: Fleet) -> pd.DataFrame:
    counts = fleet.counts.assign(gear=fleet.counts["kind"].map(GEARS))
    return counts[["port", "year", "month", "gear", "active_boats", "fishable_days", "day", "boats_out"]]


def specimens(rng: np.random.Generator, seen: pd.DataFrame, history: History, scenario: Scenario) -> pd.DataFrame:
    """A weighed sample of red lobsters. Of tails only the length is taken; one sample in five gets every measure."""
    seen = seen[rng.random(len(seen)) < scenario.measured]
    counts = seen["red_kg"].astype(int).clip(upper=scenario.lobsters)
    parts = []
    for period, numbers in history.caught.items():
        own = counts[(seen[["year", "month", "kind"]] == list(period)).all(axis="columns")]
        if own.sum():
            parts.append(biology.draw_lobsters(rng, numbers, own.sum(), period[1]).set_axis(own.index.repeat(own)))
    if not parts:
        return seen[_OF_A_LANDING]
    lobsters = pd.concat(parts).join(
        seen[[*_OF_A_LANDING, "form", "red_kg"]].assign(is_full=rng.random(len(seen)) < 0.2)
    )
    is_tail = lobsters["form"] == "tail"
    grams = lobsters["whole_weight_g"].mask(is_tail, lobsters["tail_weight_g"])
    lobsters["sample_weight_kg"] = (grams.groupby(level=0).transform("sum") / 1000).round(2)
    fits = lobsters["sample_weight_kg"] < 0.9 * lobsters["red_kg"] * np.where(is_tail, biology.TAIL_SHARE, 1)
    measures = lobsters[_OTHER_MEASURES].round().where(lobsters["is_full"] & ~is_tail, axis=0)
    return lobsters.assign(
        **{name: measures[name] for name in _OTHER_MEASURES[1:]},
        tail_mm=measures["tail_mm"].mask(is_tail, lobsters["tail_mm"].round()),
        cephalothorax_mm=lobsters["cephalothorax_mm"].round(1).mask(is_tail),
        reproductive_state=lobsters["reproductive_state"].mask(is_tail, ""),
        species=RED,
        sample_species=RED,
    )[fits].drop(columns=["form", "red_kg", "is_full"])


def tags(rng: np.random.Generator, scenario: Scenario, port: str) -> pd.DataFrame:
    count = _TAGS_A_YEAR * scenario.survey_years
    sex, group = rng.integers(0, 2, count), rng.normal(size=count).clip(-2.5, 2.5)
    age, at_large = rng.uniform(1.5, 4, count), rng.integers(60, 900, count)
    start = scenario.until.replace(year=scenario.surveyed[0], month=1, day=1)
    released = rng.integers(0, (scenario.until - start).days + 1, count)
    events = [
        pd.DataFrame(
            {
                "tag": [f"SIM-{number:04d}" for number in range(1, count + 1)],
                "event": event,
                "happened_on": [start + timedelta(int(day)) for day in released + days],
                "port": port,
                "species": RED,
                "sex": np.where(sex == 0, "M", "F"),
                "cephalothorax_mm": (
                    biology.length_at(sex, group, age + days / 365.25) + rng.normal(0, 0.7, count)
                ).round(1),
            }
        )[rng.random(count) < chance]
        for event, days, chance in (("release", 0 * at_large, 1), ("recapture", at_large, _RECAPTURED))
    ]
    return pd.concat(events, ignore_index=True)


def known_ages(rng: np.random.Generator, count: int) -> pd.DataFrame:
    """Lobsters whose age is known, as reared ones' would be."""
    sex, group, age = rng.integers(0, 2, count), rng.normal(size=count).clip(-2.5, 2.5), rng.uniform(0.3, 10, count)
    length = biology.length_at(sex, group, age)
    return pd.DataFrame({"age": age.round(2), "length": length.round(1), "sex": np.where(sex == 0, "M", "F")})
