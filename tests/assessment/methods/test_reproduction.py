import numpy as np
import pandas as pd
import pytest
from scipy import optimize, stats
from statsmodels.stats.multicomp import pairwise_tukeyhsd

from assessment.methods.presenting.months import months_in, written_months
from tests.assessment.methods.results import failed, values


def test_the_sex_ratio_s_tests_are_scipy_s(run, published):
    table = published("sex_by_year")[10:]
    result, counts = run("sex-ratio", table), table[["males", "females"]].to_numpy()
    assert result.frame("by_year")[["chi_square", "p"]].T.to_numpy() == pytest.approx(
        np.array(stats.chisquare(counts.T))
    )
    assert values(result, "years_p") == pytest.approx(stats.chi2_contingency(counts).pvalue, rel=1e-6, abs=0)


def test_the_quarters_are_compared_as_statsmodels_does(run, published):
    table = published("tail_weight_by_quarter", quarter="period", mean_tail_weight_g="value")
    result, expected = run("seasonality", table), pairwise_tukeyhsd(table["value"], table["period"])
    pairs = result.frame("pairs")
    assert pairs[["difference_lower", "difference_upper"]].to_numpy() == pytest.approx(expected.confint, abs=1e-3)
    assert values(result, "lowest_period") == table.groupby("period")["value"].mean().idxmin()
    assert "balance" in failed(run("seasonality", table[1:])) - failed(result)


class TestSeasons:
    def months(self, shares):
        ovigerous = np.array(list(shares.values())) * 200
        return {"month": list(shares), "ovigerous": ovigerous, "no_signs": 200 - ovigerous}

    def test_a_season_over_the_new_year_is_laid_against_the_closure(self, run):
        shares = {month: 0.5 if month in (11, 12, 2) else 0.6 if month == 1 else 0.1 for month in range(1, 13)}
        result = run("spawning-season", self.months(shares), closed_months=[12, 1, 2, 3])
        assert values(result, "first_month", "peak_month", "last_month", "season_closed") == [11, 1, 2, 0.75]

    def test_an_end_beside_unsampled_months_is_not_claimed(self, run):
        result = run("spawning-season", self.months({5: 0.5, 6: 0.4, 7: 0.1, 8: 0.1}), closed_months=[1])
        assert (set(result.estimates), failed(result)) == ({"peak_month", "last_month", "p"}, {"months"})

    def test_level_shares_show_no_season(self, run):
        assert set(run("spawning-season", self.months({1: 0.3, 2: 0.31, 3: 0.29, 4: 0.3})).estimates) == {"p"}

    def test_the_published_table_peaks_within_the_published_season(self, run, published):
        table = published("females_by_month", with_spermatophore="spermatophore", spermatophore_remains="remains")
        assert 2 <= values(run("spawning-season", table), "peak_month") <= 5

    @pytest.mark.parametrize(
        ("written", "months"), [("11-2, 7", [1, 2, 7, 11, 12]), ("1-12", [*range(1, 13)]), ("3", [3])]
    )
    def test_months_are_read_and_written(self, written, months):
        assert months_in(written) == months == months_in(written_months(months))


def test_eggs_follow_the_equation_and_a_limit_splits_its_class(run):
    females = {"length_mid": [60, 70, 80], "count": [10, 20, 10]}
    result = run("egg-production", females, a=-427_485, b=8_818, minimum_size=70)
    assert values(result, "eggs_per_female", "share_undersized") == pytest.approx(
        [189_775, (101_595 + 189_775) / 4 / 189_775]
    )
    in_cm = females | {"length_mid": [6, 7, 8]}
    assert "unit and kind" in run("egg-production", in_cm, a=-427_485, b=8_818).reason.en


class TestRecruitment:
    @pytest.mark.parametrize(
        ("shape", "crowding"), [("ricker", lambda x: x), ("beverton-holt", np.log1p)], ids=["ricker", "beverton-holt"]
    )
    def test_it_is_the_least_squares_curve_in_logs(self, run, rng, shape, crowding):
        def curve(spawners, log_alpha, beta):
            return np.log(spawners) + log_alpha - crowding(beta * spawners)

        spawners = rng.uniform(1e5, 3e6, 30)
        logs = curve(spawners, 2, 1e-6) + rng.normal(0, 0.15, 30)
        result = run("stock-recruit", {"year": range(30), "spawners": spawners, "recruits": np.exp(logs)}, shape=shape)
        expected = optimize.curve_fit(curve, spawners, logs, (2, 1e-6))[0]
        assert values(result, "log_alpha", "beta") == pytest.approx(expected, rel=1e-4)

    @pytest.mark.parametrize("shape", ["ricker", "beverton-holt"])
    def test_recruits_that_outpace_the_spawners_give_no_curve(self, run, shape):
        spawners = pd.Series(np.arange(1.0, 9))
        result = run("stock-recruit", {"year": spawners, "spawners": spawners, "recruits": spawners**1.2}, shape=shape)
        assert "Add years" in result.reason.en


def test_spawners_that_barely_vary_give_no_curve(run):
    table = {"year": range(5), "spawners": 1000 + np.arange(5) / 100, "recruits": [9, 7, 8, 5, 4]}
    assert "vary too little" in run("stock-recruit", table).reason.en


def test_the_eggs_of_undersized_females_do_not_depend_on_empty_classes(run):
    table = pd.DataFrame({"length_mid": [62.5, 67.5, 72.5, 77.5, 82.5], "count": [30, 30, 0, 0, 30]})
    for each in (table, table.query("count > 0")):
        result = run("egg-production", each, a=0, b=1, minimum_size=72)
        assert values(result, "share_undersized") == pytest.approx(130 / 212.5)
