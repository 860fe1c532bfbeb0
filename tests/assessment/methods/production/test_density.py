"""The density and its gradient are written by hand, so both are checked against what is not."""

import numpy as np
import pandas as pd
import pytest

from assessment.methods.assessing.series import prepare
from assessment.methods.production import density
from assessment.methods.production.inference import target_of
from assessment.methods.production.problem import Problem
from assessment.methods.production.scenarios import scenarios_of, with_defaults
from assessment.methods.production.settings import ProductionSettings

UNIFORM = {"r_prior": {"lower": 0.05, "upper": 1.5}, "k_prior": {"lower": 1000, "upper": 30_000}}
VARIANTS = {
    "default": {},
    "split": {"shape": "fox", "q_prior": "uniform", "splits": [{"year": 1972}], "depletion_bounds": [0.6, 0.7]},
    "quiet": {"process_error_from": 1971, "obs_variance_prior": None, "fixed_obs_sd": 0.2, "catch_cv": 0},
    "uniform": UNIFORM,
    "exact": {"process_error": False, "shape": "pella", "q_prior": "uniform"},
    "exact and uniform": {"process_error": False, **UNIFORM},
    "exact above its floor": {"process_error": False, "k_prior": {"lower": 20_000, "upper": 90_000}},
}


def target(tables, **values):
    data = prepare(tables)
    settings, _ = with_defaults(ProductionSettings.parse(values), data)
    return target_of(Problem(data, *scenarios_of(settings, data)))


def evaluate(target, point):
    gradient, natural = np.empty(target.dimensions), np.empty(target.kept - target.dimensions)
    return density.evaluate(point, target.data, gradient, natural), gradient, natural


@pytest.mark.parametrize("variant", VARIANTS)
def test_the_gradient_is_that_of_finite_differences(green_tables, rng, variant):
    own = target(green_tables, **VARIANTS[variant])
    for _ in range(3):
        point = own.start(rng) + rng.normal(0, 0.1, own.dimensions)
        steps = 1e-5 * np.eye(own.dimensions)
        expected = [(evaluate(own, point + step)[0] - evaluate(own, point - step)[0]) / 2e-5 for step in steps]
        assert evaluate(own, point)[1] == pytest.approx(expected, rel=1e-4, abs=1e-4)


@pytest.mark.parametrize("shape", ["schaefer", "fox"])
@pytest.mark.parametrize("closed", [[], [1977, 1978]])
def test_without_process_error_the_stock_nears_zero_and_never_reaches_it(green_tables, rng, shape, closed):
    catch = green_tables["catch"].assign(catch=lambda rows: rows["catch"].mask(rows["year"].isin(closed), 0))
    own = target(green_tables | {"catch": catch}, process_error=False, shape=shape)
    point = own.start(rng)
    point[1] = -18
    value, gradient, natural = evaluate(own, point)
    assert np.isfinite([value, *gradient]).all()
    assert natural[2:].min() < np.log(1e-4)


@pytest.mark.slow
def test_pymc_s_own_sampler_on_the_plain_model_agrees(fit, green_tables):
    second = green_tables["index"][5:].assign(series="other", value=lambda rows: rows["value"] ** 0.6)
    tables = green_tables | {"index": pd.concat([green_tables["index"], second])}
    settings = {"q_prior": "uniform", "obs_variance_prior": {"shape": 3, "scale": 0.1}, "peels": 0, **UNIFORM}
    ours, theirs = fit(tables, **settings), fit(tables, **settings, sampler="pymc", chains=2, tune=500)
    for name in ("msy", "k", "b_bmsy", "f_fmsy", "process_sd"):
        assert ours.estimates[name].value == pytest.approx(theirs.estimates[name].value, rel=0.05), name
    for name in ("q", "extra_obs_sd"):
        assert ours.frame("by_series")[name].tolist() == pytest.approx(
            theirs.frame("by_series")[name].tolist(), rel=0.08
        )
