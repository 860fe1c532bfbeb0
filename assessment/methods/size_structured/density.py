"""The size-structured model's log density and its gradient, compiled by numba. `pymc_model` states it plainly.

The gradient is written out by hand, so one compilation serves every stock. Each function that goes forward has a
partner that goes back, in which `by.x` or `by_x` is the slope of the log density in `x`. Numbers are per unfished
recruit, and the males come before the females.

Numba's cache follows only this file, so all that is compiled, constants included, stays in it.
"""

import math
from typing import Any, NamedTuple

import numba
import numpy as np
from numba import carray

from assessment.methods.numerics.compiling import compiled, compiled_within
from assessment.methods.result import Floats

#: The places of the first parameters. Then come each gear's log SL50 and log width, each index's log error, the
#: recruitment deviations, and the log F of each year and gear with a catch.
LOG_R0, LOG_M, STEEPNESS, CREEP, LOG_SPREAD, LOG_SPREAD_RATE, LOG_THETA, LOG_EARLIER_F, UNDERSIZED_KEPT = range(9)
#: Each sex's log L∞ and log K.
GROWTH = 9
SELECTIVITY = 13
MALES, FEMALES, BOTH_SEXES = range(3)
#: Above this F, a soft bound keeps a catch that takes the whole stock from being free.
LARGEST_F = 2.5
BOUND_SD = 0.3
#: Added to each class's share, so that one stray lobster cannot decide a fit.
LEAST_SHARE = 1e-4
#: With less spread than this, in classes, cutting at the edges would not keep the mean increment.
LEAST_SPREAD = 0.35
#: The sds of the usual F's log, below and above the centre of its prior. Data seldom rule out a huge stock that is
#: hardly fished, so the prior must; and it is the costlier mistake.
USUAL_F_SDS = (0.4, 0.8)
#: Fleets often grow much more efficient, and seldom less. So creep's prior is lognormal, with this sd of logs.
CREEP_SKEW = 0.6
#: A tag's error is Student's t, since a length is now and then misread.
TAG_FREEDOM = 5.0
#: Further than this many standard deviations from the mean, no lobster grows.
_REACH = 5.5

_OPTIONS = {"error_model": "numpy", "fastmath": {"arcp", "contract", "reassoc"}}
_compiled = compiled_within(**_OPTIONS)
_POINTER = numba.types.CPointer(numba.types.double)


class Given(NamedTuple):
    """The data and the constants. Tables are of floats throughout, so that they pack into one array."""

    #: The number of years, with those before the data; and the number of those.
    years: int
    lead: int
    gears: int
    series: int
    #: From spawning to recruitment, in years.
    lag: int
    lengths_before_release: int
    #: The share of the year that is open.
    season: float
    recruitment_sd: float
    recruitment_autocorrelation: float
    catch_sd: float
    release_mortality: float
    tag_error: float
    #: The centre of the prior of the mean log F, weighted by catch.
    usual_log_f: float
    #: The mean log F is this, plus the log of a softplus of the point's first coordinate.
    level_offset: float
    #: The mean and the sd of each parameter before the log Fs.
    priors: Floats
    #: By class: the midpoint, the mature females' weight, the share of legal size, and the dome.
    classes: Floats
    #: By sex and class.
    weight: Floats
    recruits: Floats
    #: Year, gear, log catch, and the share of all the years' catch.
    catches: Floats
    #: Series, year, gear, log value and known variance.
    indices: Floats
    #: Year, gear, sex, sample size, and then the share in each class.
    samples: Floats
    #: Sex, length at release, years at large and increment.
    tags: Floats
    #: The mode, and below it a row for each direction in which a whitened point moves from there.
    whitening: Floats


_NUMBERS = Given._fields.index("priors")
_TABLES = len(Given._fields) - _NUMBERS
_MIDS, _SPAWNERS, _LEGAL, _DOME = range(4)


def pack(given: Given) -> Floats:
    """The whole size, the single numbers, each table's shape, and then the tables."""
    tables: Any = given[_NUMBERS:]
    body = np.concatenate([given[:_NUMBERS], *(each.shape for each in tables), *(each.ravel() for each in tables)])
    return np.concatenate([[len(body) + 1], body])


@_compiled
def _table(data: Floats, number: int) -> Floats:
    shapes = 1 + _NUMBERS
    start = shapes + 2 * _TABLES
    for at in range(number):
        start += int(data[shapes + 2 * at] * data[shapes + 2 * at + 1])
    rows, columns = int(data[shapes + 2 * number]), int(data[shapes + 2 * number + 1])
    return data[start : start + rows * columns].reshape(rows, columns)


