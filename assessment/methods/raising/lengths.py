"""Raises measured lobsters to the catch, by landed weight over sampled weight (Fonteles-Filho 1979).

First each sample is raised to the lot it came from, then each stratum's lots to the stratum's catch.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from assessment.methods.raising.survey import STRATUM

CLASS_MM = 5
#: Divers and traps take different sizes, so no stratum borrows from another kind of gear.
_POOLS = (STRATUM, ["month", "kind"], ["kind"])


@dataclass(frozen=True)
class Raising:
    #: For each lobster, how many in the catch it stands for. Zero for one that cannot be raised.
    factors: "pd.Series[float]"
    #: The catch of strata that borrowed their sizes, and of those with no sample of their kind of gear.
    borrowed_kg: float
    unsampled_kg: float


def raise_to_catch(lobsters: pd.DataFrame, samples: pd.DataFrame, strata: pd.DataFrame) -> Raising:
    """`lobsters` has `sample` and `length`, which may be unknown. `strata` has the stratum, `kind` and `catch`.

    `samples` is indexed by sample, and has the stratum, `kind`, `lot`, and the weights of the species in the lot and
    in the sample: `lot_kg` and `sample_kg`.
    """
    sized = lobsters.groupby("sample")["length"].agg(["count", "size"])
    samples = samples.join(sized, how="inner")
    # Lobsters of unknown length take their share of the sample's weight with them.
    samples = samples.assign(sample_kg=samples["sample_kg"] * samples["count"] / samples["size"])
    samples = samples[(samples["sample_kg"] > 0) & (samples["lot_kg"] > 0)]
    lots = samples.groupby("lot").agg({**dict.fromkeys([*STRATUM, "kind", "lot_kg"], "first"), "sample_kg": "sum"})

    groups: list[Any] = [lots.groupby(keys).indices for keys in _POOLS]
    multipliers, borrowed, unsampled = np.zeros(len(lots)), 0.0, 0.0
    for row in strata[strata["catch"] > 0].to_dict("records"):
        keys = (tuple(row[name] for name in names) for names in _POOLS)
        pools = [group.get(key if len(key) > 1 else key[0]) for group, key in zip(groups, keys, strict=True)]
        if (members := next((pool for pool in pools if pool is not None), None)) is None:
            unsampled += row["catch"]
            continue
        multipliers[members] += row["catch"] / lots["lot_kg"].to_numpy()[members].sum()
        borrowed += row["catch"] if pools[0] is None else 0
    by_sample = samples["lot"].map(multipliers * lots["lot_kg"] / lots["sample_kg"])
    factors = lobsters["sample"].map(by_sample).astype(float).where(lobsters["length"].notna()).fillna(0)
    return Raising(factors, borrowed, unsampled)


def class_midpoints(lengths: "pd.Series[float]", width: float = CLASS_MM) -> "pd.Series[float]":
    """A class includes its lower limit."""
    return (lengths.round(6) // width + 0.5) * width
