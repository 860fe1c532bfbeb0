"""The size-structured model stated plainly in PyMC, as a check on `density`."""

from typing import Any

import numpy as np

from assessment.methods.numerics.plain import pm, pt, scan
from assessment.methods.size_structured import density
from assessment.methods.size_structured.coordinates import Coordinates
from assessment.methods.size_structured.density import FEMALES, MALES, Given
from assessment.methods.size_structured.problem import Problem


def build(problem: Problem) -> Any:
    """Its variable `values` has the parameters in the order of `density`."""
    given, places = problem.given, problem.places
    mean, sd = given.priors
    coordinates = Coordinates.at_mode(given)
    likely = coordinates.values(np.zeros((1, coordinates.dimensions)))[0]
    with pm.Model() as model:
        standard = pm.Normal("standard", shape=len(mean), initval=np.eye(len(mean))[0] * (likely[0] - mean[0]) / sd[0])
        log_f = pm.Flat("log_f", shape=len(given.catches), initval=likely[places["f"]])
        scaled = pt.set_subtensor(standard[density.CREEP], _skewed(standard[density.CREEP]))
        values = mean + sd * scaled
        values = pt.set_subtensor(values[places["deviations"]], _persistence(given) @ values[places["deviations"]])
        values = pm.Deterministic("values", pt.concatenate([values, log_f]))

        mids, _, legal, dome = given.classes
        selectivity = pt.exp(values[places["selectivity"], None])
        selected = dome * pt.sigmoid((mids - selectivity[0::2]) / selectivity[1::2])
        kept = legal + (1 - legal) * pt.sigmoid(values[density.UNDERSIZED_KEPT])
        killed = _f(given, values, log_f) @ (selected * (kept + (1 - kept) * given.release_mortality))
        z = killed + pt.exp(values[density.LOG_M]) * given.season
        # By year, sex and class: the mean numbers during the season.
        present = _numbers(given, values, values[places["deviations"]], killed) * ((1 - pt.exp(-z)) / z)[:, None]
        available = (present * given.weight).sum(axis=1) @ (selected * kept).T

        _catches(given, values, log_f, available)
        _indices(given, values, pt.exp(values[places["index_sd"]]), available)
        _lengths(given, values, present, selected if given.lengths_before_release else selected * kept)
        _tags(given, values)
    return model


def _skewed(z: Any) -> Any:
    skew = density.CREEP_SKEW
    return (pt.exp(skew * z - skew**2 / 2) - 1) / np.sqrt(np.expm1(skew**2))


def _persistence(given: Given) -> Any:
    """Takes independent deviations to those of a first-order autoregression."""
    years = np.arange(given.years - 1)
    return np.linalg.cholesky(given.recruitment_autocorrelation ** np.abs(years[:, None] - years))


def _f(given: Given, values: Any, log_f: Any) -> Any:
    years, gears = given.catches[:, :2].astype(int).T
    f = pt.set_subtensor(pt.zeros((given.years, given.gears))[years, gears], pt.exp(log_f))
    is_earlier = np.arange(given.years)[:, None] < given.lead
    return pt.where(is_earlier, f[given.lead] * pt.exp(values[density.LOG_EARLIER_F]), f)


def _curves(values: Any) -> tuple[Any, Any]:
    """L∞ and K, by sex."""
    growth = pt.exp(values[density.GROWTH : density.SELECTIVITY])
    return growth[0::2], growth[1::2]


def _spread(given: Given, values: Any, increment: Any, steps: Any = 1) -> Any:
    """The variance of an increment."""
    width = given.classes[0, 1] - given.classes[0, 0]
    positive = (increment + pt.sqrt(increment**2 + width**2)) / 2
    return steps * pt.exp(2 * values[density.LOG_SPREAD]) + pt.exp(values[density.LOG_SPREAD_RATE]) * positive


def _growth(given: Given, values: Any) -> Any:
    mids, (linf, k) = given.classes[0], _curves(values)
    width = mids[1] - mids[0]
    increment = (linf[:, None] - mids) * (1 - pt.exp(-k[:, None]))
    sd = pt.sqrt(_spread(given, values, increment) + (density.LEAST_SPREAD * width) ** 2)
    below = pt.erfc(((mids + increment)[..., None] - (mids[:-1] + width / 2)) / sd[..., None] / np.sqrt(2)) / 2
    ends = np.ones((2, len(mids), 1))
    return pt.concatenate([below, ends], axis=-1) - pt.concatenate([0 * ends, below], axis=-1)


def _recruitment(h: Any, depletion: Any) -> Any:
    return 4 * h * depletion / (1 - h + (5 * h - 1) * depletion)


