import numpy as np
import pytest

from benchmarks.closing_date import SHAPES, trial
from reports.quota.forecast import forecast


def steady(until, rate=10):
    return [(day, rate * day) for day in range(1, until + 1)]


def test_a_steady_catch_reaches_the_target_when_arithmetic_says():
    found = forecast(steady(84), 1200, 184)
    assert found.median == pytest.approx(120, abs=1)
    assert 84 < found.earliest < found.median < found.latest < 140
    assert found.chance > 0.99


def test_a_falling_rate_is_carried_forward():
    """At the mean rate so far it would be day 121. The integral of the true rate gives day 140."""

    def caught(day):
        return 1000 * (1 - np.exp(-day / 150))

    found = forecast([(day, caught(day)) for day in range(1, 92)], caught(140), 184)
    assert found.median == pytest.approx(140, abs=4)


def test_a_target_out_of_reach_has_no_day():
    found = forecast(steady(120), 4000, 184)
    assert (found.earliest, found.median, found.latest) == (None, None, None)
    assert found.chance < 0.01


@pytest.mark.parametrize("points", [[], steady(1), steady(27), [(30, 300), (60, 600)], [(100, 900)]])
def test_fewer_than_three_periods_give_no_forecast(points):
    assert forecast(points, 1200, 184) is None


def test_a_total_that_was_corrected_downwards_is_passed_over():
    slipped = [(day, tonnes + 500 * (50 <= day < 65)) for day, tonnes in steady(84)]
    assert forecast(slipped, 1200, 184).median == pytest.approx(120, abs=2)


@pytest.mark.parametrize("shape", ["steady", "falling to a third"])
def test_the_range_holds_the_true_day_in_simulated_seasons(shape):
    rng = np.random.default_rng(3)
    held, errors, widths = np.array([trial(rng, SHAPES[shape], every=7) for _ in range(50)]).T
    assert held.mean() >= 0.82
    assert abs(np.median(errors)) <= 6
    assert np.median(widths) < 55
