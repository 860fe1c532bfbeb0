"""Simulated stocks, laid out as far as a test needs them."""

from functools import cache

import numpy as np
import pandas as pd

from assessment.methods.assessing.scenarios import laid_out
from assessment.methods.findings import Findings
from assessment.methods.size_structured import METHOD
from assessment.methods.size_structured.data import prepare
from assessment.simulator import biology
from assessment.simulator.sized import by_size

TRUE_BIOLOGY = {
    "m": biology.NATURAL_MORTALITY,
    "growth": {sex: {"linf": biology.LINF[at], "k": biology.K[at]} for at, sex in enumerate(("male", "female"))},
}


@cache
def short_stock():
    """Twelve years of a stock that was already fished. It is quick to fit."""
    return by_size(np.random.default_rng(1), seen_years=12, peak_f=0.4)


def prepared(stock, tables=None, **changes):
    """The data, the one scenario, the settings and the findings."""
    settings, found = METHOD.settings.parse(stock.settings | changes), Findings(lambda step: None)
    data = prepare(stock.tables | (tables or {}), settings, found)
    (scenario,) = laid_out((), settings.model_of, data.totals)
    return data, scenario, settings, found


def tags(count):
    rng = np.random.default_rng(1)
    sex, released, years = rng.integers(0, 2, count), rng.uniform(60, 110, count), rng.uniform(0.3, 2, count)
    gained = (biology.LINF[sex] - released) * -np.expm1(-biology.K[sex] * years)
    return pd.DataFrame(
        {
            "length_release": released,
            "length_recapture": released + gained + rng.normal(0, 4, count),
            "years_at_large": years,
            "sex": np.take(["M", "F"], sex),
        }
    )


def pooled(stock):
    """Its tables with no gear and no sex."""
    lengths = stock.tables["lengths"].groupby(["year", "length_mid"], as_index=False)["count"].sum()
    catch = stock.tables["catch"].groupby("year", as_index=False)["catch"].sum()
    return {"catch": catch, "lengths": lengths.assign(landings=75)}
