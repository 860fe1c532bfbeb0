"""The state-space production model as a PyMC graph.

    P[t+1] = (P[t] + surplus(P[t]) - C[t]/K) · exp(process error)
    index[i,t] = q[i] · K · P[t] · exp(observation error)

Priors, bounds and soft penalties follow JABBA 2.3.5. Three choices make it fast:

- Log depletion is the sampled variable, so the dynamics are one vector expression and need no scan.
- The data fix q·K far better than q, so log(q·K) is sampled.
- Every number enters as data, and years are padded, so one compiled graph serves any stock of about that size.

Catch is in units of its mean and each index in units of its geometric mean, so the user's units never matter.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from assessment.methods.bayesian import pm, pt
from assessment.methods.production.curve import LOWEST_DEPLETION, surplus

#: The process error of the years before `process_error_from`.
QUIET_PROCESS_SD = 0.01
LARGEST_PROCESS_SD = 0.2
_LARGEST_OBS_SD = 1.0
_PENALTY = 500


@dataclass(frozen=True)
class Size:
    """All that a compiled graph depends on."""

    years: int
    series: int
    catch_error: bool


# Each of the three groups below enters the graph as one array, since compiling slows with every separate input.
# Switches and masks are 1 or 0.


class Constants(NamedTuple):
    m: Any
    log_r_mean: Any
    log_r_sd: Any
    log_k_mean: Any
    log_k_sd: Any
    log_start_mean: Any
    log_start_sd: Any
    process_shape: Any
    process_scale: Any
    obs_shape: Any
    obs_scale: Any
    extra_obs_error: Any
    uniform_q: Any
    catch_cv: Any
    log_lowest: Any
    log_highest: Any


class ByYear(NamedTuple):
    catch: Any
    real: Any
    noisy: Any


class ByIndex(NamedTuple):
    log_value: Any
    known_variance: Any
    observed: Any


def build(size: Size) -> Any:
    with pm.Model(check_bounds=False) as model:
        given = Constants(*_data("constants", len(Constants._fields)))
        year = ByYear(*_data("by_year", len(ByYear._fields), size.years))
        index = ByIndex(*_data("by_index", len(ByIndex._fields), size.series, size.years))

        log_r = pm.Normal("log_r", given.log_r_mean, given.log_r_sd)
        log_k = pm.Normal("log_k", given.log_k_mean, given.log_k_sd)
        log_process_variance = pm.Flat("log_process_variance")
        log_obs_variance = pm.Flat("log_obs_variance", shape=size.series)
        log_qk = pm.Flat("log_qk", shape=size.series)
        log_p = pm.Flat("log_p", shape=size.years)
        catch = year.catch
        if size.catch_error:
            catch = catch * pt.exp(given.catch_cv * pm.Normal("catch_error", shape=size.years))

        pm.Potential(
            "priors",
            _log_inverse_gamma(log_process_variance, given.process_shape, given.process_scale)
            + _log_inverse_gamma(log_obs_variance, given.obs_shape, given.obs_scale).sum()
            # Flat in q rather than in log q: the Jacobian, log q.
            + given.uniform_q * (log_qk - log_k).sum(),
        )

        left = pt.exp(log_p) + surplus(pt.exp(log_r), given.m, log_p) - catch * pt.exp(-log_k)
        expected = pt.concatenate([[given.log_start_mean], pt.log(pt.maximum(left[:-1], LOWEST_DEPLETION))])
        variance = year.noisy * pt.exp(log_process_variance) + (1 - year.noisy) * QUIET_PROCESS_SD**2
        # The prior of the initial depletion and the first year's process error are both normal, so they add.
        variance = variance + given.log_start_sd**2 * (np.arange(size.years) == 0)
        # A padding year is a standard normal that touches nothing else.
        pm.Potential("process", _log_normal(log_p - year.real * expected, year.real * variance + 1 - year.real).sum())

        obs_variance = index.known_variance + given.extra_obs_error * pt.exp(log_obs_variance)[:, None]
        misfit = index.log_value - log_qk[:, None] - log_p
        pm.Potential("index", (index.observed * _log_normal(misfit, obs_variance)).sum())

        pm.Potential(
            "bounds",
            (year.real * (_penalty(log_p - given.log_highest) + _penalty(given.log_lowest - log_p))).sum()
            + _penalty(log_process_variance / 2 - np.log(LARGEST_PROCESS_SD))
            + _penalty(log_obs_variance / 2 - np.log(_LARGEST_OBS_SD)).sum(),
        )
    return model


def _data(name: str, *shape: int) -> list[Any]:
    array = pm.Data(name, np.ones(shape), shape=shape)
    return [array[row] for row in range(shape[0])]


def _log_normal(deviation: Any, variance: Any) -> Any:
    return -0.5 * (deviation**2 / variance + pt.log(variance))


def _log_inverse_gamma(log_variance: Any, shape: Any, scale: Any) -> Any:
    """The log density, up to a constant, of the log of an inverse-gamma variable."""
    return -shape * log_variance - scale * pt.exp(-log_variance)


def _penalty(excess: Any) -> Any:
    return -_PENALTY * pt.maximum(excess, 0) ** 2
