import json

import numpy as np
import pandas as pd
import pytest

from assessment.methods import cpue
from sampling.tables import BadInput

TRUTH = pd.Series({2020: 1.0, 2021: 0.8, 2022: 0.5})


def fit(trips, **settings):
    return cpue.METHOD.fit({"trips": trips}, cpue.METHOD.settings.parse(settings), lambda step: None)


def made_up(seed=1, count=900):
    """Motor boats catch twice as much, and go from a fifth of the trips to four fifths. A fifth catch nothing."""
    rng = np.random.default_rng(seed)
    year = rng.choice(TRUTH.index, count)
    has_motor, month, effort = (
        rng.random(count) < 0.2 + 0.3 * (year - 2020),
        rng.integers(5, 9, count),
        rng.uniform(50, 500, count),
    )
    mean = effort * TRUTH[year].to_numpy() * (1 + has_motor) * month / 6
    catch = mean * rng.gamma(3, 1 / 3, count) * (rng.random(count) > 0.2) / 0.8
    vessel_type = np.where(has_motor, "motor", "sail")
    return pd.DataFrame({"year": year, "month": month, "vessel_type": vessel_type, "catch": catch, "effort": effort})


@pytest.fixture(scope="module")
def results():
    return [fit(made_up(seed)) for seed in range(60)]


def test_the_interval_of_the_change_covers_the_truth_at_its_nominal_rate_while_the_fleet_shifts(results):
    changes = [result.estimates["change"] for result in results]
    assert np.mean([change.value for change in changes]) == pytest.approx(0.5, rel=0.03)
    assert sum(change.lower < 0.5 < change.upper for change in changes) >= 53
    nominal = [result.tables["by_year"][-1]["nominal"] / result.tables["by_year"][0]["nominal"] for result in results]
    assert np.mean(nominal) == pytest.approx(0.75, rel=0.03)


def test_a_years_standard_error_is_the_spread_of_its_index_over_repeats(results):
    rows = pd.DataFrame([result.tables["by_year"][0] for result in results])
    assert np.log(rows["standardised"]).std() == pytest.approx(rows["se"].mean(), rel=0.25)


def test_with_no_factor_and_a_poisson_variance_it_is_summed_catch_over_summed_effort():
    trips = made_up()
    rows = fit(trips, factors=[], power=1).frame("by_year")
    sums = trips.groupby("year")[["catch", "effort"]].sum()
    assert list(rows["standardised"]) == list(map(pytest.approx, sums["catch"] / sums["effort"]))
    assert list(rows["nominal"]) == list(map(pytest.approx, rows["standardised"]))


def test_results_come_in_the_units_of_the_input():
    trips = made_up()
    in_kg, in_tonnes = (fit(each).frame("by_year") for each in (trips, trips.assign(catch=trips["catch"] / 1000)))
    assert list(in_tonnes["standardised"] * 1000) == list(map(pytest.approx, in_kg["standardised"]))
    assert list(in_tonnes["se"]) == list(map(pytest.approx, in_kg["se"]))


def test_a_year_that_shares_no_area_with_the_others_is_not_estimable():
    trips = made_up()
    result = fit(trips.assign(area=np.where(trips["year"] == 2022, "west", "east")))
    assert (result.status, result.estimates) == ("not_estimable", {})
    assert "cannot be told apart" in str(result.reason)


def test_factors_that_repeat_each_other_or_never_catch_do_not_alter_the_index():
    trips = made_up()
    barren = trips.head(40).assign(month=12, catch=0.0)
    both = pd.concat([trips, barren], ignore_index=True)
    result = fit(both.assign(area=both["vessel_type"]))
    assert result.estimates["change"].value == pytest.approx(fit(trips).estimates["change"].value)
    assert "month 12" in str(result.notes[0])


def test_a_year_with_few_trips_or_no_catch_keeps_only_its_nominal_value():
    trips = made_up()
    others = [trips.head(3).assign(year=2023), trips.head(30).assign(year=2024, catch=0.0)]
    rows = fit(pd.concat([trips, *others], ignore_index=True)).tables["by_year"]
    assert [(row["standardised"], row["nominal"] > 0) for row in rows[-2:]] == [(None, True), (None, False)]
    assert fit(trips.head(5)).status == "not_estimable"


def test_gears_are_never_pooled():
    trips = pd.concat([made_up().assign(gear="covo"), made_up(2).assign(gear="mergulho")], ignore_index=True)
    with pytest.raises(BadInput, match="several gears"):
        fit(trips)
    assert fit(trips, gear="Covo").tables["by_year"] == fit(made_up()).tables["by_year"]


def test_the_command_takes_any_other_column_as_a_factor(manzua, write, tmp_path):
    trips = (
        made_up().assign(ficha=range(900)).set_axis(["Ano", "Mês", "Casco", "Captura (kg)", "Esforço", "Ficha"], axis=1)
    )
    path = write(trips.to_csv(sep=";", decimal=",", index=False))
    answer = json.loads(manzua("fit", "cpue", "--input", f"trips={path}", "--json", "--out", tmp_path / "out").out)
    assert answer["settings"]["factors"] == ["month", "casco"]
    assert answer["estimates"]["change"]["value"] == pytest.approx(fit(made_up()).estimates["change"].value)
    assert "The standardised catch rate fell by" in manzua("fit", "cpue", "--input", f"trips={path}").out


def test_a_count_of_the_catch_is_no_factor_and_a_blank_gear_is_not_pooled():
    trips = made_up()
    others = trips.head(50).assign(effort=1.0)
    result = fit(pd.concat([trips.assign(gear="covo"), others]).assign(lobsters=lambda rows: rows["catch"] // 200))
    assert result.tables["by_year"] == fit(trips).tables["by_year"]
    assert [str(note)[-9:] for note in result.notes] == ["gear: 50.", "lobsters."]
