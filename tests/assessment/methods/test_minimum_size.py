import pytest

from assessment.methods.minimum_size import MinimumSize, Standing
from assessment.methods.result import Estimate

L50 = Estimate(value=80.2, lower=78, upper=83)


@pytest.mark.parametrize(
    ("l50", "minimum", "standing"),
    [
        (L50, None, Standing.NO_MINIMUM),
        (L50, 75, Standing.TOO_SMALL),
        (L50, 78, Standing.IN_DOUBT),
        (L50, 83, Standing.ENOUGH),
        (Estimate(value=80.2, lower=78), 200, Standing.IN_DOUBT),
    ],
)
def test_a_minimum_is_judged_against_the_whole_interval(l50, minimum, standing):
    assert MinimumSize(l50, minimum).standing is standing


def test_the_advised_size_is_rounded_up():
    assert MinimumSize(L50, 75).advised == 81
