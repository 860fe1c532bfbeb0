import numpy as np
import pandas as pd
import pytest

from assessment.methods.raising.effective_size import cautious_effective_size, effective_size


def sample(rng, landings, each=20, between=5, within=10, spread=0):
    """Landings differ in mean length by `between` mm, and in size by `spread` in logs."""
    landing = np.repeat(range(landings), each)
    length = 90 + rng.normal(0, between, landings)[landing] + rng.normal(0, within, len(landing))
    return pd.DataFrame({"landing": landing, "length": length, "number": rng.lognormal(3, spread, landings)[landing]})


def test_a_case_small_enough_to_work_out_by_hand():
    lobsters = pd.DataFrame({"landing": [1, 1, 2, 2], "length": [70, 90, 90, 110], "number": [1, 1, 3, 3]})
    # R = 95, s² = 175 * 4/3, and var(R) = (0.5² * 15² + 1.5² * 5²) / 2.
    assert effective_size(lobsters) == pytest.approx(175 * 4 / 3 / 56.25)
    assert effective_size(lobsters.assign(number=1000 * lobsters["number"])) == pytest.approx(effective_size(lobsters))


@pytest.mark.parametrize("spread", [0, 0.7])
def test_it_tells_how_much_the_mean_length_varies_between_surveys(spread):
    rng = np.random.default_rng(1)
    surveys = [sample(rng, 60, spread=spread) for _ in range(300)]
    true_size = (5**2 + 10**2) / np.var([np.average(each["length"], weights=each["number"]) for each in surveys])
    assert np.median([effective_size(each) for each in surveys]) == pytest.approx(true_size, rel=0.2)
    assert true_size < 60 * 20 / 4


def test_caution_takes_out_the_bias_of_few_landings():
    rng = np.random.default_rng(1)
    surveys = [sample(rng, 7) for _ in range(300)]
    true_size = 7 * (5**2 + 10**2) / (5**2 + 10**2 / 20)
    assert np.mean([effective_size(each) for each in surveys]) > 1.3 * true_size
    assert np.mean([cautious_effective_size(each) for each in surveys]) == pytest.approx(true_size, rel=0.12)


@pytest.mark.parametrize(("landings", "expected"), [(1, 1), (2, 2), (3, 3), (4, 8)])
def test_landings_that_happen_to_be_alike_never_count_for_more_than_was_measured(landings, expected):
    lobsters = pd.DataFrame({"landing": np.repeat(range(landings), 2), "length": [80, 100] * landings, "number": 1})
    assert cautious_effective_size(lobsters) == pytest.approx(expected)


def test_one_great_landing_among_small_ones_counts_as_about_one():
    lobsters = sample(np.random.default_rng(1), 10)
    lobsters.loc[lobsters["landing"] == 0, "number"] *= 1000
    assert effective_size(lobsters) > len(lobsters)
    assert cautious_effective_size(lobsters) == pytest.approx(1, abs=0.1)
