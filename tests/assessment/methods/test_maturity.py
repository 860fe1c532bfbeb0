import numpy as np
import pandas as pd
import pytest
from scipy import optimize, special

from assessment.methods.maturity.ogive import Ogive
from assessment.simulator.studies import Females
from sampling.tables import BadInput
from tests.assessment.methods.results import failed, holds, values


def test_the_ogive_is_the_maximum_of_the_likelihood(run, rng):
    females = Females().examined(rng, 400)

    def cost(parameters):
        shares = special.expit(parameters[1] * (females["length"] - parameters[0]))
        return -np.log(np.where(females["mature"], shares, 1 - shares)).sum()

    l50, slope = optimize.minimize(cost, [85, 0.1], method="Nelder-Mead", options={"xatol": 1e-7, "fatol": 1e-10}).x
    result = run("maturity", females, minimum_size=75)
    expected = [l50, l50 + np.log(9) / slope, l50 + np.log(19) / slope, special.expit(slope * (75 - l50))]
    assert values(result, "l50", "l90", "l95", "mature_at_minimum") == pytest.approx(expected, rel=1e-4)


def test_the_interval_of_l50_covers_the_truth_at_its_nominal_rate(run):
    studies = [Females().examined(np.random.default_rng(seed), 150).assign(count=1.0) for seed in range(200)]
    estimates = [Ogive.of(each).length_at(0.5) for each in studies]
    assert 182 <= sum(holds(each, 90) for each in estimates) <= 197
    assert run("maturity", studies[0]).estimates["l50"] == estimates[0]


def test_hosmer_lemeshow_is_on_deciles_of_the_fitted_share(run, rng):
    females = Females().examined(rng, 500).round()
    result = run("maturity", females)
    shares = special.expit(values(result, "slope") * (females["length"] - values(result, "l50")))
    groups = females.assign(expected=shares, size=1).groupby(pd.qcut(shares, 10), observed=True).sum()
    gaps = (groups["mature"] - groups["expected"]) ** 2
    statistic = (gaps / groups["expected"] + gaps / (groups["size"] - groups["expected"])).sum()
    assert values(result, "hosmer_lemeshow") == pytest.approx(statistic)


def test_counts_give_what_the_individuals_give(run, rng):
    females = Females().examined(rng, 900)
    females["length"] = females["length"] // 5 * 5
    by_state = females.value_counts().reset_index()
    by_class = females.groupby("length")["mature"].agg(mature="sum", count="size").reset_index()
    one, *others = (
        values(run("maturity", each), "l50", "slope", "hosmer_lemeshow") for each in (females, by_state, by_class)
    )
    assert others == [pytest.approx(one)] * 2


def test_a_change_between_periods_is_found_and_none_is_invented(run, rng):
    def compared(later):
        years = [
            Females(maturity=each).examined(rng, 800).assign(year=year)
            for year, each in ((1966, (88, 110)), (2018, later))
        ]
        return run("maturity", pd.concat(years, ignore_index=True)).estimates

    changed, same = compared((96, 118)), compared((88, 110))
    assert changed["periods_p"].value < 0.001 < 0.05 < same["periods_p"].value
    assert holds(changed["l50_change"], 8)


def test_resting_females_are_noticed_and_the_months_can_be_chosen(run, rng):
    breeding, resting = (Females().examined(rng, 1500).assign(month=month) for month in (3, 9))
    resting["mature"] *= rng.random(1500) < 0.5
    year = pd.concat([breeding, resting], ignore_index=True)
    assert {"month_effect", "spawning_months"} <= failed(run("maturity", year, spawning_months=[2, 3]))
    assert holds(run("maturity", year, months=[3]).estimates["l50"], 90)


@pytest.mark.parametrize(
    ("mature", "advice"),
    [
        ([0] * 40, "Examine larger"),
        ([1] * 40, "Examine smaller"),
        ([0] * 20 + [1] * 20, "around 79.5"),
        ([1] * 18 + [0, 1] * 2 + [0] * 18, "does not clearly rise"),
        ([0, 1] * 4, "Too few"),
    ],
)
def test_one_sided_or_thin_data_give_advice_and_no_number(run, mature, advice):
    result = run("maturity", {"length": 60 + np.arange(len(mature)), "mature": mature})
    assert (result.estimates, advice in result.reason.en) == ({}, True)


def test_a_stage_of_a_maturity_scale_is_not_taken_for_an_answer(run):
    with pytest.raises(BadInput, match="write 1 for mature"):
        run("maturity", {"length": [60, 70, 80], "mature": [1, 2, 3], "count": [9, 9, 9]})