@_compiled
def _unpack(data: Floats) -> Given:
    counts = (int(data[1]), int(data[2]), int(data[3]), int(data[4]), int(data[5]), int(data[6]))
    constants = (data[7], data[8], data[9], data[10], data[11], data[12], data[13], data[14])
    t = [_table(data, number) for number in range(_TABLES)]
    return Given(*(counts + constants + (t[0], t[1], t[2], t[3], t[4], t[5], t[6], t[7], t[8])))


class _Stock(NamedTuple):
    """What follows from the parameters. A second one holds the slopes of the log density in each."""

    #: The parameters, most of which are logs.
    values: Floats
    #: By sex, the share that grows in a year from one class to another.
    growth: Floats
    #: By gear and class: the share that is caught, that is landed, and that dies, for each unit of F.
    selected: Floats
    landed: Floats
    killed: Floats
    #: By year and gear.
    f: Floats
    #: By sex, year and class, at the opening of the season.
    numbers: Floats
    #: By year and class: the share that lives through the year, the mean share alive during the season, and the
    #: weight of both sexes at its opening.
    survival: Floats
    exposure: Floats
    biomass: Floats
    #: By year, the spawning biomass over the unfished one.
    depletion: Floats


@_compiled
def _blank(given: Given, values: Floats) -> _Stock:
    size, years, gears = given.classes.shape[1], given.years, given.gears
    by_gear, by_year = np.zeros((3, gears, size)), np.zeros((3, years, size))
    return _Stock(
        values,
        np.zeros((2, size, size)),
        by_gear[0],
        by_gear[1],
        by_gear[2],
        np.zeros((years, gears)),
        np.zeros((2, years, size)),
        by_year[0],
        by_year[1],
        by_year[2],
        np.zeros(years),
    )


@compiled(cache=True, **_OPTIONS)
def evaluate(whitened: Floats, data: Floats, values: Floats, gradient: Floats) -> float:
    """The log density at a whitened point. Fills in the parameters and the gradient.

    The posterior is close to normal in the coordinates of a point. Most are standard deviations from a prior's mean.
    The catches tie R0 tightly to the Fs, so R0's place holds the mean level of F, on a scale that is nearly linear
    because lengths tell of F + M. The places of the Fs hold their departures from it. The mean of those is then spare,
    and says how far R0 is from where the catches would have it.
    """
    given, point, slopes = _unpack(data), np.zeros(len(values)), np.empty(len(values))
    _add(1.0, given.whitening[0], point)
    for at in range(len(point)):
        _add(whitened[at], given.whitening[1 + at], point)
    mean, sd, first_f = given.priors[0], given.priors[1], given.priors.shape[1]
    count = len(point) - first_f
    offset = _sum(point[first_f:]) / count
    level, level_slope, level_curve = log_softplus(point[LOG_R0])
    total = np.log(level_slope)
    for at in range(LOG_R0 + 1, first_f):
        values[at] = mean[at] + sd[at] * point[at]
        total -= 0.5 * point[at] ** 2
    for at in range(first_f, len(point)):
        values[at] = point[at] - offset + level + given.level_offset
    creep, creep_slope = skewed(point[CREEP])
    values[CREEP] = mean[CREEP] + sd[CREEP] * creep
    _persist(given, values)

    stock, by = _blank(given, values), _blank(given, np.zeros(len(point)))
    growth_slopes = _grow(given, stock)
    _select(given, stock)
    _fish(given, stock)
    _die(given, stock)
    start = _start(given, stock)
    _run(given, stock, start)
    total += _catches(given, stock, by, offset * math.sqrt(count)) + _usual_f(given, values, by.values)
    total += _indices(given, stock, by) + _lengths(given, stock, by) + _tags(given, stock, by)
    by_unfished_spawners = _run_back(given, stock, start, by)
    _start_back(given, stock, start, by, by_unfished_spawners)
    _die_back(given, stock, by)
    _fish_back(given, stock, by)
    _select_back(given, stock, by)
    _grow_back(given, stock, growth_slopes, by)
    _persist_back(given, by.values)
    by.values[CREEP] *= creep_slope

    by_level = _sum(by.values[first_f:])
    slopes[LOG_R0] = by_level * level_slope + level_curve
    for at in range(LOG_R0 + 1, first_f):
        slopes[at] = by.values[at] * sd[at] - point[at]
    for at in range(first_f, len(point)):
        slopes[at] = by.values[at] - by_level / count - offset
    for at in range(len(point)):
        gradient[at] = _dot(given.whitening[1 + at], slopes)
    return float(total)


