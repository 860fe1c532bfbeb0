"""The production model's log density and its gradient, compiled by numba. `pymc_model` states the model plainly.

Written out by hand, it serves any stock and settings from one compilation, which is kept on disk. What is sampled
is chosen for an easy shape:

- Each catchability is integrated out, and drawn afterwards.
- A year with process error has its log depletion sampled. A quiet year has its standardised error sampled instead,
  because its depletion is tied to r and K.
- With no process error, K is sampled as its excess over the least that bears the catches. The cliff at which the
  stock hits zero is then infinitely far away.

Numba's cache follows only this file, so all that is compiled, constants included, stays in it.
"""

import math
from typing import Any

import numba
import numpy as np
from numba import carray
from numpy.typing import NDArray

from assessment.methods.numerics.compiling import compiled
from assessment.methods.result import Floats

QUIET_PROCESS_SD, LARGEST_PROCESS_SD, LARGEST_OBS_SD, PENALTY = 0.01, 0.2, 1.0, 500.0
#: A catch larger than the stock leaves this share of K, where the log would otherwise be undefined.
_LOWEST_DEPLETION = 0.001
_NO_LIMIT = -30.0

#: Switches are 1 or 0. A prior's two numbers are the mean and sd of the log, or else the bounds.
CONSTANTS = np.dtype(
    [
        (name, float)
        for names in (
            ("years", "groups", "observations", "m", "catch_cv", "log_lowest", "log_highest", "uniform_q"),
            ("r_is_uniform", "r_first", "r_second", "k_is_uniform", "k_first", "k_second", "start_mean", "start_sd"),
            ("has_process", "process_shape", "process_scale", "has_obs", "obs_shape", "obs_scale"),
        )
        for name in names
    ]
)
_CONSTANTS = len(CONSTANTS.names or ())
#: A point has r, K and the process variance or, with none, the first depletion. Then come, each where the model has
#: them, the groups' variances, the years' states, and the catch errors of all years but the last.
_R, _K, _THIRD, LEADING = 0, 1, 2, 3

_compiled = compiled(cache=True, error_model="numpy", fastmath={"arcp", "contract", "reassoc"})
_POINTER = numba.types.CPointer(numba.types.double)
_Constants = Any


def pack(constants: dict[str, float], catch: Floats, is_noisy: NDArray[np.bool_], observations: Floats) -> Floats:
    """An observation is a row of group, year, log value and known variance. The rows are in order of group."""
    return np.concatenate([[constants[name] for name in CONSTANTS.names or ()], catch, is_noisy, observations.ravel()])


