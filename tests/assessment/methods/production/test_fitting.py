"""The fitted model against answers found without it."""

from unittest.mock import Mock

import numpy as np
import pandas as pd
import pytest
from numba.core import event

from assessment.methods.numerics import bayesian
from assessment.methods.production import inference
from sampling.tables import BadInput
from tests.assessment.methods.results import failed


def quantiles(values, weights):
    order = np.argsort(values)
    return np.interp([0.025, 0.5, 0.975], np.cumsum(weights[order]) / weights.sum(), values[order])


@pytest.mark.parametrize("process_error", [True, False])
@pytest.mark.parametrize(("shape", "q_prior"), [("schaefer", "log_uniform"), ("fox", "uniform")])
def test_agrees_with_importance_sampling_of_the_model_run_forward(fit, green_tables, shape, q_prior, process_error):
    """Stocks drawn from the priors and stepped through the years, weighted by how well they fit the index."""
    rng, count, sd = np.random.default_rng(0), 600_000, 0.3
    catch, log_index = green_tables["catch"]["catch"].to_numpy(), np.log(green_tables["index"]["value"].to_numpy())
    r, k = rng.lognormal(np.log(0.4), 0.4, count), rng.lognormal(np.log(5000), 0.4, count)
    sigma = np.sqrt(0.01 / rng.gamma(4, size=count)) * process_error
    biomass = [k * rng.lognormal(np.log(0.8), 0.2, count) * rng.lognormal(0, sigma)]
    for reported in catch[:-1]:
        b = biomass[-1]
        growth = r * b * (1 - b / k) if shape == "schaefer" else r * b * np.log(k / b)
        left = np.maximum(b + growth - reported * rng.lognormal(0, 0.2, count), 0.001 * k)
        biomass.append(left * rng.lognormal(0, sigma))
    log_q = log_index[:, None] - np.log(biomass)
    # q is integrated out, which leaves the scatter of each year's log q about their mean.
    weights = np.exp(-len(catch) * log_q.var(axis=0) / (2 * sd**2))
    if q_prior == "uniform":
        weights *= np.exp(log_q.mean(axis=0))
    msy, bmsy = (r * k / 4, k / 2) if shape == "schaefer" else (r * k / np.e, k / np.e)

    result = fit(
        green_tables,
        shape=shape,
        q_prior=q_prior,
        process_error=process_error,
        peels=0,
        r_prior={"median": 0.4, "sd_log": 0.4},
        k_prior={"median": 5000, "sd_log": 0.4},
        initial_depletion_prior={"median": 0.8, "sd_log": 0.2},
        obs_variance_prior=None,
        fixed_obs_sd=sd,
        catch_cv=0.2,
        depletion_bounds=[1e-4, 10],
        draws=3000,
    )

    for name, values in {"msy": msy, "k": k, "r": r, "b_bmsy": biomass[-1] / bmsy}.items():
        lower, median, upper = quantiles(values, weights)
        estimate = result.estimates[name]
        assert estimate.value == pytest.approx(median, rel=0.025), name
        assert (estimate.lower, estimate.upper) == pytest.approx((lower, upper), rel=0.07), name


def test_years_after_the_index_are_as_well_simulated_as_sampled(fit, green_tables, green_settings, monkeypatch):
    tables = green_tables | {"index": green_tables["index"][:-2]}
    settings = green_settings | {"depletion_bounds": [0.2, 1.3], "catch_cv": 0.1}
    simulated = fit(tables, **settings)
    monkeypatch.setattr(inference, "_LEAST_KEPT", np.inf)
    sampled = fit(tables, **settings)
    assert simulated.estimates["k"] != sampled.estimates["k"]
    for name in ("msy", "k", "b_bmsy", "f_fmsy"):
        assert simulated.estimates[name].value == pytest.approx(sampled.estimates[name].value, rel=0.04), name