@_compiled
def log_softplus(x: float) -> tuple[float, float, float]:
    """With its slope, and the slope of that one's log."""
    softplus, share = max(x, 0) + math.log1p(math.exp(-abs(x))), _logistic(x)
    return np.log(softplus), share / softplus, 1 - share - share / softplus


@_compiled
def skewed(z: Any) -> tuple[Any, Any]:
    """From a standard normal to a lognormal that also has a mean of 0 and an sd of 1; and the slope of that."""
    grown = np.exp(CREEP_SKEW * z - CREEP_SKEW**2 / 2)
    sd = math.sqrt(math.expm1(CREEP_SKEW**2))
    return (grown - 1) / sd, CREEP_SKEW * grown / sd


@_compiled
def _logistic(x: float) -> float:
    return 1 / (1 + math.exp(-x))


@_compiled
def _increment(linf: float, gain: float, length: float, width: float) -> tuple[float, float, float]:
    """The mean; and, for the variance, its positive part made smooth, with that one's slope in the mean."""
    mean = (linf - length) * gain
    root = math.sqrt(mean**2 + width**2)
    return mean, (mean + root) / 2, (1 + mean / root) / 2


@_compiled
def _grow(given: Given, stock: _Stock) -> Floats:
    """Fills in the growth. Gives its slopes in each row's mean and in its variance."""
    mids, values, growth = given.classes[_MIDS], stock.values, stock.growth
    size, width = len(mids), mids[1] - mids[0]
    least, rate = math.exp(2 * values[LOG_SPREAD]) + (LEAST_SPREAD * width) ** 2, math.exp(values[LOG_SPREAD_RATE])
    slopes = np.zeros((2, 2, size, size))
    for sex in range(2):
        linf, gain = math.exp(values[GROWTH + 2 * sex]), -math.expm1(-math.exp(values[GROWTH + 2 * sex + 1]))
        for row in range(size):
            mean, positive, _ = _increment(linf, gain, mids[row], width)
            sd = math.sqrt(least + rate * positive)
            below = density = moment = 0.0
            for column in range(size):
                z = (mids[column] + width / 2 - mids[row] - mean) / sd
                is_last = z > _REACH or column == size - 1
                if z < -_REACH and not is_last:
                    continue
                upto = 1.0 if is_last else 0.5 * math.erfc(-z / math.sqrt(2))
                height = 0.0 if is_last else math.exp(-0.5 * z**2) / math.sqrt(2 * math.pi) / sd
                growth[sex, row, column] = upto - below
                slopes[0, sex, row, column] = density - height
                slopes[1, sex, row, column] = (moment - height * z) / (2 * sd)
                below, density, moment = upto, height, height * z
                if is_last:
                    break
    return slopes


@_compiled
def _grow_back(given: Given, stock: _Stock, slopes: Floats, by: _Stock) -> None:
    mids, values = given.classes[_MIDS], stock.values
    spread, rate = math.exp(2 * values[LOG_SPREAD]), math.exp(values[LOG_SPREAD_RATE])
    for sex in range(2):
        linf, k = math.exp(values[GROWTH + 2 * sex]), math.exp(values[GROWTH + 2 * sex + 1])
        gain = -math.expm1(-k)
        for row in range(len(mids)):
            by_mean = by_variance = 0.0
            for column in range(len(mids)):
                by_mean += by.growth[sex, row, column] * slopes[0, sex, row, column]
                by_variance += by.growth[sex, row, column] * slopes[1, sex, row, column]
            _, positive, slope = _increment(linf, gain, mids[row], mids[1] - mids[0])
            by_mean += by_variance * rate * slope
            by.values[LOG_SPREAD] += by_variance * 2 * spread
            by.values[LOG_SPREAD_RATE] += by_variance * rate * positive
            by.values[GROWTH + 2 * sex] += by_mean * gain * linf
            by.values[GROWTH + 2 * sex + 1] += by_mean * (linf - mids[row]) * (1 - gain) * k


@_compiled
def _select(given: Given, stock: _Stock) -> None:
    classes, values = given.classes, stock.values
    released = 1 - _logistic(values[UNDERSIZED_KEPT])
    for gear in range(given.gears):
        middle, width = math.exp(values[SELECTIVITY + 2 * gear]), math.exp(values[SELECTIVITY + 2 * gear + 1])
        for at in range(classes.shape[1]):
            selected = classes[_DOME, at] * _logistic((classes[_MIDS, at] - middle) / width)
            put_back = (1 - classes[_LEGAL, at]) * released
            stock.selected[gear, at] = selected
            stock.landed[gear, at] = selected * (1 - put_back)
            stock.killed[gear, at] = selected * (1 - put_back * (1 - given.release_mortality))


