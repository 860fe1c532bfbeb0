import numpy as np
import pytest
from scipy import optimize

from assessment.simulator import observers
from assessment.simulator.studies import Females
from tests.assessment.methods.results import failed, holds, values


def test_tags_give_the_least_squares_curve(run, rng):
    tags = Females().tags(rng, 80)

    def recaptured(_, linf, k):
        return linf - (linf - tags["length_release"]) * np.exp(-k * tags["years_at_large"])

    expected = optimize.curve_fit(recaptured, tags.index, tags["length_recapture"], (150, 0.3))[0]
    assert values(run("growth-tags", tags), "linf", "k") == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("linf_cv", [0, 0.07])
def test_the_intervals_from_tags_cover_the_truth_at_their_nominal_rate(run, linf_cv):
    females = Females(linf_cv=linf_cv)
    studies = [run("growth-tags", females.tags(np.random.default_rng(seed), 100)) for seed in range(120)]
    for name in ("linf", "k"):
        assert 108 <= sum(holds(each.estimates[name], getattr(females, name)) for each in studies) <= 119


def test_animals_with_their_own_asymptotes_are_noticed_and_can_be_allowed_for(run, rng):
    tags = Females().tags(rng, 3000)
    plain, allowed = run("growth-tags", tags), run("growth-tags", tags, individual_linf=True)
    assert "individuals" in failed(plain) - failed(run("growth-tags", Females(linf_cv=0).tags(rng, 3000)))
    assert values(plain, "k") < 0.85 * 0.282
    assert values(allowed, "linf", "k") == pytest.approx([139.4, 0.282], rel=0.08)


@pytest.mark.parametrize("gain", [lambda length: 0.1 * length, lambda length: 0, lambda length: 5, lambda length: -3])
def test_growth_that_does_not_slow_with_size_gives_no_curve(run, rng, gain):
    released, years = rng.uniform(50, 100, 40), rng.uniform(0.3, 2, 40)
    tags = {"length_release": released, "length_recapture": released + years * gain(released), "years_at_large": years}
    assert "do not show growth slowing" in run("growth-tags", tags).reason.en


def test_a_mistyped_length_is_named(run, rng):
    tags = Females(linf_cv=0).tags(rng, 60, scatter=1).assign(tag=[f"A{n}" for n in range(60)])
    tags.loc[17, "length_recapture"] += 40
    assert any("A17" in check.message.en for check in run("growth-tags", tags).failed_checks)


def test_known_ages_give_the_least_squares_curve_of_the_chosen_sex(run, rng):
    animals = observers.known_ages(rng, 400)
    females = animals[animals["sex"] == "F"]
    expected = optimize.curve_fit(
        lambda age, linf, k, t0: linf * (1 - np.exp(-k * (age - t0))), females["age"], females["length"], (140, 0.3, 0)
    )[0]
    result = run("growth-age", animals, sex="fêmea")
    assert values(result, "linf", "k", "t0") == pytest.approx(expected, rel=1e-4, abs=1e-4)
    assert all(holds(result.estimates[name], truth) for name, truth in (("linf", 139.4), ("k", 0.282), ("t0", 0)))


def test_two_ages_cannot_give_three_parameters(run, rng):
    ages = np.repeat([1.0, 3.0], 20)
    assert run("growth-age", {"age": ages, "length": 30 * ages**0.7 + rng.normal(size=40)}).status == "not_estimable"


def test_the_review_gives_students_interval_and_names_studies_below_the_largest_animal(run):
    result = run(
        "growth-review", {"study": ["a", "b", "c"], "linf": [140, 150, 160], "k": [0.3, 0.25, 0.2]}, max_length=147
    )
    linf = result.estimates["linf"]
    assert (linf.value, linf.upper) == pytest.approx((150, 150 + 4.303 * 10 / 3**0.5), rel=1e-4)
    assert [check.message.en.partition("in: ")[2][:2] for check in result.failed_checks] == ["a."]


def test_a_tag_that_never_came_back_is_left_out_and_counted(run, rng):
    tags = Females().tags(rng, 50)
    result = run("growth-tags", tags.assign(length_recapture=tags["length_recapture"][:47]))
    assert (result.estimates, result.notes[0].en[-2:]) == (run("growth-tags", tags[:47]).estimates, "3.")


def test_months_given_as_years_fail_a_check(run, rng):
    tags = Females().tags(rng, 50)
    assert "k" in failed(run("growth-tags", tags.assign(years_at_large=12 * tags["years_at_large"])))


def test_own_asymptotes_cannot_be_told_from_one_length_at_release(run, rng):
    assert run("growth-tags", Females().tags(rng, 50).assign(length_release=60.0), individual_linf=True).reason
