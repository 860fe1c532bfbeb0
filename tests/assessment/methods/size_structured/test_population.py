"""Growth, reference points and projections, with the simulator's own biology as the parameters."""

from dataclasses import replace

import numpy as np
import pytest

from assessment.methods.size_structured import density
from assessment.methods.size_structured.future import Future
from assessment.methods.size_structured.model_settings import SizeLimits
from assessment.methods.size_structured.population import growth_matrix
from assessment.methods.size_structured.posterior import posterior_of
from assessment.methods.size_structured.problem import Problem
from assessment.simulator import biology
from assessment.simulator.population import GEAR_SHARES, project
from tests.assessment.methods.size_structured.stocks import TRUE_BIOLOGY, prepared, short_stock

pytestmark = pytest.mark.slow


def matrix(width):
    mids = np.arange(20, 240, width) + width / 2
    return mids, growth_matrix(mids, *(np.array(each) for each in (176.0, 0.28, 3.0, 1.0)))


def test_a_row_of_growth_has_the_mean_of_von_bertalanffy():
    mids, growth = matrix(5)

    assert growth.sum(axis=1) == pytest.approx(1)
    assert (growth @ mids - mids)[:-2] == pytest.approx((176 - mids[:-2]) * (1 - np.exp(-0.28)), abs=0.01)


def test_halving_the_classes_changes_little():
    def mean_weight(width):
        mids, growth = matrix(width)
        recruits = np.exp(-0.5 * ((mids - 45) / 8) ** 2)
        numbers = np.linalg.solve(np.eye(len(mids)) - np.exp(-0.5) * growth.T, recruits)
        return numbers @ mids**3 / numbers.sum()

    assert mean_weight(2.5) == pytest.approx(mean_weight(5), rel=0.005)


def true_stock(**changes):
    """One draw, with steady recruitment and an F of 0.3 in every year."""
    settings = TRUE_BIOLOGY | {"steepness": biology.STEEPNESS, "recruitment_sd": 0.01} | changes
    problem = Problem(*prepared(short_stock(), **settings)[:2])
    gears = problem.data.gears
    log_f = [np.log(0.3 * GEAR_SHARES[gears[int(gear)]]) for gear in problem.given.catches[:, 1]]
    values = np.concatenate([problem.given.priors[0], log_f])
    middles = [(l50, (l95 - l50) / np.log(19)) for l50, l95 in map(biology.SELECTIVITY.get, gears)]
    values[problem.places["selectivity"]] = np.log(middles).ravel()
    values[density.LOG_EARLIER_F] = 0
    posterior = posterior_of(problem, values[None], np.random.default_rng(1))
    return posterior, Future(replace(posterior, recruitment_sd=np.zeros(1)), problem.data, np.random.default_rng(1))


def test_fmsy_is_close_to_that_of_the_simulator_which_goes_by_age_and_month():
    fishing = {(2025, month, gear): share / 6 for month in range(5, 11) for gear, share in GEAR_SHARES.items()}
    (fmsy,) = 1 / project(np.random.default_rng(1), range(2025, 2026), fishing, 1, ()).by_year["f_fmsy"]

    assert true_stock()[0].fmsy[0] == pytest.approx(fmsy, rel=0.06)


def test_a_stock_at_bmsy_gives_the_msy_for_ever():
    """The projection is independent of the equilibrium's algebra and of its spline."""
    posterior, future = true_stock()
    numbers = posterior.equilibrium(posterior.fishing(posterior.mix * posterior.fmsy).killed)
    numbers *= posterior.bmsy / posterior.spawners(numbers)
    depletion = np.full_like(posterior.depletion, posterior.depletion_of(numbers)[0])
    at_msy = replace(future.posterior, numbers=numbers, depletion=depletion, f=posterior.fmsy[:, None])
    future = Future(at_msy, prepared(short_stock(), **TRUE_BIOLOGY)[0], np.random.default_rng(1))

    paths = future.paths(posterior.msy[0] * np.array([0.95, 1, 1.05]))

    assert future.stock_draws().next_catch_at_fmsy == pytest.approx(posterior.msy, rel=0.003)
    assert paths.b_bmsy[1] == pytest.approx(1, abs=0.02)
    assert not paths.is_overfishing[0].any()
    assert paths.is_overfishing[2].all()


def test_a_catch_that_the_stock_cannot_give_is_not_taken():
    posterior, future = true_stock()

    paths = future.paths([0, 5 * posterior.msy[0]])

    assert paths.b_bmsy[0, -1] * posterior.bmsy == pytest.approx(posterior.unfished_spawners, rel=0.03)
    assert paths.catch[1, -1] < 0.1 * posterior.msy
    assert (paths.b_bmsy >= 0).all()


def test_deaths_on_release_take_away_the_gain_of_a_size_limit():
    def gain(release_mortality):
        posterior, future = true_stock(release_mortality=release_mortality)
        return future.msy(SizeLimits(minimum_size=100))[0] / posterior.msy[0]

    assert gain(0) > 1 > gain(1)


def test_a_maximum_size_leaves_the_larger_lobsters_in_the_sea():
    posterior, future = true_stock()

    paths = future.paths([posterior.msy[0]], SizeLimits(maximum_size=50))

    assert (paths.catch < 0.05 * posterior.msy).all()
    assert paths.b_bmsy[0, -1] * posterior.bmsy > 0.85 * posterior.unfished_spawners