@_compiled
def _select_back(given: Given, stock: _Stock, by: _Stock) -> None:
    classes, values = given.classes, stock.values
    released = 1 - _logistic(values[UNDERSIZED_KEPT])
    for gear in range(given.gears):
        middle, width = math.exp(values[SELECTIVITY + 2 * gear]), math.exp(values[SELECTIVITY + 2 * gear + 1])
        for at in range(classes.shape[1]):
            selected, put_back = stock.selected[gear, at], (1 - classes[_LEGAL, at]) * released
            by_kept = by.landed[gear, at] + by.killed[gear, at] * (1 - given.release_mortality)
            by_selected = by.selected[gear, at] + by.landed[gear, at] + by.killed[gear, at] - by_kept * put_back
            by_reach = by_selected * selected * (1 - selected / classes[_DOME, at])
            by.values[UNDERSIZED_KEPT] += by_kept * selected * put_back * (1 - released)
            by.values[SELECTIVITY + 2 * gear] -= by_reach * middle / width
            by.values[SELECTIVITY + 2 * gear + 1] -= by_reach * (classes[_MIDS, at] - middle) / width


@_compiled
def _recruitment(depletion: float, steepness_logit: float) -> tuple[float, float, float]:
    """Beverton-Holt, as a share of the unfished recruits; and its slopes in both."""
    share = _logistic(steepness_logit)
    h = 0.2 + 0.8 * share
    below = 1 - h + (5 * h - 1) * depletion
    in_h = 4 * depletion * (1 - depletion) / below**2
    return 4 * h * depletion / below, 4 * h * (1 - h) / below**2, in_h * 0.8 * share * (1 - share)


@_compiled
def _fish(given: Given, stock: _Stock) -> None:
    """The years before the data have the first year's F, times one factor."""
    for at in range(len(given.catches)):
        year, gear = int(given.catches[at, 0]), int(given.catches[at, 1])
        stock.f[year, gear] = math.exp(stock.values[given.priors.shape[1] + at])
    for year in range(given.lead):
        _add(math.exp(stock.values[LOG_EARLIER_F]), stock.f[given.lead], stock.f[year])


@_compiled
def _fish_back(given: Given, stock: _Stock, by: _Stock) -> None:
    for year in range(given.lead):
        by.values[LOG_EARLIER_F] += _dot(by.f[year], stock.f[year])
        _add(math.exp(stock.values[LOG_EARLIER_F]), by.f[year], by.f[given.lead])
    for at in range(len(given.catches)):
        year, gear = int(given.catches[at, 0]), int(given.catches[at, 1])
        by.values[given.priors.shape[1] + at] += by.f[year, gear] * stock.f[year, gear]


@_compiled
def _die(given: Given, stock: _Stock) -> None:
    """Fills in the survival and the exposure."""
    m, z = math.exp(stock.values[LOG_M]), np.empty(stock.survival.shape[1])
    out_of_season = math.exp(-m * (1 - given.season))
    for year in range(given.years):
        z[:] = m * given.season
        for gear in range(given.gears):
            _add(stock.f[year, gear], stock.killed[gear], z)
        for at in range(len(z)):
            left = math.exp(-z[at])
            stock.survival[year, at], stock.exposure[year, at] = left * out_of_season, (1 - left) / z[at]


@_compiled
def _die_back(given: Given, stock: _Stock, by: _Stock) -> None:
    m, by_z, by_m = math.exp(stock.values[LOG_M]), np.empty(stock.survival.shape[1]), 0.0
    out_of_season = math.exp(-m * (1 - given.season))
    for year in range(given.years):
        for at in range(len(by_z)):
            left, exposure = stock.survival[year, at] / out_of_season, stock.exposure[year, at]
            by_loss = -by.survival[year, at] * stock.survival[year, at]
            by_z[at] = by_loss + by.exposure[year, at] * (left - exposure) * exposure / (1 - left)
            by_m += by_z[at] * given.season + by_loss * (1 - given.season)
        for gear in range(given.gears):
            by.f[year, gear] += _dot(by_z, stock.killed[gear])
            _add(stock.f[year, gear], by_z, by.killed[gear])
    by.values[LOG_M] += by_m * m


class _Start(NamedTuple):
    """Three equilibria: of the males and the females before the first year, and of the unfished females."""

    survival: Floats
    #: Each takes the equilibrium's numbers to its recruits.
    matrices: Floats
    numbers: Floats
    unfished_spawners: float


