import numpy as np
import pytest

from assessment.methods.assessing.checks import runs_test


def test_runs_test_by_hand():
    """Five of each sign in two runs: the mean is 6 runs and the variance 20/9, so z = -2.683."""
    assert runs_test(np.repeat([1.0, -1.0], 5)) == pytest.approx(0.00365, abs=1e-5)


def test_alternating_residuals_pass_and_one_sign_fails():
    assert runs_test(np.tile([1.0, -1.0], 5)) > 0.99
    assert runs_test(np.ones(6)) < 0.05
