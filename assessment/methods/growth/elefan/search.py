"""Scores curves and searches for the best, compiled by numba.

The score is a step function of the parameters, so the search is differential evolution, restarted many times. It is
compiled along with the scorer because one score takes about a microsecond, less than a call from Python.
"""

import math

import numpy as np

from assessment.methods.growth.elefan.samples import Samples
from assessment.methods.numerics.compiling import compiled
from assessment.methods.result import Floats

_POPULATION, _GENERATIONS, _CROSSOVER = 50, 150, 0.8
#: The positions of `t_anchor` and `ts`, times of year whose two ends meet.
_ANCHOR, _SUMMER = 2, 4


@compiled(cache=True, nogil=True, error_model="numpy")
def score_curves(curves: Floats, samples: Samples, max_age: float) -> Floats:
    """The explained sum of peaks of each row. With `max_age` 0, cohorts are followed to 95% of L∞."""
    seasons = _seasons(samples.times)
    return np.array([_explained(curve, samples, seasons, max_age) for curve in curves])


@compiled(cache=True, nogil=True, error_model="numpy")
def search(
    samples: Samples, max_age: float, bounds: Floats, restarts: int, rng: np.random.Generator, enough: float = np.inf
) -> tuple[Floats, float]:
    """The best curve between the two rows of `bounds`, and its score. It stops early on reaching `enough`."""
    lowest, spans, seasons = bounds[0], bounds[1] - bounds[0], _seasons(samples.times)
    best, best_score, trial = lowest.copy(), -np.inf, lowest.copy()
    for restart in range(restarts):
        curves = lowest + spans * rng.random((_POPULATION, len(lowest)))
        scores = np.full(_POPULATION, -np.inf)
        for generation in range(_GENERATIONS):
            # Every other start follows its best member, which is quicker but more often ends on a lesser peak.
            leader = -1 if restart % 2 else int(scores.argmax())
            for member in range(_POPULATION):
                for at in range(len(trial)):
                    trial[at] = curves[member, at]
                if generation:
                    _mutate(trial, curves, leader, lowest, spans, rng)
                score = _explained(trial, samples, seasons, max_age)
                if score >= scores[member]:
                    scores[member] = score
                    for at in range(len(trial)):
                        curves[member, at] = trial[at]
                if score > best_score:
                    best, best_score = trial.copy(), score
                    if score >= enough:
                        return best, best_score
            if scores.min() == scores.max():
                break
    return best, best_score


@compiled(cache=True, inline="always", error_model="numpy")
def _mutate(
    trial: Floats, curves: Floats, leader: int, lowest: Floats, spans: Floats, rng: np.random.Generator
) -> None:
    base, one, other = int(rng.random() * _POPULATION), int(rng.random() * _POPULATION), int(rng.random() * _POPULATION)
    base, weight = base if leader < 0 else leader, 0.3 + 0.6 * rng.random()
    for at in range(len(trial)):
        if spans[at] and rng.random() < _CROSSOVER:
            value = curves[base, at] + weight * (curves[one, at] - curves[other, at])
            if at in (_ANCHOR, _SUMMER):
                value -= math.floor(value)
            elif not 0 <= value - lowest[at] <= spans[at]:
                value = lowest[at] + spans[at] * rng.random()
            trial[at] = value


@compiled(cache=True)
def _seasons(times: Floats) -> Floats:
    """Each sample's time of year, with its sine and cosine."""
    return np.column_stack((times % 1, np.sin(2 * np.pi * times), np.cos(2 * np.pi * times)))


@compiled(cache=True, inline="always", error_model="numpy")
def _explained(curve: Floats, samples: Samples, seasons: Floats, max_age: float) -> float:
    """A trough counts for each cohort that meets it. A peak counts once, and in full if two cohorts meet it."""
    linf, k, anchor, amplitude = curve[0], curve[1], curve[_ANCHOR], curve[3] / (2 * math.pi)
    scores, peaks, heights = samples.scores, samples.peaks, samples.heights
    oldest, yearly = max_age or math.ceil(math.log(20) / k), math.exp(-k)
    sine = cosine = at_birth = 0.0
    if amplitude:
        sine, cosine = math.sin(2 * math.pi * curve[_SUMMER]), math.cos(2 * math.pi * curve[_SUMMER])
        at_birth = math.sin(2 * math.pi * (anchor - curve[_SUMMER]))
    # Places are in classes from the first edge: the asymptote's, and those between which a length can count.
    scale, first, last = linf / samples.width, max(-samples.first_edge / samples.width, 0), scores.shape[1]
    top, total = scale - samples.first_edge / samples.width, 0.0
    for sample in range(len(seasons)):
        age = seasons[sample, 0] - anchor + (seasons[sample, 0] <= anchor)
        swing = amplitude * (seasons[sample, 1] * cosine - seasons[sample, 2] * sine - at_birth)
        left, last_peak, counted = scale * math.exp(-k * (age + swing)), 0, 0.0
        for _ in range(math.floor(oldest - age) + 1):
            place, left = top - left, left * yearly
            if place >= last:
                break
            if place >= first:
                # Unsigned indices and arithmetic in place of a branch make this twice as fast.
                cell = np.uint64(sample), np.uint64(place)
                peak, score = peaks[cell], scores[cell]
                is_again = (peak == last_peak) & (peak > 0)
                score += is_again * (heights[np.uint64(peak)] - score)
                total, last_peak, counted = total + (score - is_again * counted), peak, score
    return total
