from dataclasses import replace

import numpy as np
import pytest
from assessment.methods.production.limit import hockey_stick_catch, limits, precautionary_limit

from assessment.methods.assessing.projection import tables
from assessment.methods.production import curve, projection
from assessment.methods.production.posterior import Posterior
from assessment.methods.production.settings import ProductionSettings


def schaefer(msy, depletion, last_catch=0.0):
    """Draws with r = 0.4 and no process error, so that K = 10 MSY."""
    one = np.ones(len(msy))
    by_year = (np.reshape(each * one, (-1, 1)) for each in (depletion, last_catch, 1, 1))
    return Posterior(2 * one, 0.4 * one, 10 * np.array(msy, float), 0 * one, *by_year)


def future(posterior):
    return projection.Future(posterior, 2020, np.random.default_rng(0))


def test_each_step_by_hand():
    rule = precautionary_limit(schaefer(np.linspace(1000, 2000, 101), 0.25), percentile=30, buffer=0.25)
    assert rule.share == pytest.approx(4 * 0.25 * 0.75)
    assert rule.acceptable_catch == pytest.approx(0.75 * 1300)
    assert rule.limit == pytest.approx(0.75 * 1300 * 0.75)


def test_a_stock_above_bmsy_counts_its_whole_msy():
    assert precautionary_limit(schaefer([1000], 0.9), 30, 0.25).limit == pytest.approx(750)


def test_reproduces_the_share_in_oceana_2020():
    """A mean sustainable yield of 4,578 t from an MSY of 5,680 t, for a stock just under 18% of K."""
    m = curve.shape_of(ProductionSettings(shape="pella", bmsy_k=0.4))
    assert curve.share_of_msy(m, 0.18) == pytest.approx(4578 / 5680, abs=0.03)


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
    own = curve.shape_of(ProductionSettings(**settings))
    assert (own, curve.bmsy_k(own)) == pytest.approx((m, bmsy_k), abs=1e-3)
    assert curve.share_of_msy(own, bmsy_k) == pytest.approx(1)
    assert max(curve.share_of_msy(own, bmsy_k - 0.02), curve.share_of_msy(own, bmsy_k + 0.02)) < 1


def test_the_hockey_stick_by_hand():
    """Each last catch is that year's surplus, so the stock stays at 1.2, 0.4 and 0.28 of Bmsy."""
    depletion = np.array([0.6, 0.2, 0.14])
    ahead = future(schaefer([1000] * 3, depletion, 4000 * depletion * (1 - depletion)))
    assert hockey_stick_catch(ahead) == pytest.approx([0.2 * 6000, 0.2 * 0.8 * 2000, 0])
    assert limits(ahead, ProductionSettings()).by_rule["hockey_stick"] == pytest.approx(0.7 * 320)


def test_a_projection_takes_the_last_catch_first_and_then_the_limit():
    rows = list(future(schaefer([1000], 0.5, last_catch=3000)).under(500))
    assert [row["year"] for row in rows[:2]] == [2021, 2022]
    assert [row["b_bmsy"] for row in rows[:2]] == pytest.approx([0.3 / 0.5, (0.3 + 0.4 * 0.3 * 0.7 - 0.05) / 0.5])


def test_process_error_is_carried_forward():
    """At Bmsy, and fished at the MSY, a stock is as likely to be above it next year as below."""
    rows = list(future(replace(schaefer([1000] * 20_000, 0.5, 1000), process_sd=np.full(20_000, 0.1))).under(1000))
    assert rows[0]["p_above_bmsy"] == pytest.approx(0.5, abs=0.01)
    assert rows[0]["p_critical"] == 0 < rows[9]["p_critical"]


def test_the_year_of_rebuilding_is_the_first_of_those_that_last():
    """From 0.2 of K with no catch: 0.264, 0.342, 0.432, 0.530. From 0.6, a catch of 1.5 MSY does not last."""

    def options(depletion):
        found = tables(future(schaefer([1000], depletion)), [0, 1500], {}, ProductionSettings())
        return [(row["rebuilt_in"], row["p_critical"]) for row in found["catch_options"]]

    assert (options(0.2), options(0.6)[0], options(0.6)[1][0]) == ([(2024, 0), (None, 1)], (2021, 0), None)
