"""Fits to stocks whose truth is known, and breaks the model's assumptions. `benchmarks/known_truth.py` has many."""

from types import SimpleNamespace

import numpy as np
import pytest

from assessment.methods.numerics.convergence import FOR_MEDIANS, has_converged
from assessment.methods.presenting.advising import PROBABLE
from assessment.methods.result import Estimate
from assessment.methods.size_structured import sources
from assessment.methods.size_structured.inference import infer
from assessment.simulator import biology
from assessment.simulator.sized import by_size
from tests.assessment.methods.results import holds
from tests.assessment.methods.size_structured.stocks import TRUE_BIOLOGY, pooled, prepared, short_stock, tags

pytestmark = pytest.mark.slow

WELL_KNOWN = TRUE_BIOLOGY | {"linf_uncertainty": 0.01, "k_uncertainty": 0.03, "m_uncertainty": 0.03}


def posterior_of(stock, tables=None, **changes):
    data, scenario, settings, _ = prepared(stock, tables, chains=2, draws=250, **changes)
    fit = infer(data, scenario, settings, FOR_MEDIANS)
    assert has_converged(fit.report, FOR_MEDIANS)
    return fit.posterior


@pytest.mark.parametrize("faults", [{"creep": 0.02}, {"seen_years": 20}])
def test_a_depleted_stock_is_found_though_its_index_creeps_or_its_records_start_late(faults):
    stock = by_size(np.random.default_rng(1), peak_f=0.4, **faults)

    posterior = posterior_of(stock, **WELL_KNOWN)

    assert stock.truth["b_bmsy"] < 0.6
    assert np.mean(posterior.b_bmsy[:, -1] < 1) > PROBABLE
    assert holds(Estimate.from_draws(posterior.msy), stock.truth["msy"])
    for name in ("b_bmsy", "f_fmsy", "biomass"):
        assert holds(Estimate.from_draws(getattr(posterior, name)[:, -1]), stock.truth[name])


def test_one_gear_no_sex_and_two_years_of_lengths_are_enough():
    stock = short_stock()
    tables = pooled(stock)

    posterior = posterior_of(stock, tables | {"lengths": tables["lengths"].query("year >= 2024")})

    assert holds(Estimate.from_draws(posterior.f_fmsy[:, -1]), stock.truth["f_fmsy"])


def test_tags_correct_a_wrong_curve_of_growth():
    slow = {sex: curve | {"k": 0.75 * curve["k"]} for sex, curve in TRUE_BIOLOGY["growth"].items()}

    posterior = posterior_of(short_stock(), {"tags": tags(200)}, growth=slow)

    yearly = (posterior.linf - 85) * -np.expm1(-posterior.k)
    assert np.median(yearly, axis=0) == pytest.approx((biology.LINF - 85) * -np.expm1(-biology.K), rel=0.08)


def test_the_lengths_of_a_lightly_fished_stock_conflict_with_the_index_of_a_depleted_one():
    heavy, light = (by_size(np.random.default_rng(1), peak_f=f) for f in (0.4, 0.1))

    def compared(lengths_of):
        data, scenario, _, _ = prepared(heavy, {"lengths": lengths_of.tables["lengths"]}, **WELL_KNOWN)
        fit = SimpleNamespace(scenario=scenario, posterior=SimpleNamespace(biomass=np.ones((2, 1))))
        return sources.compare(data, fit, seed=1)

    rows, check = compared(light)

    assert compared(heavy)[1].passed
    assert not check.passed
    assert "larger stock than the index" in check.message.en
    assert rows[0]["biomass"] < rows[2]["biomass"] < rows[1]["biomass"]
