import numpy as np
import pandas as pd
import pytest

from assessment.methods import METHODS
from monitoring.demo.green_lobster import FOLDER


@pytest.fixture(scope="session")
def run():
    """Fits a method of one input to a frame, or to a mapping of columns."""

    def run(name, table=None, **settings):
        method = METHODS[name]
        tables = {} if table is None else dict.fromkeys(method.inputs, pd.DataFrame(table))
        return method.fit(tables, method.settings.parse(settings), lambda step: None)

    return run


@pytest.fixture
def rng():
    return np.random.default_rng(1)


@pytest.fixture(scope="session")
def published():
    """A table of Fonteles-Filho (1979), with columns renamed."""
    return lambda name, **columns: pd.read_csv(FOLDER / f"{name}.csv").rename(columns=columns)
