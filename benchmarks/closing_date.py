"""How often the forecast's range holds the true closing day, in simulated seasons.

python benchmarks/closing_date.py [SEASONS]
"""

import math
import sys

import numpy as np

from reports.quota.forecast import COVERAGE, forecast

SEASON_DAYS = 184
_DAYS = np.arange(1, SEASON_DAYS + 1)
#: The expected daily catch. None of them is the forecast's own model, since all start with boats still at sea.
SHAPES = {
    "steady": np.ones(SEASON_DAYS),
    "falling to a third": np.exp(-np.log(3) * _DAYS / SEASON_DAYS),
    "falling in a line to a fifth": 1 - 0.8 * _DAYS / SEASON_DAYS,
    "early peak, then level": 1 + 2 * np.exp(-_DAYS / 30),
    "halving without warning on day 90": np.where(_DAYS < 90, 1, 0.5),
}


def season(rng: np.random.Generator, shape: np.ndarray) -> np.ndarray:
    """The catch by the end of each day: 20 processors of unequal size, with spells of good and bad weather."""
    weather = np.zeros(SEASON_DAYS)
    for day in range(1, SEASON_DAYS):
        weather[day] = 0.85 * weather[day - 1] + rng.normal(0, 0.13)
    deliveries = rng.poisson(0.4, (20, SEASON_DAYS)) * rng.lognormal(0, 0.5, (20, SEASON_DAYS))
    return (rng.lognormal(0, 1, 20) @ deliveries * shape * np.exp(weather) * np.minimum(_DAYS / 12, 1)).cumsum()


def trial(rng: np.random.Generator, shape: np.ndarray, every: int) -> tuple[bool, float, float]:
    """Whether the range held the truth, the error and the range's width, for one forecast on a random day.

    “Not this season” counts as the day after its end.
    """
    while True:
        caught, day = season(rng, shape), every * int(rng.integers(max(42 // every, 3), 150 // every + 1))
        target = caught[-1] * rng.uniform(0.6, 1.05)
        points = [(each, float(caught[each - 1])) for each in range(every, day + 1, every)]
        if points[-1][1] < target and (found := forecast(points, target, SEASON_DAYS)):
            break
    truth = int(np.searchsorted(caught, target)) + 1
    earliest, median, latest = (each or SEASON_DAYS + 1 for each in (found.earliest, found.median, found.latest))
    return earliest <= truth <= latest, median - truth, latest - earliest


def main(seasons: int) -> None:
    print(f"The range is meant to hold {COVERAGE:.0%}; standard error {math.sqrt(0.09 / seasons):.1%}.\n")
    print("| Catch rate | Published | Held | Median error (days) | Median miss (days) | Median width (days) |")
    print("|---|---|--:|--:|--:|--:|")
    for name, shape in SHAPES.items():
        for published, every in (("daily", 1), ("monthly", 30)):
            rng = np.random.default_rng(1)
            held, errors, widths = np.array([trial(rng, shape, every) for _ in range(seasons)]).T
            figures = f"{np.median(errors):+.0f} | {np.median(abs(errors)):.0f} | {np.median(widths):.0f}"
            print(f"| {name.capitalize()} | {published} | {held.mean():.0%} | {figures} |")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 500)
