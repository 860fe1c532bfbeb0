import numpy as np
import pandas as pd
import pytest

from assessment.methods.raising.ages import OLDEST, Growth, numbers_at_length, slice_ages

GROWTH = Growth(linf=160, k=np.log(2))  # 80 mm at one year, 120 at two, 140 at three.


def test_a_class_is_shared_between_the_ages_that_it_spans_and_none_is_lost():
    at_age = slice_ages(pd.Series({45.0: 7, 77.5: 100, 125.0: 30, 195.0: 2}), 10, GROWTH)
    assert at_age.tolist() == list(map(pytest.approx, [7 + 75, 25, 30, *[0] * (OLDEST - 3), 2]))


def test_a_curve_in_another_length_is_converted_first():
    in_total_length = Growth(linf=480, k=GROWTH.k)
    numbers = pd.Series({77.5: 100, 125.0: 30})
    assert slice_ages(numbers, 10, in_total_length, lambda total: total / 3) == pytest.approx(
        slice_ages(numbers, 10, GROWTH)
    )


def test_a_grades_weight_becomes_tails_spread_by_its_key_and_one_without_a_key_is_returned():
    keys = pd.DataFrame({"grade": "15-17", "measure": "cl", "length": [111, 119, 120], "count": [1, 2, 1]})
    numbers, keyless = numbers_at_length(
        pd.Series({"15-17": 453.59237, "20+": 5}), keys
    )  # A thousand tails of a pound.
    assert dict(zip(numbers["length_mid"], numbers["number"], strict=True)) == pytest.approx({115: 750, 125: 250})
    assert keyless.to_dict() == {"20+": 5}