def test_andrade_s_model_agrees_with_a_grid_over_r_and_k_on_which_many_stocks_hit_zero(fit, green_tables):
    catch, log_index = green_tables["catch"]["catch"].to_numpy(), np.log(green_tables["index"]["value"].to_numpy())
    r, k = (each.ravel() for each in np.meshgrid(np.linspace(0.0005, 1.9995, 1000), np.linspace(1000, 9000, 1500)))
    biomass = [k]
    for taken in catch[:-1]:
        biomass.append(np.maximum(biomass[-1] * (1 + r * (1 - biomass[-1] / k)) - taken, 0))
    is_alive = biomass[-1] > 0
    assert is_alive.mean() < 0.9
    r, k, biomass = r[is_alive], k[is_alive], np.array(biomass)[:, is_alive]
    # With q and an inverse-gamma(2, 0.05) variance integrated out.
    weights = (0.05 + len(catch) * (log_index[:, None] - np.log(biomass)).var(axis=0) / 2) ** -(
        2 + (len(catch) - 1) / 2
    )

    result = fit(
        green_tables,
        preset="andrade-2015",
        scenarios=[{"name": "Schaefer"}],
        k_prior={"lower": 1000, "upper": 9000},
        obs_variance_prior={"shape": 2, "scale": 0.05},
        depletion_bounds=[1e-6, 10],
        peels=0,
        draws=4000,
    )

    assert result.sampler.attempts == 1
    for name, values in {"msy": r * k / 4, "k": k, "b_bmsy": 2 * biomass[-1] / k}.items():
        estimate = result.estimates[name]
        assert (estimate.lower, estimate.value, estimate.upper) == pytest.approx(
            quantiles(values, weights), rel=0.06
        ), name


def test_recovers_a_simulated_pella_tomlinson_stock_from_two_indices_with_gaps(fit):
    rng, r, k, m = np.random.default_rng(3), 0.45, 20_000, 1.188
    harvest = np.concatenate([np.linspace(0.02, 0.65, 18), np.linspace(0.6, 0.2, 12)])
    biomass = [k]
    for rate in harvest[:-1]:
        b = biomass[-1]
        biomass.append((b + r / (m - 1) * b * (1 - (b / k) ** (m - 1)) - rate * b) * rng.lognormal(0, 0.04))
    years, biomass = np.arange(1990, 2020), np.array(biomass)
    index = pd.concat(
        pd.DataFrame({"year": years, "series": name, "value": q * biomass * rng.lognormal(0, sd, 30)}).iloc[rows]
        for name, q, sd, rows in [("traps", 2e-5, 0.08, np.r_[0:9, 12:22]), ("divers", 3.0, 0.25, np.r_[10:30])]
    )

    result = fit(
        {"catch": pd.DataFrame({"year": years, "catch": harvest * biomass}), "index": index}, shape="pella", peels=0
    )

    truth = {"msy": r / m * 0.4 * k, "k": k, "r": r, "b_bmsy": biomass[-1] / (0.4 * k), "f_fmsy": 0.2 / (r / m)}
    for name, value in truth.items():
        assert result.estimates[name].lower < value < result.estimates[name].upper, name
    assert result.estimates["msy"].value == pytest.approx(truth["msy"], rel=0.08)
    series = result.frame("by_series").set_index("series")
    assert series["q"]["divers"] / series["q"]["traps"] == pytest.approx(3.0 / 2e-5, rel=0.15)
    assert series["extra_obs_sd"]["divers"] > 2 * series["extra_obs_sd"]["traps"]


def test_the_demo_stock_agrees_with_jabba(green_result):
    assert green_result.estimates["b_bmsy"].value == pytest.approx(0.75, abs=0.03)
    assert green_result.estimates["catch_limit"].value == pytest.approx(345, rel=0.04)


