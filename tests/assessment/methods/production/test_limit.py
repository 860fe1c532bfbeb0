import numpy as np
import pytest

from assessment.methods.production.curve import Curve
from assessment.methods.production.limit import precautionary_limit, project
from assessment.methods.production.posterior import Posterior
from assessment.methods.production.settings import ProductionSettings


def schaefer(msy, depletion, last_catch=0.0):
    """Draws with r = 0.4 and no process error, so that K = 10 MSY."""
    one = np.ones((len(msy), 1))
    return Posterior(
        Curve(2), 0.4 * one[:, 0], 10 * np.array(msy), 0 * one[:, 0], depletion * one, last_catch * one, one, one
    )


def test_each_step_by_hand():
    rule = precautionary_limit(schaefer(np.linspace(1000, 2000, 101), 0.25), percentile=30, buffer=0.25)
    assert rule.share == pytest.approx(4 * 0.25 * 0.75)
    assert rule.acceptable_catch == pytest.approx(0.75 * 1300)
    assert rule.limit == pytest.approx(0.75 * 1300 * 0.75)


def test_a_stock_above_bmsy_counts_its_whole_msy():
    assert precautionary_limit(schaefer([1000], 0.9), 30, 0.25).limit == pytest.approx(750)


def test_reproduces_the_share_in_oceana_2020():
    """A mean sustainable yield of 4,578 t from an MSY of 5,680 t, for a stock just under 18% of K."""
    curve = Curve.of(ProductionSettings(shape="pella", bmsy_k=0.4))
    assert curve.share_of_msy(0.18) == pytest.approx(4578 / 5680, abs=0.03)


@pytest.mark.parametrize(
    ("settings", "m", "bmsy_k"),
    [
        ({}, 2, 0.5),
        ({"shape": "fox"}, 1, 1 / np.e),
        ({"shape": "pella", "bmsy_k": 0.4}, 1.188, 0.4),
        ({"shape": "pella", "bmsy_k": 0.25}, 0.5, 0.25),
    ],
)
def test_each_curve_peaks_at_its_bmsy(settings, m, bmsy_k):
    curve = Curve.of(ProductionSettings(**settings))
    assert (curve.m, curve.bmsy_k) == pytest.approx((m, bmsy_k), abs=1e-3)
    assert curve.share_of_msy(bmsy_k) == pytest.approx(1)
    assert max(curve.share_of_msy(bmsy_k - 0.02), curve.share_of_msy(bmsy_k + 0.02)) < 1


def test_a_projection_takes_the_last_catch_first_and_then_the_limit():
    rows = project(schaefer([1000], 0.5, last_catch=3000), 2020, 500, np.random.default_rng(0))
    assert [row["year"] for row in rows[:2]] == [2021, 2022]
    assert [row["b_bmsy"] for row in rows[:2]] == pytest.approx([0.3 / 0.5, (0.3 + 0.4 * 0.3 * 0.7 - 0.05) / 0.5])
    assert (rows[0]["p_above_bmsy"], rows[-1]["p_above_bmsy"]) == (0, 1)


def test_a_catch_above_the_surplus_collapses_the_stock():
    last = project(schaefer([1000], 0.3), 2020, 1500, np.random.default_rng(0))[-1]
    assert (last["p_critical"], last["p_below_fmsy"]) == (1, 0)