@_compiled
def _start(given: Given, stock: _Stock) -> _Start:
    """With no years before the data, the stock is unfished."""
    size, values = given.classes.shape[1], stock.values
    survival, matrices, numbers = np.empty((3, size)), np.empty((3, size, size)), np.empty((3, size))
    unfished = math.exp(-math.exp(values[LOG_M]))
    for case in range(3):
        sex = min(case, FEMALES)
        for row in range(size):
            survival[case, row] = stock.survival[0, row] if case == sex and given.lead else unfished
            numbers[case, row] = given.recruits[sex, row]
        for row in range(size):
            for column in range(size):
                matrices[case, row, column] = (row == column) - stock.growth[sex, column, row] * survival[case, column]
        _factor(matrices[case])
        _solve(matrices[case], numbers[case])
    return _Start(survival, matrices, numbers, _dot(numbers[2], given.classes[_SPAWNERS]))


@_compiled
def _start_back(given: Given, stock: _Stock, start: _Start, by: _Stock, by_unfished_spawners: float) -> None:
    size, spawners = given.classes.shape[1], given.classes[_SPAWNERS]
    spr = _dot(start.numbers[FEMALES], spawners) / start.unfished_spawners
    share, in_spr, in_steepness = _recruitment(spr, stock.values[STEEPNESS])
    by_share = _dot(by.numbers[MALES, 0], start.numbers[MALES]) + _dot(by.numbers[FEMALES, 0], start.numbers[FEMALES])
    by.values[STEEPNESS] += by_share * in_steepness
    by_spawners = by_share * in_spr / start.unfished_spawners
    by_numbers = np.zeros((3, size))
    _add(share, by.numbers[MALES, 0], by_numbers[MALES])
    _add(share, by.numbers[FEMALES, 0], by_numbers[FEMALES])
    _add(by_spawners, spawners, by_numbers[FEMALES])
    _add(by_unfished_spawners - by_spawners * spr, spawners, by_numbers[2])

    m = math.exp(stock.values[LOG_M])
    for case in range(3):
        sex, by_next = min(case, FEMALES), by_numbers[case]
        _solve_back(start.matrices[case], by_next)
        for row in range(size):
            _add(start.numbers[case, row] * start.survival[case, row], by_next, by.growth[sex, row])
            by_survival = _dot(stock.growth[sex, row], by_next) * start.numbers[case, row]
            if case == sex and given.lead:
                by.survival[0, row] += by_survival
            else:
                by.values[LOG_M] -= by_survival * start.survival[case, row] * m


@_compiled
def _run(given: Given, stock: _Stock, start: _Start) -> None:
    """Follows the stock through the years."""
    values, numbers, spawners = stock.values, stock.numbers, given.classes[_SPAWNERS]
    size = len(spawners)
    share = _recruitment(_dot(start.numbers[FEMALES], spawners) / start.unfished_spawners, values[STEEPNESS])[0]
    for sex in range(2):
        _add(share, start.numbers[sex], numbers[sex, 0])
    survivors = np.empty(size)
    for year in range(given.years):
        stock.depletion[year] = _dot(numbers[FEMALES, year], spawners) / start.unfished_spawners
        for sex in range(2):
            for at in range(size):
                stock.biomass[year, at] += numbers[sex, year, at] * given.weight[sex, at]
        if year < given.years - 1:
            recruits = _recruitment(stock.depletion[max(year + 1 - given.lag, 0)], values[STEEPNESS])[0]
            recruits *= _luck(given, values, year)
            for sex in range(2):
                for at in range(size):
                    survivors[at] = numbers[sex, year, at] * stock.survival[year, at]
                np.dot(survivors, stock.growth[sex], numbers[sex, year + 1])
                _add(recruits, given.recruits[sex], numbers[sex, year + 1])


@_compiled
def _deviation_at(given: Given, year: int) -> int:
    """The place of the deviation of the recruits that enter after that year."""
    return SELECTIVITY + 2 * given.gears + given.series + year


@_compiled
def _persist(given: Given, values: Floats) -> None:
    """Turns independent deviations into ones that follow each other, with the same sd."""
    rho = given.recruitment_autocorrelation
    for at in range(_deviation_at(given, 1), _deviation_at(given, given.years - 1)):
        values[at] = rho * values[at - 1] + math.sqrt(1 - rho**2) * values[at]


@_compiled
def _persist_back(given: Given, by_values: Floats) -> None:
    rho = given.recruitment_autocorrelation
    for at in range(_deviation_at(given, given.years - 2), _deviation_at(given, 0), -1):
        by_values[at - 1] += rho * by_values[at]
        by_values[at] *= math.sqrt(1 - rho**2)


