from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from assessment.methods.per_recruit.what_if import Limits, what_if
from assessment.simulator.studies import Females
from sampling.tables import BadInput
from tests.assessment.methods.results import failed, holds, values

FEMALES = {"winf": 1000, "linf": 139.4, "k": 0.282, "m": 0.313, "l50": 90, "l95": 115}


def closed_form(f, k, m, t0, recruited, caught, oldest):
    """Beverton and Holt's own sum, for a W∞ of 1."""
    terms = (
        sign * np.exp(-n * k * (caught - t0)) * -np.expm1(-(f + m + n * k) * (oldest - caught)) / (f + m + n * k)
        for n, sign in enumerate((1, -3, 3, -1))
    )
    return f * np.exp(-m * (caught - recruited)) * sum(terms)


@pytest.mark.parametrize(
    "life", [(0.2, 0.25, -0.4, 1, 2.5, 14), (1.1, 1.6, 0, 0.2, 0.5, None), (0.1, 0.1, 0, 0, 6, None)]
)
def test_reference_points_agree_with_the_closed_form(run, life):
    names = ("k", "m", "t0", "recruitment_age", "capture_age", "max_age")
    result = run("yield-per-recruit", winf=1, **dict(zip(names, life, strict=True)))
    fs = np.linspace(0, 6, 60_001)
    yields = closed_form(fs, *life[:-1], life[-1] or np.inf)
    slopes = np.gradient(yields, fs)
    expected = [fs[yields.argmax()], yields.max(), fs[np.argmax(slopes < slopes[0] / 10)]]
    assert values(result, "f_max", "max_yield", "f_01") == pytest.approx(expected, rel=0.002)


def test_a_yield_that_never_falls_has_no_fmax(run):
    result = run("yield-per-recruit", winf=1, k=0.2, m=0.6, capture_age=6)
    assert (set(result.estimates), failed(result)) == ({"f_01"}, {"f_max"})


def test_lengths_give_the_current_f_and_spawning_potential(run, rng):
    result = run("yield-per-recruit", Females().catch(rng, 30_000, width=2), **FEMALES, cv_linf=0.07)
    assert values(result, "f", "spr") == pytest.approx([0.4, Females().spr], rel=0.1)


def test_the_fit_to_the_lengths_is_checked_as_in_lbspr(run, rng):
    catch = pd.concat([Females().catch(rng, 1000), Females(selection=(112, 116)).catch(rng, 1000)])
    assert "fit" in failed(run("yield-per-recruit", catch.groupby("length_mid").sum().reset_index(), **FEMALES))


def test_the_size_at_first_capture_is_never_guessed(run):
    with pytest.raises(BadInput, match="first capture"):
        run("yield-per-recruit", **FEMALES)


class TestWhatIf:
    @pytest.fixture
    def today(self, run):
        return run("yield-per-recruit", **FEMALES, f=0.9, sl50=60)

    def test_a_higher_minimum_agrees_with_the_closed_form(self, today):
        before, after = (-np.log(1 - length / 139.4) / 0.282 for length in (60, 80))
        now, then = (closed_form(0.9, 0.282, 0.313, 0, 0, age, np.inf) for age in (before, after))
        still_caught = then * np.exp(-0.9 * (after - before))
        answer = what_if([today], Limits(80))
        assert values(answer, "loss", "yield_change") == pytest.approx(
            [1 - still_caught / now, then / now - 1], rel=0.01
        )

    def test_the_spawning_potential_is_that_of_a_population_followed_by_age(self, run):
        today = run("yield-per-recruit", **FEMALES, f=0.9, sl50=60, sl95=61)
        females = Females(linf_cv=0, f=0.9, selection=(60, 61))
        expected = [females.spr, replace(females, selection=(85, 85.5)).spr]
        assert values(what_if([today], Limits(85)), "spr_today", "spr") == pytest.approx(expected, rel=0.01)

    def test_a_maximum_size_costs_yield_and_saves_eggs(self, today):
        answer = what_if([today], Limits(0, 100))
        assert values(answer, "yield_change") == pytest.approx(-values(answer, "loss"), abs=0.002)
        assert values(answer, "spr") > 2 * values(answer, "spr_today")

    def test_nothing_is_gained_if_all_that_are_put_back_die(self, today):
        answer = what_if([today], Limits(90, release_mortality=1))
        assert values(answer, "yield_change", "spr") == pytest.approx(
            [-values(answer, "loss"), values(answer, "spr_today")]
        )

    def test_the_immediate_loss_is_of_the_weight_observed_in_both_sexes(self, run):
        def sex(counts):
            catch = {"length_mid": [65, 75, 85, 95, 105], "count": counts}
            return run("yield-per-recruit", catch, **FEMALES, f=0.5, sl50=70)

        answer = what_if([sex([100, 100, 100, 100, 100]), sex([300, 100, 100, 100, 100])], Limits(70))
        assert values(answer, "loss") == pytest.approx(
            4 * 65**3 / (4 * 65**3 + 2 * sum(x**3 for x in (75, 85, 95, 105)))
        )
        assert holds(answer.estimates["yield_change"], values(answer, "yield_change"))
