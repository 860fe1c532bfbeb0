from itertools import combinations

import numpy as np
import pytest

from reports.quota.ledger import Intake, Ledger


def intakes(processors, grams):
    return {Intake(processor, grams + processor): 1 for processor in processors}


def test_a_total_needs_three_processors_and_so_does_each_step():
    ledger, first = Ledger(), intakes([1, 2, 3], 1000)
    assert not ledger.admit(intakes([1, 2], 1000) | intakes([1, 2], 2000))
    assert ledger.admit(first)
    assert not ledger.admit(first | intakes([3, 4], 2000))
    assert ledger.admit(first | intakes([3, 4, 5], 2000))
    assert ledger.admit(first), "it is public already"


def test_voiding_must_not_leave_one_processor_as_the_difference_from_an_older_total():
    ledger, first, kept = Ledger(), intakes([1, 2, 3], 1000), intakes([4], 2000)
    assert ledger.admit(first)
    assert ledger.admit(first | kept | intakes([1, 2, 3], 2000))
    assert not ledger.admit(first | kept)


def test_four_totals_that_are_safe_in_pairs_do_not_give_away_one_processor():
    ledger, red, green = Ledger(), intakes([1, 2, 3], 1000), intakes([1, 2, 3], 2000)
    more_red, lone_green = intakes([1, 2, 3], 3000), intakes([4], 4000)
    assert ledger.admit(red | green)
    assert ledger.admit(red)
    assert ledger.admit(red | green | more_red | lone_green)
    assert not ledger.admit(red | more_red)


def test_a_new_conversion_does_not_give_away_the_one_processor_of_whole_lobsters():
    ledger, tails, whole = Ledger(), intakes([1, 2, 3], 1000), intakes([4], 2000)
    assert ledger.admit(whole | dict.fromkeys(tails, 3.0))
    assert not ledger.admit(whole | dict.fromkeys(tails, 2.9))


def test_the_same_weights_in_other_rows_hide_no_correction():
    ledger = Ledger()
    assert ledger.admit({Intake(processor, grams): 1 for processor in (1, 2, 3) for grams in (1000, 2000)})
    assert not ledger.admit({Intake(1, 3000): 1, Intake(2, 3000): 1, Intake(3, 3500): 1})


@pytest.mark.parametrize("seed", range(20))
def test_no_combination_of_admitted_totals_isolates_two_processors(seed):
    """By linear algebra: one would, if and only if leaving those two out lowered the rank."""
    rng, ledger, admitted = np.random.default_rng(seed), Ledger(), []
    owners, kinds = rng.integers(6, size=60), rng.integers(3, size=60)
    every = [Intake(int(owner), int(rng.integers(10**4, 10**8))) for owner in owners]
    stands = np.ones(60)
    for count in range(1, 61):
        stands[rng.integers(count)] = rng.random() < 0.8
        for _ in range(3):
            factors = rng.choice([0, 1, 1, 3], size=3)[kinds] * stands * (np.arange(60) < count)
            if ledger.admit({intake: float(factor) for intake, factor in zip(every, factors, strict=True) if factor}):
                admitted.append(factors)
        ledger = Ledger.model_validate_json(ledger.model_dump_json())
    rank = np.linalg.matrix_rank(np.array(admitted))
    assert rank >= 8
    for pair in combinations(range(6), 2):
        assert np.linalg.matrix_rank(np.array(admitted)[:, ~np.isin(owners, pair)]) == rank