@_compiled
def _luck(given: Given, values: Floats, year: int) -> float:
    return math.exp(values[_deviation_at(given, year)] - given.recruitment_sd**2 / 2)


@_compiled
def _run_back(given: Given, stock: _Stock, start: _Start, by: _Stock) -> float:
    """Gives the slope in the unfished spawning biomass."""
    values, numbers, spawners = stock.values, stock.numbers, given.classes[_SPAWNERS]
    size, by_unfished_spawners = len(spawners), 0.0
    survivors, by_survivors = np.empty((2, given.years - 1, size)), np.empty(size)
    for year in range(given.years - 1, -1, -1):
        if year < given.years - 1:
            by_recruits, parents = 0.0, max(year + 1 - given.lag, 0)
            for sex in range(2):
                by_recruits += _dot(given.recruits[sex], by.numbers[sex, year + 1])
                np.dot(stock.growth[sex], by.numbers[sex, year + 1], by_survivors)
                for at in range(size):
                    survivors[sex, year, at] = numbers[sex, year, at] * stock.survival[year, at]
                    by.numbers[sex, year, at] += by_survivors[at] * stock.survival[year, at]
                    by.survival[year, at] += by_survivors[at] * numbers[sex, year, at]
            by_recruits *= _luck(given, values, year)
            share, in_depletion, in_steepness = _recruitment(stock.depletion[parents], values[STEEPNESS])
            by.values[_deviation_at(given, year)] += by_recruits * share
            by.values[STEEPNESS] += by_recruits * in_steepness
            by.depletion[parents] += by_recruits * in_depletion
        for sex in range(2):
            for at in range(size):
                by.numbers[sex, year, at] += by.biomass[year, at] * given.weight[sex, at]
        _add(by.depletion[year] / start.unfished_spawners, spawners, by.numbers[FEMALES, year])
        by_unfished_spawners -= by.depletion[year] * stock.depletion[year] / start.unfished_spawners
    for sex in range(2):
        np.dot(survivors[sex].T, by.numbers[sex, 1:], by.growth[sex])
    return by_unfished_spawners


@_compiled
def _available(stock: _Stock, year: int, gear: int) -> float:
    """The mean weight during the season that the gear can land."""
    total = 0.0
    for at in range(stock.biomass.shape[1]):
        total += stock.landed[gear, at] * stock.biomass[year, at] * stock.exposure[year, at]
    return total


@_compiled
def _available_back(stock: _Stock, year: int, gear: int, by: _Stock, by_available: float) -> None:
    for at in range(stock.biomass.shape[1]):
        landed, biomass, exposure = stock.landed[gear, at], stock.biomass[year, at], stock.exposure[year, at]
        by.landed[gear, at] += by_available * biomass * exposure
        by.biomass[year, at] += by_available * landed * exposure
        by.exposure[year, at] += by_available * landed * biomass


@_compiled
def _catches(given: Given, stock: _Stock, by: _Stock, deviate: float) -> float:
    """Baranov's catch with a lognormal error, the soft bound on F, and R0.

    Given all else, log R0 is normal. It is set at `deviate` standard deviations from its mean.
    """
    rows, first_f, variance = given.catches, given.priors.shape[1], given.catch_sd**2
    mean, precision = given.priors[0, LOG_R0], given.priors[1, LOG_R0] ** -2
    available, implied = np.empty(len(rows)), np.empty(len(rows))
    for at in range(len(rows)):
        available[at] = _available(stock, int(rows[at, 0]), int(rows[at, 1]))
        implied[at] = rows[at, 2] - stock.values[first_f + at] - np.log(available[at])
    whole_precision = precision + len(rows) / variance
    best = (mean * precision + _sum(implied) / variance) / whole_precision
    stock.values[LOG_R0] = best + deviate / math.sqrt(whole_precision)
    total = -0.5 * (deviate**2 + precision * (best - mean) ** 2)
    for at in range(len(rows)):
        excess = max(stock.values[first_f + at] - math.log(LARGEST_F), 0) / BOUND_SD
        total -= 0.5 * ((implied[at] - best) ** 2 / variance + excess**2)
        pull = (implied[at] - best) / variance
        by.values[first_f + at] += pull - excess / BOUND_SD
        _available_back(stock, int(rows[at, 0]), int(rows[at, 1]), by, pull / available[at])
    return float(total)


@_compiled
def _usual_f(given: Given, values: Floats, by_values: Floats) -> float:
    first_f, mean = given.priors.shape[1], 0.0
    for at in range(len(given.catches)):
        mean += given.catches[at, 3] * values[first_f + at]
    departure = mean - given.usual_log_f
    sd = USUAL_F_SDS[0] if departure < 0 else USUAL_F_SDS[1]
    for at in range(len(given.catches)):
        by_values[first_f + at] -= given.catches[at, 3] * departure / sd**2
    return -0.5 * (departure / sd) ** 2


