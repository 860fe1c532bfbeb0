import numpy as np
import pandas as pd
import pytest

from assessment.methods.assessing.retrospective import mase
from assessment.methods.production import METHOD
from sampling.language import Text
from tests.assessment.methods.results import failed


@pytest.fixture(scope="module")
def whole(fit, green_tables, green_settings):
    return fit(green_tables, **green_settings | {"peels": 5})


def test_a_peel_is_the_assessment_of_the_data_cut_short(whole, fit, green_tables, green_settings):
    then = fit({name: table[table["year"] <= 1976] for name, table in green_tables.items()}, **green_settings)
    now, peels = whole.frame("by_year").set_index("year"), whole.frame("peels").set_index("year")
    assert peels.index.tolist() == [1978, 1977, 1976, 1975, 1974]
    assert peels["b_bmsy"][1976] == pytest.approx(then.estimates["b_bmsy"].value / now["b_bmsy"][1976] - 1, abs=0.03)
    assert whole.estimates["rho_b_bmsy"].value == pytest.approx(peels["b_bmsy"].mean())
    forecast = whole.frame("hindcast").set_index("year")["forecast"][1977]
    ahead = then.tables["projection"][0]["b_bmsy"] / then.estimates["b_bmsy"].value
    assert forecast == pytest.approx(then.tables["index_fit"][-1]["fitted"] * ahead, rel=0.06)


def test_the_green_lobster_s_index_levelled_off_against_the_model_and_each_failure_says_what_to_try(whole):
    assert failed(whole) == {"retrospective:b_bmsy", "retrospective:f_fmsy", "hindcast:CPUE"}
    assert all(["try" in line.en.lower() for line in check.lines] == [False, True] for check in whole.failed_checks)
    assert set(METHOD.charts) - set(METHOD.charts_of(whole)) == {"scenarios-biomass", "scenarios-fishing"}
    assert all(b"<svg" in chart.svg(whole, "en", Text.of("t")) for chart in METHOD.charts_of(whole).values())


def test_a_stock_that_obeys_the_model_passes_every_check(fit, rng):
    harvest, biomass = np.r_[np.linspace(0.05, 0.45, 16), [0.05] * 6], [9000]
    for rate in harvest[:-1]:
        biomass.append(biomass[-1] * (1 + 0.5 * (1 - biomass[-1] / 10_000) - rate))
    years = pd.DataFrame({"year": np.arange(2000, 2022)})
    index = years.assign(value=biomass * np.exp(0.04 * (-1) ** np.arange(22)))
    result = fit({"catch": years.assign(catch=harvest * biomass), "index": index})
    assert (result.status, "hindcast:index" in {check.name for check in result.checks}) == ("ok", True)


def test_peels_go_by_calendar_year_and_one_that_cannot_be_fitted_is_shown_as_failed(fit, green_tables, green_settings):
    index = green_tables["index"].query("year in (1965, 1967, 1969, 1971, 1975, 1977)")
    known_error = {"obs_variance_prior": None, "fixed_obs_sd": 0.2}  # Estimating it from so few values is slow.
    result = fit(green_tables | {"index": index}, **green_settings | known_error | {"peels": 3})
    peels = result.frame("peels")
    assert dict(zip(peels["year"], peels["outcome"], strict=True)) == {
        1976: "fitted",
        1975: "fitted",
        1974: "too_short",
    }
    assert ("peels" in failed(result), result.frame("hindcast")["year"].tolist()) == (True, [1977])
    assert METHOD.summarise(result, Text.of("t")).tables["peels"].rows[2][1].en == "Failed: too few years"


def test_the_predictive_test_fails_a_model_that_cannot_give_the_index_s_fall(fit, green_tables):
    result = fit(
        green_tables,
        peels=0,
        process_error=False,
        k_prior={"median": 1e6, "sd_log": 0.1},
        initial_depletion_prior={"median": 1, "sd_log": 0},
    )
    assert "predictive:CPUE" in failed(result)


def test_skipping_the_peels_does_not_make_a_run_clean(fit, green_tables, green_settings):
    assert failed(fit(green_tables, **green_settings)) == {"peels", "hindcast"}


def test_mase_by_hand():
    rows = [
        {"series": "a", "previous": 1, "observed": np.exp(0.4), "forecast": np.exp(0.3)},
        {"series": "a", "previous": 1, "observed": 1, "forecast": np.exp(-0.2)},
    ]
    assert mase(rows) == [{"series": "a", "years": 2, "mase": pytest.approx(0.75), "mase_adjusted": pytest.approx(0.6)}]