@_compiled
def evaluate(point: Floats, data: Floats, gradient: Floats, natural: Floats) -> float:
    """Fills `gradient`, and `natural` with log r, log K and each year's log depletion."""
    given = data[:_CONSTANTS].view(CONSTANTS)[0]
    years = int(given.years)
    catch, is_noisy = data[_CONSTANTS : _CONSTANTS + years].copy(), data[_CONSTANTS + years : _CONSTANTS + 2 * years]
    states_at = LEADING + int(given.has_obs * given.groups)
    errors_at = states_at + int(given.has_process) * years
    errors = point[errors_at:]
    for year in range(len(errors)):
        catch[year] *= math.exp(given.catch_cv * errors[year])

    log_r, r_slope, total, gradient[_R] = _log_r(point[_R], given)
    log_start = given.start_mean + (0 if given.has_process else given.start_sd * point[_THIRD])
    least = _NO_LIMIT if given.has_process else _least_log_k(math.exp(log_r), given.m, log_start, catch)
    log_k, k_slope, least_slope, prior, gradient[_K], by_least = _log_k(point[_K], least, given)
    natural[0], natural[1] = log_r, log_k
    total += prior - 0.5 * (errors**2).sum()

    path, by_path, states = natural[2:], np.zeros(years), point[states_at:errors_at]
    variance = math.exp(point[_THIRD]) * given.has_process
    sds = np.sqrt(is_noisy * variance + (1 - is_noisy) * given.has_process * QUIET_PROCESS_SD**2)
    sds[0] = math.hypot(sds[0], given.has_process * given.start_sd)
    steps = np.zeros((years, 4))
    total += _forward(math.exp(log_r), log_start, catch * math.exp(-log_k), states, sds, is_noisy, given, path, steps)
    total += _bounds(path, given, by_path)
    observations = data[_CONSTANTS + 2 * years :].reshape(-1, 4)
    total += _indices(observations, point[LEADING:states_at], path, given, by_path, gradient[LEADING:states_at])
    total -= given.uniform_q * given.groups * log_k

    by_catch = np.zeros(years)
    by_r, by_start, by_variance = _backward(steps, sds, is_noisy, by_path, by_catch, gradient[states_at:errors_at])
    by_k = -by_catch.sum() - given.uniform_q * given.groups
    gradient[_K] += by_k * k_slope
    if given.has_process:
        prior, slope = _variance_prior(point[_THIRD], given.process_shape, given.process_scale, LARGEST_PROCESS_SD)
        total, gradient[_THIRD] = total + prior, slope + by_variance * variance
    else:
        if least > _NO_LIMIT:
            more = _least_slopes(math.exp(log_r), given.m, log_start, catch, least, by_least + by_k * least_slope)
            by_r, by_start, by_catch = by_r + more[0], by_start + more[1], by_catch + more[2]
        total, gradient[_THIRD] = total - 0.5 * point[_THIRD] ** 2, by_start * given.start_sd - point[_THIRD]
    gradient[_R] += by_r * r_slope
    gradient[errors_at:] = given.catch_cv * by_catch[: len(errors)] - errors
    return float(total)


@_compiled
def _logistic(x: float) -> tuple[float, float]:
    """And its log."""
    log = min(x, 0) - math.log1p(math.exp(-abs(x)))
    return math.exp(log), log


@_compiled
def _log_r(x: float, given: _Constants) -> tuple[float, float, float, float]:
    """Log r and its slope in x, and the log prior of x and its slope."""
    if not given.r_is_uniform:
        return given.r_first + given.r_second * x, given.r_second, -0.5 * x**2, -x
    (share, log_share), span = _logistic(x), given.r_second - given.r_first
    r = given.r_first + span * share
    return math.log(r), span * share * (1 - share) / r, 2 * log_share - x, 1 - 2 * share


@_compiled
def _log_k(x: float, least: float, given: _Constants) -> tuple[float, float, float, float, float, float]:
    """Log K and its slopes in x and in the least log K, and the log prior of x and its two slopes."""
    share, log_share = _logistic(x)
    if given.k_is_uniform:
        lowest = math.log(max(given.k_first, 1e-6))
        is_bound, lowest = least > lowest, max(least, lowest)
        span = math.log(given.k_second) - lowest
        log_k, slope, in_least = lowest + span * share, span * share * (1 - share), is_bound * (1 - share)
        prior = log_k + np.log(span) + 2 * log_share - x
        return log_k, slope, in_least, prior, slope + 1 - 2 * share, in_least - is_bound / span
    if least <= _NO_LIMIT:
        return given.k_first + given.k_second * x, given.k_second, 0.0, -0.5 * x**2, -x, 0.0
    log_k = least + x - log_share
    pull = (given.k_first - log_k) / given.k_second**2
    return log_k, share, 1.0, log_share - 0.5 * (pull * given.k_second) ** 2, 1 - share + pull * share, pull


@_compiled
def _surplus(r: float, m: float, depletion: float, log_depletion: float) -> tuple[float, float]:
    """As a share of K; and the slope of next year's depletion in this year's."""
    bend = depletion - 1 if m == 2 else math.expm1((m - 1) * log_depletion)
    return -r / (m - 1) * depletion * bend, 1 - r * (bend / (m - 1) + bend + 1)


