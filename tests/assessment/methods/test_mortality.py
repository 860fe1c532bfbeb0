import numpy as np
import pandas as pd
import pytest

from assessment.methods import METHODS
from assessment.simulator.studies import Females
from sampling.language import Text
from tests.assessment.methods.results import failed, values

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


@pytest.mark.parametrize("terminal", [0.5 / 0.8, None])
def test_jones_gives_the_true_f_and_recruits(run, catch, terminal):
    result = run("length-cohort", catch, **GROWTH, m=0.3, terminal_f_z=terminal, open_from=110)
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


def test_an_age_missing_from_one_year_takes_its_year_class_out_of_both(run):
    rows = [(year, age, 1000 * 0.5**age) for year in (2000, 2001) for age in range(3, 9) if (year, age) != (2001, 4)]
    result = run("cohort-survival", pd.DataFrame(rows, columns=["year", "age", "number"]))
    assert values(result, "z") == pytest.approx(np.log(2))


def test_three_scattered_points_put_z_in_doubt(run):
    result = run("catch-curve-age", {"age": [3, 4, 5], "number": [900, 300, 200]})
    assert failed(result) == {"precision"}
    assert METHODS["catch-curve-age"].summarise(result, Text.of("")).reading.en.endswith("in doubt.")


def test_a_year_whose_gear_takes_larger_animals_gets_no_z_from_the_others_l_prime(run, rng):
    years = [Females().catch(rng, 20_000).assign(year=1), Females(selection=(100, 108)).catch(rng, 1000).assign(year=2)]
    rows = run("mean-length-z", pd.concat(years), **GROWTH).tables["by_year"]
    assert [row["z"] is None for row in rows] == [False, True]


class TestJones:
    def test_the_open_class_is_no_part_of_the_mean_f_even_when_it_is_the_fullest(self, run, catch):
        result = run("length-cohort", catch, **GROWTH, m=0.3, terminal_f_z=0.2, open_from=100)
        classes = result.frame("by_length")
        assert classes["count"].idxmax() == len(classes) - 1
        assert values(result, "f") > 3 * classes["f"].iloc[-1]
        assert "terminal" in failed(result) - failed(
            run("length-cohort", catch, **GROWTH, m=0.3, terminal_f_z=0.5, open_from=120)
        )

    def test_a_peak_inside_the_open_class_gives_no_f(self, run, rng):
        assert "open one" in run("length-cohort", Females().catch(rng, 5000), **GROWTH, m=0.3, open_from=70).reason.en

    def test_the_catch_may_be_in_millions(self, run, catch):
        results = [run("length-cohort", each, **GROWTH, m=0.3) for each in (catch, catch / [1, 1e6])]
        assert values(results[0], "f") == pytest.approx(values(results[1], "f"))