def _numbers(given: Given, values: Any, deviations: Any, killed: Any) -> Any:
    growth, spawners, size = _growth(given, values), given.classes[1], given.classes.shape[1]
    m, h = pt.exp(values[density.LOG_M]), 0.2 + 0.8 * pt.sigmoid(values[density.STEEPNESS])

    def per_recruit(sex: int, z: Any) -> Any:
        return pt.linalg.solve(np.eye(size) - growth[sex].T * pt.exp(-z), given.recruits[sex])

    def step(survival: Any, luck: Any, numbers: Any, depletions: Any, growth: Any, h: Any, unfished: Any) -> list[Any]:
        """`depletions` has those of the last `lag` years, the earliest first."""
        grown = pt.stack([(numbers[sex] * survival) @ growth[sex] for sex in (MALES, FEMALES)])
        following = grown + luck * _recruitment(h, depletions[0]) * given.recruits
        return [following, pt.concatenate([depletions[1:], [following[FEMALES] @ spawners / unfished]])]

    unfished, earlier_f = per_recruit(FEMALES, m) @ spawners, killed[0] if given.lead else 0
    earlier = pt.stack([per_recruit(sex, m + earlier_f) for sex in (MALES, FEMALES)])
    first = earlier * _recruitment(h, earlier[FEMALES] @ spawners / unfished)
    later, _ = scan(
        step,
        sequences=[pt.exp(-m - killed[:-1]), pt.exp(deviations - given.recruitment_sd**2 / 2)],
        outputs_info=[first, pt.ones(given.lag) * (first[FEMALES] @ spawners / unfished)],
        non_sequences=[growth, h, unfished],
        return_updates=False,
    )
    return pt.concatenate([first[None], later])


def _catches(given: Given, values: Any, log_f: Any, available: Any) -> None:
    (years, gears), log_catch, shares = given.catches[:, :2].astype(int).T, *given.catches[:, 2:].T
    expected = values[density.LOG_R0] + log_f + pt.log(available[years, gears])
    pm.Normal("catch", expected, given.catch_sd, observed=log_catch)
    pm.Potential("bound", -0.5 * (pt.maximum(log_f - np.log(density.LARGEST_F), 0) / density.BOUND_SD) ** 2)
    departure = shares @ log_f - given.usual_log_f
    pm.Potential("usual_f", -0.5 * (departure / pt.where(departure < 0, *density.USUAL_F_SDS)) ** 2)


def _indices(given: Given, values: Any, extra_sd: Any, available: Any) -> None:
    """Each series' log q has a flat prior, and is integrated out."""
    (series, years, gears), log_value, known_variance = given.indices[:, :3].astype(int).T, *given.indices[:, 3:].T
    log_q = log_value - pt.log(available[years, gears]) - values[density.CREEP] * years
    variance, members = known_variance + extra_sd[series] ** 2, np.eye(given.series)[:, series]
    precision = members @ (1 / variance)
    likeliest = members @ (log_q / variance) / precision
    pm.Potential("index", pm.logp(pm.Normal.dist(likeliest[series], pt.sqrt(variance)), log_q))
    pm.Potential("q", -0.5 * pt.log(precision))


def _lengths(given: Given, values: Any, present: Any, seen: Any) -> None:
    """PyMC's Dirichlet-multinomial takes only whole counts."""
    (years, gears, sexes), sizes = given.samples[:, :3].astype(int).T, given.samples[:, 3]
    has_sex = np.column_stack([sexes != FEMALES, sexes != MALES])
    caught = (present[years] * has_sex[..., None]).sum(axis=1) * seen[gears]
    shares = caught / caught.sum(axis=1, keepdims=True) + density.LEAST_SHARE
    concentration = pt.exp(values[density.LOG_THETA]) * sizes
    alpha = concentration[:, None] * shares / shares.sum(axis=1, keepdims=True)
    by_class = pt.gammaln(alpha + sizes[:, None] * given.samples[:, 4:]) - pt.gammaln(alpha)
    pm.Potential("lengths", by_class.sum(axis=1) + pt.gammaln(concentration) - pt.gammaln(concentration + sizes))


def _tags(given: Given, values: Any) -> None:
    if not len(given.tags):
        return
    sexes, lengths, times, increments = given.tags.T
    linf, k = (each[sexes.astype(int)] for each in _curves(values))
    mean = (linf - lengths) * (1 - pt.exp(-k * times))
    variance = _spread(given, values, mean, pt.expm1(-2 * k * times) / pt.expm1(-2 * k)) + given.tag_error**2
    freedom = density.TAG_FREEDOM
    pm.StudentT("tags", freedom, mu=mean, sigma=pt.sqrt(variance * (freedom - 2) / freedom), observed=increments)