@_compiled
def _forward(
    r: float,
    expected: float,
    catch: Floats,
    states: Floats,
    sds: Floats,
    is_noisy: Floats,
    given: _Constants,
    path: Floats,
    steps: Floats,
) -> float:
    """Fills `path`, and `steps` with each year's standardised error and the slopes of the next year's expected log
    depletion in the logs of this year's depletion, of r and of the catch. Gives the log density of the errors."""
    total, sd, log_sd = 0.0, 1.0, 0.0
    for year in range(len(path)):
        if not len(states):
            path[year] = expected
        elif is_noisy[year]:
            path[year], steps[year, 0] = states[year], (states[year] - expected) / sds[year]
            if sds[year] != sd:
                sd, log_sd = sds[year], math.log(sds[year])
            total -= log_sd
        else:
            path[year], steps[year, 0] = expected + sds[year] * states[year], states[year]
        total -= 0.5 * steps[year, 0] ** 2
        depletion = math.exp(path[year])
        growth, slope = _surplus(r, given.m, depletion, path[year])
        left = depletion + growth - catch[year]
        if left > _LOWEST_DEPLETION or not len(states):
            expected = np.log(left)
            if year < len(path) - 1:
                steps[year, 1], steps[year, 2], steps[year, 3] = (
                    depletion * slope / left,
                    growth / left,
                    -catch[year] / left,
                )
        else:
            expected = math.log(_LOWEST_DEPLETION)
    return total


@_compiled
def _backward(
    steps: Floats, sds: Floats, is_noisy: Floats, by_path: Floats, by_catch: Floats, by_states: Floats
) -> tuple[float, float, float]:
    """Fills the slopes in the log catches and the states. Gives those in log r, the log start and the variance."""
    by_r = by_expected = by_variance = 0.0
    for year in range(len(steps) - 1, -1, -1):
        error, own = steps[year, 0], by_path[year] + by_expected * steps[year, 1]
        by_r, by_catch[year] = by_r + by_expected * steps[year, 2], by_expected * steps[year, 3]
        if not len(by_states):
            by_expected = own
        elif is_noisy[year]:
            by_states[year], by_expected = own - error / sds[year], error / sds[year]
            by_variance += (error**2 - 1) / (2 * sds[year] ** 2)
        else:
            by_states[year], by_expected = own * sds[year] - error, own
    return by_r, by_expected, by_variance


@_compiled
def _bounds(path: Floats, given: _Constants, by_path: Floats) -> float:
    total = 0.0
    for year in range(len(path)):
        excess = max(path[year] - given.log_highest, 0) + min(path[year] - given.log_lowest, 0)
        total, by_path[year] = total - PENALTY * excess**2, -2 * PENALTY * excess
    return total


@_compiled
def _variance_prior(log_variance: float, shape: float, scale: float, largest_sd: float) -> tuple[float, float]:
    """An inverse gamma with a soft bound, as the log density of the log variance and its slope."""
    floor, excess = scale * math.exp(-log_variance), max(log_variance / 2 - math.log(largest_sd), 0)
    return -shape * log_variance - floor - PENALTY * excess**2, floor - shape - PENALTY * excess


@_compiled
def _indices(
    rows: Floats, log_variances: Floats, path: Floats, given: _Constants, by_path: Floats, by_variances: Floats
) -> float:
    """The log likelihood with each group's log q integrated out, and the priors of their variances."""
    total, last, known, log_weight = 0.0, 0, -1.0, 0.0
    for group in range(int(given.groups)):
        extra = math.exp(log_variances[group]) if given.has_obs else 0.0
        first, weights, mean, by_variance = last, 0.0, 0.0, 0.0
        while last < len(rows) and rows[last, 0] == group:
            weight = 1 / (rows[last, 3] + extra)
            weights, mean = weights + weight, mean + weight * (rows[last, 2] - path[int(rows[last, 1])])
            last += 1
        mean /= weights
        centre = mean + given.uniform_q / weights
        total += given.uniform_q * (mean + 0.5 / weights) - 0.5 * math.log(weights)
        for at in range(first, last):
            year, weight = int(rows[at, 1]), 1 / (rows[at, 3] + extra)
            log_q = rows[at, 2] - path[year]
            if at == first or rows[at, 3] != known:
                known, log_weight = rows[at, 3], math.log(weight)
            total += 0.5 * (log_weight - weight * (log_q - mean) ** 2)
            by_path[year] += weight * (log_q - centre)
            by_variance += 0.5 * weight * (weight * ((log_q - centre) ** 2 + 1 / weights) - 1)
        if given.has_obs:
            prior, slope = _variance_prior(log_variances[group], given.obs_shape, given.obs_scale, LARGEST_OBS_SD)
            total, by_variances[group] = total + prior, slope + by_variance * extra
    return total