def test_units_never_matter_with_the_defaults(fit, green_tables):
    catch, index = green_tables["catch"], green_tables["index"]
    tonnes = fit(green_tables, peels=0)
    grams = fit(
        {"catch": catch.assign(catch=catch["catch"] * 1e6), "index": index.assign(value=index["value"] / 1e4)}, peels=0
    )
    assert grams.estimates["catch_limit"].value / 1e6 == pytest.approx(tonnes.estimates["catch_limit"].value, rel=0.03)
    assert grams.estimates["b_bmsy"].value == pytest.approx(tonnes.estimates["b_bmsy"].value, rel=0.03)


def test_the_same_seed_gives_the_same_result_in_any_row_order_and_on_one_thread(
    fit, green_tables, green_settings, green_result, monkeypatch
):
    monkeypatch.setenv("MANZUA_FIT_THREADS", "1")
    monkeypatch.setattr(bayesian.nutpie, "sample", sample := Mock(wraps=bayesian.nutpie.sample))
    again = fit({name: table[::-1] for name, table in green_tables.items()}, **green_settings)
    assert (again.estimates, sample.call_args.kwargs["cores"]) == (green_result.estimates, 1)


@pytest.mark.parametrize("threads", ["0", "two"])
def test_a_number_of_threads_that_is_none_is_refused(fit, green_tables, monkeypatch, threads):
    monkeypatch.setenv("MANZUA_FIT_THREADS", threads)
    with pytest.raises(BadInput, match="MANZUA_FIT_THREADS"):
        fit(green_tables)


def test_one_more_year_a_peel_and_another_shape_compile_nothing(fit, green_tables, green_settings, green_result):
    longer = pd.concat([green_tables["catch"], pd.DataFrame({"year": [1980], "catch": [0.0]})])
    with event.install_recorder("numba:compile") as recorder:
        result = fit(green_tables | {"catch": longer}, **green_settings | {"shape": "fox", "peels": 1})
    assert not recorder.buffer
    assert result.estimates["f_fmsy"].value == 0
    assert "last index value is from 1979" in str(result.notes[0])


def test_a_short_first_try_is_followed_by_a_longer_one(fit, green_tables, green_settings):
    result = fit(green_tables, **green_settings, chains=2, draws=300)
    assert (result.sampler.attempts, result.sampler.draws) == (2, 2 * 4 * 300)
    assert result.estimates


def test_chains_that_do_not_converge_give_no_number(fit, green_tables, green_settings):
    result = fit(green_tables, **green_settings, draws=10, tune=50)
    assert (result.status, result.estimates, result.tables) == ("not_estimable", {}, {})
    assert "did not converge" in str(result.reason)


def test_an_index_that_says_nothing_is_flagged(fit, green_tables, green_settings):
    vague = {"fixed_obs_sd": 2, "obs_variance_prior": None, "q_prior": "log_uniform"}
    result = fit(green_tables, **green_settings | vague | {"k_prior": {"median": 1e5, "sd_log": 0.5}})
    assert "information" in [check.name for check in result.failed_checks]


def test_a_prior_of_k_in_the_wrong_unit_never_passes(fit, green_tables, green_settings):
    in_kg = green_tables["catch"].assign(catch=green_tables["catch"]["catch"] * 1000)
    assert failed(fit(green_tables | {"catch": in_kg}, **green_settings)) - {"peels", "hindcast"}


def test_an_index_needs_some_error(fit, green_tables):
    with pytest.raises(BadInput, match="taken as exact"):
        fit(green_tables, obs_variance_prior=None)


def test_a_slip_in_the_last_catch_is_named_by_year(fit, green_tables, green_settings):
    catch = green_tables["catch"].copy()
    catch.loc[catch["year"] == 1979, "catch"] *= 10
    first = fit(green_tables | {"catch": catch}, **green_settings).failed_checks[0]
    assert (first.name, "in 1979" in first.message.en) == ("harvest", True)


def test_a_uniform_prior_that_holds_k_down_is_flagged(fit, green_tables):
    assert "prior_bounds" in failed(fit(green_tables, k_prior={"lower": 1000, "upper": 3000}, peels=0))
