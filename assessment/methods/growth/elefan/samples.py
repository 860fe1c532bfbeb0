"""Length samples restructured into peaks and troughs, as TropFishR does it."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from assessment.methods.result import Floats


class Samples(NamedTuple):
    """The matrices have a row for each sample and a column for each class. A tuple, so that numba can take it."""

    #: In years.
    times: Floats
    scores: Floats
    #: A number for each unbroken run of positive scores in a sample, and 0 elsewhere.
    peaks: NDArray[np.int64]
    #: The highest score of each peak, by its number.
    heights: Floats
    first_edge: float
    width: float

    @property
    def asp(self) -> float:
        """The available sum of peaks."""
        return float(self.heights.sum())


def decimal_years(days: pd.DatetimeIndex) -> Floats:
    return np.asarray(days.year + (days.day_of_year - 1) / (365 + days.is_leap_year), dtype=float)


def restructure(times: Floats, counts: Floats, first_edge: float, width: float, window: int) -> Samples:
    scores = np.array([_scores(row, window) for row in counts])
    is_peak = scores > 0
    begins = is_peak & ~np.pad(is_peak, ((0, 0), (1, 0)))[:, :-1]
    peaks = begins.cumsum().reshape(scores.shape) * is_peak
    heights = np.zeros(peaks.max() + 1)
    np.maximum.at(heights, peaks[is_peak], scores[is_peak])
    return Samples(times, scores, peaks, heights, float(first_edge), float(width))


def _scores(counts: Floats, window: int) -> Floats:
    """Over the span from the sample's first animal to its last; outside it they are 0."""
    first, last = np.flatnonzero(counts)[[0, -1]]
    span = counts[first : last + 1]

    def sums(values: Floats) -> Floats:
        return np.convolve(values, np.ones(window))[window // 2 : window // 2 + len(values)]

    ratios = np.divide(span * window, sums(span), out=np.zeros(len(span)), where=span > 0)
    scores = ratios / ratios.mean() - 1
    scores[np.abs(scores) < 1e-12] = 0
    # A peak among empty classes counts for less, and the largest animals count against no curve.
    empty_neighbours = window - sums((span > 0).astype(float))
    scores = np.where(scores > 0, scores / 2**empty_neighbours, scores)
    scores[-1] = max(scores[-1], 0)
    if len(scores) > 1 and scores[-2] < 0:
        scores[-2] /= 2
    positive, negative = scores[scores > 0].sum(), -scores[scores < 0].sum()
    scores[scores == -1] = 0
    scores[scores < 0] *= positive / negative if negative else 1
    return np.pad(scores, (first, len(counts) - last - 1))