@_compiled
def _borne(catch: Floats) -> Floats:
    """The catches that the last year's stock has lived through, up to the last that is not zero."""
    end = len(catch) - 1
    while end and not catch[end - 1]:
        end -= 1
    return catch[:end]


@_compiled
def _least_log_k(r: float, m: float, log_start: float, all_catch: Floats) -> float:
    """The K at which the last of those catches takes the last animal. By Newton's method in 1/K, within a bracket."""
    catch, start = _borne(all_catch), math.exp(log_start)
    if not len(catch):
        return _NO_LIMIT
    alive, dead = 0.0, (1 + r) * max(start, 1) / catch.max()
    scale = min(start, 1) / catch.sum()
    for _ in range(100):
        depletion, in_scale, year = start, 0.0, 0
        while year < len(catch) and depletion > 0:
            growth, slope = _surplus(r, m, depletion, 0.0 if m == 2 else math.log(depletion))
            depletion, in_scale = depletion + growth - catch[year] * scale, slope * in_scale - catch[year]
            year += 1
        alive, dead = (scale, dead) if depletion > 0 else (alive, scale)
        step = -depletion / in_scale if year == len(catch) else math.inf
        if abs(step) < 1e-13 * scale or dead - alive < 1e-14 * scale:
            break
        scale = scale + step if alive < scale + step < dead else (alive + dead) / 2
    return -math.log(scale)


@_compiled
def _least_slopes(
    r: float, m: float, log_start: float, all_catch: Floats, least: float, factor: float
) -> tuple[float, float, Floats]:
    """Those of the least log K in log r, the log start and each log catch, times a factor. By implicit derivation."""
    catch, by_catch = _borne(all_catch) * math.exp(-least), np.zeros(len(all_catch))
    depletion, growths, slopes = math.exp(log_start), np.empty(len(catch)), np.empty(len(catch))
    for year in range(len(catch)):
        growths[year], slopes[year] = _surplus(r, m, depletion, math.log(depletion))
        depletion = max(depletion + growths[year] - catch[year], 1e-300)
    reach, by_r = 1.0, 0.0
    for year in range(len(catch) - 1, -1, -1):
        by_r, by_catch[year], reach = by_r - reach * growths[year], reach * catch[year], reach * slopes[year]
    factor /= by_catch.sum()
    return factor * by_r, -factor * reach * math.exp(log_start), factor * by_catch


@_compiled
def _data_at(pointer: Any) -> Any:
    years, observations = int(pointer[0]), int(pointer[2])
    return carray(pointer, _CONSTANTS + 2 * years + 4 * observations)


@numba.cfunc(numba.types.int64(numba.types.uint64, _POINTER, _POINTER, _POINTER, _POINTER), cache=True)  # type: ignore[untyped-decorator]
def log_density(size: int, point: Any, gradient: Any, value: Any, data: Any) -> int:
    """A positive answer tells nutpie that the point is impossible."""
    slopes = carray(gradient, size)
    value[0] = evaluate(carray(point, size), _data_at(data), slopes, np.empty(2 + int(data[0])))
    return 0 if math.isfinite(value[0] + slopes.sum()) else 1


@numba.cfunc(numba.types.int64(numba.types.uint64, numba.types.uint64, _POINTER, _POINTER, _POINTER), cache=True)  # type: ignore[untyped-decorator]
def expand(size: int, kept: int, point: Any, out: Any, data: Any) -> int:
    """Keeps the point, and after it the natural values."""
    values = carray(out, kept)
    values[:size] = carray(point, size)
    evaluate(values[:size], _data_at(data), np.empty(size), values[size:])
    return 0