@_compiled
def _indices(given: Given, stock: _Stock, by: _Stock) -> float:
    """With each series' log q integrated out."""
    rows, values, first_sd = given.indices, stock.values, SELECTIVITY + 2 * given.gears
    available, log_q, weight = np.empty(len(rows)), np.empty(len(rows)), np.empty(len(rows))
    weights, sums, total = np.zeros(given.series), np.zeros(given.series), 0.0
    for at in range(len(rows)):
        series, year = int(rows[at, 0]), int(rows[at, 1])
        available[at] = _available(stock, year, int(rows[at, 2]))
        log_q[at] = rows[at, 3] - np.log(available[at]) - values[CREEP] * year
        weight[at] = 1 / (rows[at, 4] + math.exp(2 * values[first_sd + series]))
        weights[series] += weight[at]
        sums[series] += weight[at] * log_q[at]
    for series in range(given.series):
        total -= 0.5 * np.log(weights[series])
    for at in range(len(rows)):
        series, year = int(rows[at, 0]), int(rows[at, 1])
        error = log_q[at] - sums[series] / weights[series]
        total += 0.5 * (np.log(weight[at]) - weight[at] * error**2)
        pull, estimated_share = weight[at] * error, 1 - rows[at, 4] * weight[at]
        by.values[CREEP] += pull * year
        by.values[first_sd + series] += estimated_share * (weight[at] * (error**2 + 1 / weights[series]) - 1)
        _available_back(stock, year, int(rows[at, 2]), by, pull / available[at])
    return float(total)


@_compiled
def _lengths(given: Given, stock: _Stock, by: _Stock) -> float:
    """The Dirichlet-multinomial whose effective size is about θ / (1 + θ) of the sample's stated one."""
    rows, size, theta = given.samples, given.classes.shape[1], math.exp(stock.values[LOG_THETA])
    seen, by_seen = (stock.selected, by.selected) if given.lengths_before_release else (stock.landed, by.landed)
    total, present, caught, by_share = 0.0, np.empty(size), np.empty(size), np.empty(size)
    for row in range(len(rows)):
        year, gear, sex, stated = int(rows[row, 0]), int(rows[row, 1]), int(rows[row, 2]), rows[row, 3]
        has_males, has_females = sex != FEMALES, sex != MALES
        for at in range(size):
            present[at] = has_males * stock.numbers[MALES, year, at] + has_females * stock.numbers[FEMALES, year, at]
            caught[at] = present[at] * seen[gear, at] * stock.exposure[year, at]
        whole, concentration = _sum(caught), theta * stated
        unit = concentration / (1 + size * LEAST_SHARE)
        rise, slope = _log_rising(concentration, stated)
        total -= rise
        by_theta = -concentration * slope
        for at in range(size):
            expected = unit * (caught[at] / whole + LEAST_SHARE)
            rise, slope = _log_rising(expected, stated * rows[row, 4 + at])
            total += rise
            by_theta += expected * slope
            by_share[at] = unit * slope
        by.values[LOG_THETA] += by_theta
        mean = _dot(by_share, caught) / whole
        for at in range(size):
            by_caught = (by_share[at] - mean) / whole
            by_present = by_caught * seen[gear, at] * stock.exposure[year, at]
            by_seen[gear, at] += by_caught * present[at] * stock.exposure[year, at]
            by.exposure[year, at] += by_caught * present[at] * seen[gear, at]
            by.numbers[MALES, year, at] += has_males * by_present
            by.numbers[FEMALES, year, at] += has_females * by_present
    return total


@_compiled
def _log_rising(x: float, count: float) -> tuple[float, float]:
    """log Γ(x + count) − log Γ(x), and its slope in x. Stirling's series, after stepping up to where it is exact."""
    if not count:
        return 0.0, 0.0
    ratio, slope = 1.0, 0.0
    while x < 7:
        ratio *= x / (x + count)
        slope += count / (x * (x + count))
        x += 1
    growth = math.log1p(count / x)
    value = (x - 0.5) * growth + count * (np.log(x + count) - 1) + (np.log(ratio) if ratio < 1 else 0.0)
    for sign, at in ((-1, x), (1, x + count)):
        small = 1 / at**2
        value += sign * (1 / 12 - small * (1 / 360 - small / 1260)) / at
        slope -= sign * (0.5 / at + small * (1 / 12 - small * (1 / 120 - small / 252)))
    return value, slope + growth


