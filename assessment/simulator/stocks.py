"""Small stocks that obey a model's own assumptions, with a known truth, for testing that model alone."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

M = 0.3


@dataclass(frozen=True)
class Known:
    tables: dict[str, pd.DataFrame]
    #: By the name of the estimate.
    truth: dict[str, float]
    #: What the model must be told, as a scientist would know it.
    settings: dict[str, Any] = field(default_factory=dict)


def by_biomass(rng: np.random.Generator, process_sd: float = 0.05) -> Known:
    """A Schaefer stock of 15 to 40 years, fished up to 0.8-2.5 Fmsy and then eased. Its index starts late."""
    years, r, k = int(rng.integers(15, 41)), rng.lognormal(np.log(0.4), 0.4), rng.lognormal(np.log(30_000), 1)
    peak = min(rng.uniform(0.8, 2.5) * r / 2, 0.7)
    harvest = np.interp(np.arange(years), [0, 0.6 * years, years], [0.02, peak, peak * rng.uniform(0.3, 1)])
    path = [k * rng.uniform(0.8, 1)]
    for rate in harvest[:-1]:
        path.append(path[-1] * (1 + r * (1 - path[-1] / k) - rate) * rng.lognormal(0, process_sd))
    biomass, calendar = np.array(path), np.arange(1980, 1980 + years)
    catch = pd.DataFrame({"year": calendar, "catch": harvest * biomass * rng.lognormal(0, 0.1, years)})
    index = pd.DataFrame({"year": calendar, "value": biomass * rng.lognormal(0, rng.uniform(0.1, 0.3), years)})
    tables = {"catch": catch, "index": index[int(rng.integers(0, years // 3)) :]}
    return Known(tables, {"msy": r * k / 4, "b_bmsy": biomass[-1] / (k / 2)})


def by_age(rng: np.random.Generator, noise: float = 0.2) -> Known:
    """Ages 2 to 10 over 15 years, followed day by day. The catch, the effort and the index are equally noisy."""
    ages, years = np.arange(2, 11), np.arange(2001, 2016)
    weight, selection = 2 * (1 - np.exp(-0.25 * ages)) ** 3, 1 / (1 + 19 ** ((3.2 - ages) / 1.5))
    f = rng.uniform(0.3, 0.8) * np.exp(rng.normal(0, 0.15, len(years)).cumsum())
    alive = 1e6 * rng.lognormal(0, 0.3, len(ages)) * np.exp(-np.cumsum(M + f[0] * selection) + M)
    numbers, catches = [], []
    for rate in f:
        daily = (M + rate * selection) / 365
        numbers.append(alive)
        catches.append(alive * np.exp(-np.outer(np.arange(365) + 0.5, daily)).sum(axis=0) * rate * selection / 365)
        alive = np.append(1e6 * rng.lognormal(0, 0.3), (alive * np.exp(-365 * daily))[:-1])

    def seen(values: np.ndarray) -> np.ndarray:
        return np.asarray(values * rng.lognormal(0, noise, values.shape))

    biomass, mature = np.array(numbers) @ weight, (ages >= 4) * 1.0
    cells = pd.MultiIndex.from_product([years, ages], names=["year", "age"]).to_frame(index=False)
    tables = {
        "catch": cells.assign(number=seen(np.ravel(catches))),
        "effort": pd.DataFrame({"year": years, "effort": seen(1e5 * f)}),
        "index": pd.DataFrame({"year": years, "value": seen(np.array(numbers) @ (weight * selection) / 1e6)}),
        "biology": pd.DataFrame({"age": ages, "weight": weight, "mature": mature}),
    }
    last = {"f": f[-1], "biomass": biomass[-1], "spawning_biomass": numbers[-1] @ (weight * mature)}
    return Known(tables, last | {"mean_f": f.mean(), "mean_biomass": biomass.mean(), "a50": 3.2})
