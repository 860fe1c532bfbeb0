"""What processors and customs would record, in the importers' columns."""

from datetime import date
from itertools import product

import numpy as np
import pandas as pd

from assessment.methods.raising.ages import GRAMS_PER_OUNCE, KEY_CLASS_MM
from assessment.methods.raising.lengths import class_midpoints
from assessment.simulator import biology
from assessment.simulator.observers import GREEN, RED
from assessment.simulator.population import History

EXPORTED, DECLARED = 0.9, 0.85
#: Each code's share of the exported lobsters, and what is left of their weight.
_PRODUCTS = {"03061190": (0.72, biology.TAIL_SHARE), "03061110": (0.23, 1), "03063100": (0.05, 1)}
_PROCESSORS_IN_A_STATE = 3
_GRADED, _IN_A_KEY = 20_000, 300


def declarations(rng: np.random.Generator, trips: pd.DataFrame) -> pd.DataFrame:
    landed = trips.groupby(["state", "year", "month"])[["red_kg", "green_kg"]].sum().reset_index()
    rows = [
        {
            "received_on": date(month["year"], month["month"], 28),
            "processor": f"Simulada {month['state']} {number + 1}",
            "state": month["state"],
            "species": species,
            "form": "whole",
            "weight_kg": round(DECLARED * month[column] / _PROCESSORS_IN_A_STATE * rng.lognormal(0, 0.1), 1),
        }
        for month in landed.to_dict("records")
        for number, (species, column) in product(range(_PROCESSORS_IN_A_STATE), ((RED, "red_kg"), (GREEN, "green_kg")))
    ]
    return pd.DataFrame(rows)


def exports(rng: np.random.Generator, trips: pd.DataFrame) -> pd.DataFrame:
    """Both species together, a month after they are landed."""
    landed = trips.assign(kg=trips["red_kg"] + trips["green_kg"]).groupby(["year", "month", "state"])["kg"].sum()
    rows = [
        {
            "year": year,
            "month": month,
            "ncm": code,
            "state": state,
            "net_kg": round(EXPORTED * share * left * landed.get((year, month - 1, state), 0) * rng.lognormal(0, 0.08)),
        }
        for year, month, state in product(trips["year"].unique(), range(1, 13), trips["state"].unique())
        for code, (share, left) in _PRODUCTS.items()
    ]
    return pd.DataFrame(rows)


def grades(rng: np.random.Generator, history: History, trips: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The weight that Ceará packs in each grade, and each grade's length key."""
    graded = []
    for year, kg in trips[trips["state"] == "CE"].groupby("year")["red_kg"].sum().to_dict().items():
        caught = np.sum([numbers for period, numbers in history.caught.items() if period[0] == year], axis=0)
        tails = biology.draw_lobsters(rng, caught, _GRADED, 6)
        ounces = (tails["tail_weight_g"] / GRAMS_PER_OUNCE).round().clip(2, 20).astype(int)
        weights = kg * EXPORTED * biology.TAIL_SHARE * tails["tail_weight_g"] / tails["tail_weight_g"].sum()
        graded.append(
            tails.assign(year=int(str(year)), grade=ounces.astype(str).replace("20", "20+"), weight_kg=weights)
        )
    tails = pd.concat(graded, ignore_index=True)
    packed = tails.groupby(["year", "grade"])["weight_kg"].sum().round(1).reset_index().assign(state="CE", species=RED)
    sampled = tails.sample(frac=1, random_state=rng).groupby("grade").head(_IN_A_KEY)
    sampled = sampled.assign(length_mid_mm=class_midpoints(sampled["cephalothorax_mm"], KEY_CLASS_MM))
    keys = sampled.groupby(["grade", "length_mid_mm"]).size().rename("count").reset_index()
    return packed, keys.assign(species=RED, measure="cephalothorax_mm")