@_compiled
def _tags(given: Given, stock: _Stock, by: _Stock) -> float:
    """The yearly step's mean and spread, carried over each tag's time at large."""
    rows, values, width = given.tags, stock.values, given.classes[_MIDS, 1] - given.classes[_MIDS, 0]
    spread, rate = math.exp(2 * values[LOG_SPREAD]), math.exp(values[LOG_SPREAD_RATE])
    total = 0.0
    for sex in range(2):
        linf, k = math.exp(values[GROWTH + 2 * sex]), math.exp(values[GROWTH + 2 * sex + 1])
        yearly = math.exp(-2 * k)
        for row in range(len(rows)):
            if rows[row, 0] != sex:
                continue
            length, time, left = rows[row, 1], rows[row, 2], math.exp(-k * rows[row, 2])
            mean, positive, slope = _increment(linf, 1 - left, length, width)
            steps = (1 - left**2) / (1 - yearly)
            variance = spread * steps + rate * positive + given.tag_error**2
            error = rows[row, 3] - mean
            scaled = (TAG_FREEDOM - 2) * variance + error**2
            total += 0.5 * (TAG_FREEDOM * np.log(variance) - (TAG_FREEDOM + 1) * np.log(scaled))
            by_variance = 0.5 * (TAG_FREEDOM / variance - (TAG_FREEDOM + 1) * (TAG_FREEDOM - 2) / scaled)
            by_mean = (TAG_FREEDOM + 1) * error / scaled + by_variance * rate * slope
            steps_slope = 2 * (time * left**2 - steps * yearly) / (1 - yearly)
            by_k = by_mean * (linf - length) * left * time + by_variance * spread * steps_slope
            by.values[LOG_SPREAD] += by_variance * 2 * spread * steps
            by.values[LOG_SPREAD_RATE] += by_variance * rate * positive
            by.values[GROWTH + 2 * sex] += by_mean * (1 - left) * linf
            by.values[GROWTH + 2 * sex + 1] += by_k * k
    return total


@_compiled
def _add(factor: float, source: Floats, target: Floats) -> None:
    for at in range(len(source)):
        target[at] += factor * source[at]


@_compiled
def _dot(first: Floats, second: Floats) -> float:
    total = 0.0
    for at in range(len(first)):
        total += first[at] * second[at]
    return total


@_compiled
def _sum(values: Floats) -> float:
    total = 0.0
    for value in values:
        total += value
    return total


@_compiled
def _factor(matrix: Floats) -> None:
    """Into L and U, in place. The matrix is dominant, so it needs no pivoting; and its many zeros are skipped."""
    for pivot in range(len(matrix)):
        end = len(matrix)
        while not matrix[pivot, end - 1]:
            end -= 1
        for row in range(pivot + 1, len(matrix)):
            if matrix[row, pivot]:
                matrix[row, pivot] /= matrix[pivot, pivot]
                for column in range(pivot + 1, end):
                    matrix[row, column] -= matrix[row, pivot] * matrix[pivot, column]


@_compiled
def _solve(factors: Floats, x: Floats) -> None:
    for row in range(len(x)):
        x[row] -= _dot(factors[row, :row], x[:row])
    for row in range(len(x) - 1, -1, -1):
        x[row] = (x[row] - _dot(factors[row, row + 1 :], x[row + 1 :])) / factors[row, row]


@_compiled
def _solve_back(factors: Floats, x: Floats) -> None:
    """With the matrix transposed."""
    for row in range(len(x)):
        x[row] /= factors[row, row]
        _add(-x[row], factors[row, row + 1 :], x[row + 1 :])
    for row in range(len(x) - 1, -1, -1):
        _add(-x[row], factors[row, :row], x[:row])


@numba.cfunc(numba.types.int64(numba.types.uint64, _POINTER, _POINTER, _POINTER, _POINTER), cache=True)  # type: ignore[untyped-decorator]
def log_density(size: int, point: Any, gradient: Any, value: Any, packed: Any) -> int:
    """A positive answer tells nutpie that the point is impossible."""
    slopes = carray(gradient, size)
    value[0] = evaluate(carray(point, size), carray(packed, int(packed[0])), np.empty(size), slopes)
    return 0 if math.isfinite(value[0] + _sum(slopes)) else 1


@numba.cfunc(numba.types.int64(numba.types.uint64, numba.types.uint64, _POINTER, _POINTER, _POINTER), cache=True)  # type: ignore[untyped-decorator]
def expand(size: int, kept: int, point: Any, out: Any, packed: Any) -> int:
    """Keeps the point as it is."""
    for at in range(kept):
        out[at] = point[at]
    return 0
