import numpy as np
import pandas as pd
import pytest
from scipy import stats

from assessment.simulator.studies import Females
from sampling.tables import BadInput
from tests.assessment.methods.results import failed, holds, values

THESIS = {"linf": 157.75, "k": 0.279, "m_range": [0.14, 0.23]}
LBSPR = {"linf": 139.4, "m_k": 0.313 / 0.282, "l50": 90, "l95": 115, "cv_linf": 0.07}
CLASSES = {"length_mid": [72.5, 77.5, 97.5, 127.5, 142.5], "count": [100, 200, 100, 60, 40]}


class TestIndicators:
    def test_lopt_is_the_thesis_s_and_a_limit_inside_a_class_splits_it(self, run):
        result = run("length-indicators", CLASSES, **THESIS, l50=96, minimum_size=75)
        assert (result.estimates["lopt"].lower, result.estimates["lopt"].upper) == pytest.approx((123.7, 135), abs=0.2)
        shares = values(result, "share_undersized", "share_immature", "share_optimal", "share_megaspawners")
        assert shares == pytest.approx([0.2, 0.64, 0.12, 0.08])

    def test_gears_are_kept_apart(self, run):
        table = pd.concat([pd.DataFrame(CLASSES).assign(gear="trap"), pd.DataFrame(CLASSES)[:2].assign(gear="diving")])
        rows = run("length-indicators", table, **THESIS, minimum_size=75).frame("by_gear").set_index("gear")
        assert rows["share_undersized"].to_dict() == pytest.approx({"diving": 1 / 3, "trap": 0.2})
        with pytest.raises(BadInput, match="several gears"):
            run("lbspr", table, **LBSPR)

    @pytest.mark.parametrize("linf", [15.8, 1577])
    def test_an_asymptote_in_another_unit_gives_no_number(self, run, linf):
        assert "same unit and kind" in run("length-indicators", CLASSES, **THESIS | {"linf": linf}).reason.en

    def test_kinds_of_length_are_never_mixed(self, run):
        with pytest.raises(BadInput, match="mix kinds of length"):
            run("length-indicators", CLASSES | {"measure": "CC"}, **THESIS, measure="total")

    def test_a_length_at_maturity_of_another_kind_is_refused_or_doubted(self, run):
        with pytest.raises(BadInput, match="less than “linf”"):
            run("length-indicators", CLASSES, **THESIS, l50=260)
        assert "maturity" in failed(run("length-indicators", CLASSES, **THESIS, l50=9.6))

    def test_a_sex_cannot_be_taken_from_a_table_that_has_none(self, run):
        with pytest.raises(BadInput, match="needs a column"):
            run("length-indicators", CLASSES, **THESIS, sex="F")

    def test_a_class_off_the_grid_is_named(self, run):
        with pytest.raises(BadInput, match=r"83\.5"):
            run(
                "length-indicators",
                {"length_mid": [62.5, 67.5, 72.5, 77.5, 83.5, 87.5, 92.5, 97.5], "count": 50},
                **THESIS,
            )


def test_mann_whitney_from_counts_is_scipy_s_from_individuals(run, rng):
    years = [Females(f=f).catch(rng, 200).assign(year=year) for year, f in ((1966, 0.3), (2014, 0.6))]
    first, second = (np.repeat(each["length_mid"], each["count"]) for each in years)
    result = run("length-comparison", pd.concat(years, ignore_index=True))
    expected = (*stats.mannwhitneyu(second, first), second.mean() - first.mean())
    assert values(result, "mann_whitney_u", "p", "difference") == pytest.approx(expected)


class TestLbspr:
    @pytest.mark.parametrize("f", [0.15, 0.6])
    def test_it_recovers_a_population_that_was_followed_by_age(self, run, rng, f):
        females = Females(f=f)
        result = run("lbspr", females.catch(rng, 50_000, width=2), **LBSPR, bootstrap=0)
        assert values(result, "spr") == pytest.approx(females.spr, abs=0.03)
        assert values(result, "f_m") == pytest.approx(f / females.m, rel=0.1)
        assert values(result, "sl50", "sl95") == pytest.approx(females.selection, rel=0.02)

    def test_an_uncertain_life_history_widens_the_interval(self, run, rng):
        catch, exact = (
            Females().catch(rng, 2000),
            dict.fromkeys(("linf_uncertainty", "m_k_uncertainty", "l50_uncertainty"), 0),
        )
        narrow, wide = (run("lbspr", catch, **LBSPR, **more, bootstrap=40).estimates["spr"] for more in (exact, {}))
        assert wide.upper - wide.lower > 3 * (narrow.upper - narrow.lower) > 0
        assert holds(wide, Females().spr)

    def test_empty_classes_and_the_unit_do_not_matter(self, run, rng):
        catch = Females().catch(rng, 1000)
        padded = catch.set_index("length_mid").reindex(np.arange(2.5, 250, 5), fill_value=0).reset_index()
        in_cm = catch.assign(length_mid=catch["length_mid"] / 10), LBSPR | {"linf": 13.94, "l50": 9, "l95": 11.5}
        one, *others = (
            values(run("lbspr", table, **settings, bootstrap=0), "spr", "f_m")
            for table, settings in ((catch, LBSPR), (padded, LBSPR), in_cm)
        )
        assert others == [pytest.approx(one, rel=1e-3)] * 2

    def test_a_giant_brings_a_warning_and_a_thin_year_no_estimate(self, run, rng):
        giant = pd.DataFrame({"length_mid": [212.5], "count": [1], "year": 2020})
        years = [Females().catch(rng, count).assign(year=year) for year, count in ((2020, 1000), (2021, 12))]
        result = run("lbspr", pd.concat([*years, giant], ignore_index=True), **LBSPR, bootstrap=0)
        assert [row["spr"] is None for row in result.tables["by_year"]] == [False, True]
        assert "asymptote" in failed(result)
