"""When a season's cumulative catch will reach a given weight. No Django.

The logarithm of the daily catch is a level, plus a trend, plus a random walk, plus noise from week to week:

    ln rate(t) = a + b t + w(t) + e(t)

All four are Gaussian, so given the sizes of the walk and the noise the weeks to come are Gaussian too. Those two sizes
are averaged over a grid, by their likelihood. Days are counted from the opening, and only while the fishery is open.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from assessment.methods.result import Floats

#: The share of outcomes that the range is meant to hold.
COVERAGE = 0.9
_QUANTILES = ((1 - COVERAGE) / 2, 0.5, (1 + COVERAGE) / 2)
_WEEK = 7
#: The first boats are still at sea, so a period that lies mostly in these days says little of the season's rate.
_RUN_UP_DAYS = 14
_FEWEST_PERIODS = 3
_DRAWS = 4000
# The priors are this project's own, on the log scale and per week. The trend's is centred on no change, and lets the
# rate fall to a quarter over six months at one standard deviation.
_LEVEL_SD, _TREND_SD = 10, 0.05
_NOISE_SDS = np.geomspace(0.05, 1.2, 9)
_WALK_SDS = (0.02, 0.05, 0.1, 0.2)

#: A day, and the catch up to its end.
Point = tuple[int, float]


@dataclass(frozen=True)
class Forecast:
    #: The days on which the target is reached; None for “not before the season ends”.
    earliest: int | None
    median: int | None
    latest: int | None
    #: Of reaching it before the season ends.
    chance: float
    #: A day, and the lower, middle and upper catch by then, were fishing to go on.
    band: tuple[tuple[int, float, float, float], ...]


def forecast(points: Sequence[Point], target: float, season_days: int) -> Forecast | None:
    """From a curve that is still below the target, before the season's last day. None if it is too early to say."""
    periods = _periods(points)
    if len(periods) < _FEWEST_PERIODS:
        return None
    last_day, caught = points[-1]
    days = np.array([*range(last_day, season_days, _WEEK), season_days], dtype=float)
    weights = np.exp(_log_rates_ahead(periods, days)) * np.diff(days)
    paths = caught + np.column_stack([np.zeros(len(weights)), weights.cumsum(axis=1)])
    reached = np.array([np.interp(target, path, days, right=np.inf) for path in paths])
    earliest, median, latest = (
        math.ceil(day) if np.isfinite(day) else None for day in np.quantile(reached, _QUANTILES, method="nearest")
    )
    lower, middle, upper = np.quantile(paths, _QUANTILES, axis=0).tolist()
    band = tuple(zip(map(int, days), lower, middle, upper, strict=True))
    return Forecast(earliest, median, latest, float(np.isfinite(reached).mean()), band)


def _periods(points: Sequence[Point]) -> Floats:
    """Rows of first day, last day and catch, each at least a week long. They are counted back from the last point.

    A point that is no lower than a later one was corrected since, and is passed over.
    """
    periods, (end, by_end), lowest = [], points[-1] if points else (0, 0.0), math.inf
    for day, caught in reversed([(0, 0.0), *points]):
        if caught < lowest and end - day >= _WEEK:
            if (day + end) / 2 >= _RUN_UP_DAYS:
                periods.append((day, end, by_end - caught))
            end, by_end = day, caught
        lowest = min(lowest, caught)
    return np.array(periods[::-1], dtype=float)


def _log_rates_ahead(periods: Floats, days: Floats) -> Floats:
    """Draws of the log daily catch between each of `days` and the next."""
    starts, ends = np.append(periods[:, 0], days[:-1]), np.append(periods[:, 1], days[1:])
    weeks, lengths = (starts + ends) / 2 / _WEEK, (ends - starts) / _WEEK
    seen = np.log(periods[:, 2] / (periods[:, 1] - periods[:, 0]))
    past, ahead, centre = slice(len(seen)), slice(len(seen), None), seen.mean()
    trend = _LEVEL_SD**2 + _TREND_SD**2 * np.outer(weeks, weeks)

    fits, log_likelihoods = [], []
    for noise, walk in product(_NOISE_SDS, _WALK_SDS):
        variances = np.log1p(np.expm1(noise**2) / np.maximum(lengths, 1))
        covariance = trend + walk**2 * np.minimum.outer(weeks, weeks) + np.diag(variances)
        # The mean of a logarithm lies lower in a short, noisy period than in a long one at the same rate.
        means = centre - variances / 2
        inverse, residuals = np.linalg.inv(covariance[past, past]), seen - means[past]
        gain = covariance[ahead, past] @ inverse
        fits.append((means[ahead] + gain @ residuals, covariance[ahead, ahead] - gain @ covariance[past, ahead]))
        log_likelihoods.append((np.linalg.slogdet(inverse)[1] - residuals @ inverse @ residuals) / 2)

    likelihoods = np.exp(np.array(log_likelihoods) - max(log_likelihoods))
    rng = np.random.default_rng(0)  # The same curve gives the same forecast.
    counts = rng.multinomial(_DRAWS, likelihoods / likelihoods.sum())
    return np.vstack(
        [rng.multivariate_normal(*fit, count, method="cholesky") for fit, count in zip(fits, counts, strict=True)]
    )
