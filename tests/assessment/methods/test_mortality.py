import numpy as np
import pandas as pd
import pytest

from assessment.simulator.studies import Females
from tests.assessment.methods.reading import failed, values

GROWTH = {"linf": 140, "k": 0.28}


@pytest.fixture(scope="module")
def catch():
    """The exact yearly catch of a million recruits at 50 mm, under an M of 0.3 and an F of 0.5."""
    edges = np.arange(50, 141, 2.0)
    alive = 1e6 * ((140 - edges) / 90) ** (0.8 / 0.28)
    return pd.DataFrame({"length_mid": edges[:-1] + 1, "count": -np.diff(alive) * 0.5 / 0.8})


@pytest.mark.parametrize("method", ["catch-curve", "mean-length-z"])
def test_lengths_give_the_true_rates(run, catch, method):
    rates = values(run(method, catch, **GROWTH, m=0.3), "z", "f", "exploitation_rate")
    assert rates == pytest.approx([0.8, 0.5, 0.5 / 0.8 * (1 - np.exp(-0.8))], rel=0.003)


def test_jones_gives_the_true_f_and_recruits(run, catch):
    result = run("length-cohort", catch, **GROWTH, m=0.3, terminal_f_z=0.5 / 0.8, open_from=110)
    assert result.frame("by_length")["f"].tolist() == pytest.approx([0.5] * 31, rel=0.005)
    assert values(result, "recruits") == pytest.approx(1e6, rel=0.002)
    assert "last_class" in failed(run("length-cohort", catch, **GROWTH, m=0.3)) - failed(result)


def test_the_points_start_after_the_peak_unless_the_scientist_says_otherwise(run, rng):
    sample = Females(linf_cv=0).catch(rng, 20_000)
    automatic = run("catch-curve", sample, linf=139.4, k=0.282)
    chosen = run("catch-curve", sample, linf=139.4, k=0.282, regression_lengths=[67.5, 122.5])
    assert values(automatic, "z") == pytest.approx(0.713, rel=0.06)
    assert automatic.settings["regression_lengths"][0] > 80
    assert (chosen.frame("points")["used"].sum(), "past_peak" in failed(chosen)) == (12, True)


def test_a_rising_limb_gives_no_z(run, rng):
    result = run("catch-curve", Females().catch(rng, 5000), **GROWTH, regression_lengths=[52.5, 72.5])
    assert "do not fall with age" in result.reason.en


def test_no_f_is_given_when_z_is_below_m(run, catch):
    result = run("catch-curve", catch, **GROWTH, m=1.2)
    assert ("f" in result.estimates, "above_m" in failed(result)) == (False, True)


def test_cohort_survival_gives_the_published_rates(run, published):
    result = run("cohort-survival", published("cpue_at_age", number_per_100_trap_days="number"), m=0.26)
    assert values(result, "z", "f", "exploitation_rate") == pytest.approx([0.94, 0.68, 0.44], abs=0.025)


def test_survival_follows_the_year_classes_where_the_catch_curve_cannot(run):
    """Each year class is 20% stronger than the one before, which steepens the catch curve by ln 1.2."""
    rows = [
        (year, age, 1.2 ** (year - age - 2000) * np.exp(-0.7 * age))
        for year in range(2000, 2004)
        for age in range(3, 9)
    ]
    table = pd.DataFrame(rows, columns=["year", "age", "number"])
    zs = [values(run(method, table), "z") for method in ("cohort-survival", "catch-curve-age")]
    assert zs == pytest.approx([0.7, 0.7 + np.log(1.2)])


def test_an_empty_age_is_left_out_and_a_year_of_two_ages_gets_no_z(run):
    table = {"year": [1] * 5 + [2] * 2, "age": [3, 4, 5, 6, 7, 3, 4], "number": [800, 400, 0, 100, 50, 90, 30]}
    assert [row["z"] for row in run("catch-curve-age", table).tables["by_year"]] == [pytest.approx(np.log(2)), None]
