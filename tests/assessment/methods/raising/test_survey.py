import numpy as np
import pandas as pd
import pytest

from assessment.methods.raising.survey import raise_catch


def place(port="a", month=6, gear="trap", year=2020):
    return {"year": year, "port": port, "state": "CE", "month": month, "gear": gear, "kind": gear}


def survey(*strata, open_months=(6,)):
    """Each stratum is its place, its active boats, its counts of boats out, and its landings' catch and days."""
    fleets = [
        where | {"active": active, "fishable": 20, "is_open": True}
        for where, active, _, _ in strata
        if active is not None
    ]
    counts = [
        where | {"active": active, "fishable": 20, "out": out} for where, active, outs, _ in strata for out in outs
    ]
    landings = [where | {"catch": catch, "days": days} for where, _, _, seen in strata for catch, days in seen]
    names = [*place(), "catch", "days"]
    return raise_catch(
        2020, pd.DataFrame(landings, columns=names), pd.DataFrame(fleets), pd.DataFrame(counts), open_months
    )


SEEN = [(30, 1), (0, 1), (90, 4)]
WELL_SAMPLED = (place(), 50, [20, 30], SEEN)


def test_catch_is_boats_times_days_times_share_out_times_summed_catch_over_summed_days():
    result = survey(WELL_SAMPLED)
    assert result.total.value == pytest.approx(50 * 20 * 0.5 * 120 / 6)
    assert (result.borrowed, result.gaps, result.outside) == (0, [], 0)
    # By hand. Leaving out each landing gives rates of 18, 24 and 15, so the jackknife's bias is 2 * (19 - 20).
    relative = (2**2 + 4**2 + 5**2) * 2 / 3 / 20**2 + (1 - 2 / 20) * 50 / 2 / 25**2
    factor = np.exp(1.96 * np.log1p(relative) ** 0.5)
    assert (result.total.lower, result.total.upper) == pytest.approx((10_000 / factor, 11_000 * factor), rel=1e-4)


def test_every_stratum_that_borrows_is_marked_and_none_borrows_from_another_kind_of_gear():
    result = survey(WELL_SAMPLED, (place("b"), 10, [], []), (place(gear="diving"), 5, [1, 2], []))
    rows = result.strata.set_index(["port", "gear"])
    assert rows.loc[("b", "trap"), ["activity_from", "rate_from", "catch"]].tolist() == ["state", "state", 2000]
    assert rows.loc[("a", "diving"), "rate_from"] == "none"
    assert (result.gaps, result.borrowed) == ([6], pytest.approx(1 / 6))


def test_a_fleet_borrows_its_boats_within_the_year_and_is_missed_in_the_next():
    result = survey(WELL_SAMPLED, (place("b", month=7), 10, [], []), open_months=(6, 7))
    assert result.strata["fleet_from"].tolist() == ["", "nearest", "nearest", ""]
    last_year = (place("b", year=2019), 10, [], [])
    assert (survey(WELL_SAMPLED, last_year).dropped, survey(WELL_SAMPLED, last_year).total.value) == (
        [("b", "trap")],
        10_000,
    )
    assert survey(WELL_SAMPLED, last_year, (place("b"), 0, [], [])).dropped == []


def test_a_month_that_nobody_observed_is_a_gap_and_a_month_without_boats_is_not():
    assert survey(WELL_SAMPLED, open_months=(6, 7)).gaps == [7]
    assert survey(WELL_SAMPLED, (place(month=7), 50, [9, 9], []), open_months=(6, 7)).gaps == [7]
    assert survey(WELL_SAMPLED, (place(month=7), 0, [], []), open_months=(6, 7)).gaps == []


def test_landings_of_a_fleet_that_nobody_counted_are_reported():
    result = survey(WELL_SAMPLED, (place("c"), None, [], [(500, 1)]))
    assert (result.outside, result.total.value) == (1, 10_000)
