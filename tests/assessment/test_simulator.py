"""The simulator's reference points, against its own monthly stock fished steadily for a long time."""

from types import SimpleNamespace

import pytest

from assessment.simulator.population import GEAR_SHARES, project
from assessment.simulator.scenario import open_months

STEADY_RECRUITMENT = SimpleNamespace(lognormal=lambda mean, sd: 1.0)


def _after(years, f):
    season = open_months(years[-1])
    fishing = {
        (year, month, gear): share * f / len(season)
        for year in years
        for month in season
        for gear, share in GEAR_SHARES.items()
    }
    return project(STEADY_RECRUITMENT, years, fishing, 5680, ()).by_year.iloc[-1]


@pytest.mark.parametrize("last_year", [2000, 2030])
def test_fishing_at_fmsy_settles_at_bmsy_and_the_largest_catch(last_year):
    years = range(last_year - 150, last_year + 1)
    fmsy = 0.1 / _after(years[-1:], 0.1)["f_fmsy"]
    settled = _after(years, fmsy)
    assert settled["b_bmsy"] == pytest.approx(1, abs=1e-4)
    assert settled["catch_t"] == pytest.approx(settled["msy_t"], rel=1e-4)
    assert settled["catch_t"] == pytest.approx(fmsy * settled["exploitable_biomass_t"], rel=1e-4)
    assert _after(years, 0.97 * fmsy)["catch_t"] < settled["catch_t"]
    assert _after(years, 1.03 * fmsy)["catch_t"] < settled["catch_t"]
