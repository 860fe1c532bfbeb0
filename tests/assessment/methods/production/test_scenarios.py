import numpy as np
import pandas as pd
import pytest
from scipy import stats

from assessment.methods.assessing.series import prepare
from assessment.methods.numerics.bayesian import az
from assessment.methods.production import METHOD
from assessment.methods.production.comparison import pointwise
from assessment.methods.production.scenarios import scenarios_of, with_defaults
from assessment.simulator import stocks
from sampling.language import Text
from sampling.tables import BadInput
from tests.assessment.methods.results import failed, holds

SCENARIOS = [
    {"name": "Schaefer", "weight": 3},
    {"name": "Fox", "shape": "fox"},
    {"name": "<Later>", "weight": 0, "left_out": [{"years": [1965, 1967]}]},
]


@pytest.fixture(scope="module")
def pooled(fit, green_tables, green_settings):
    return fit(green_tables, **green_settings, scenarios=SCENARIOS)


@pytest.fixture(scope="module")
def trace(pooled, tmp_path_factory):
    path = tmp_path_factory.mktemp("trace") / "posterior.nc"
    path.write_bytes(pooled.files["posterior.nc"]({"unit": "t"}))
    return az.from_netcdf(path)


def test_each_scenario_is_its_own_fit_and_the_pool_takes_them_by_weight(pooled, trace, green_result):
    rows = pooled.frame("scenarios").set_index("scenario")
    assert rows["msy"]["Schaefer"] == green_result.estimates["msy"].value
    assert float((trace.posterior["m"] == 2).mean()) == 0.75
    assert rows["msy"]["Schaefer"] < pooled.estimates["msy"].value < rows["msy"][:2].mean()
    assert rows["weight"].tolist() == [0.75, 0.25, 0]


def test_loo_compares_only_fits_to_the_same_observations(pooled):
    rows = pooled.frame("scenarios")
    assert (rows["loo_group"].fillna("").tolist(), rows["observations"].tolist()) == (["A", "A", ""], [15, 15, 12])
    assert rows["elpd_difference"].tolist()[:2] == pytest.approx((rows["elpd"] - rows["elpd"].max())[:2].tolist())


def test_loo_is_that_of_leaving_each_value_out_in_a_model_that_can_be_solved(rng):
    values = rng.normal(size=20)
    means = rng.normal(values.mean(), 20**-0.5, (20_000, 1))
    exact = stats.norm.logpdf(values, (values.sum() - values) / 19, (1 + 1 / 19) ** 0.5)
    assert pointwise(stats.norm.logpdf(values, means))[0] == pytest.approx(exact, abs=0.01)


def test_arviz_opens_the_posterior_and_finds_the_result_in_it(pooled, trace):
    assert float(trace.posterior["b_bmsy"].sel(year=1979).median()) == pytest.approx(pooled.estimates["b_bmsy"].value)
    assert float(az.rhat(trace, var_names="msy")["msy"]) < 1.01
    assert (trace.log_likelihood["index"].shape[2], trace.attrs["unit"]) == (15, "t")


def test_scenarios_show_in_words_and_figures(pooled):
    tables = METHOD.summarise(pooled, Text.of("t")).tables
    assert [row[0].en for row in tables["loo"].rows] == ["Schaefer", "Fox"]
    assert [row[1].en for row in tables["changes"].rows] == [
        "–",
        "Production curve: Fox",
        "Index years left out: 1965–1967",
    ]
    assert "unless a scenario changes it" in tables["model"].rows[0][1].en
    assert b"<Later>" not in METHOD.charts_of(pooled)["scenarios-biomass"].svg(pooled, "pt", Text.of("t"))


def test_a_split_finds_the_change_of_catchability_that_the_checks_point_to(fit):
    known = stocks.by_biomass(np.random.default_rng(4), process_sd=0)
    index = known.tables["index"]
    year = int(index["year"].max()) - 7
    tables = known.tables | {"index": index.assign(value=index["value"] * np.where(index["year"] >= year, 3, 1))}
    whole, split = (fit(tables, process_error=False, peels=0, splits=each) for each in ([], [{"year": year}]))
    assert "runs_test:index" in failed(whole) - failed(split)
    assert (
        holds(whole.estimates["b_bmsy"], known.truth["b_bmsy"]),
        holds(split.estimates["b_bmsy"], known.truth["b_bmsy"]),
    ) == (False, True)
    before, after = split.frame("by_series")["q"]
    assert after / before == pytest.approx(3, rel=0.3)


def test_years_left_out_have_no_say(pooled, fit, green_tables, green_settings):
    index = green_tables["index"]
    absent = fit(green_tables | {"index": index[3:]}, **green_settings)
    assert absent.estimates["msy"].columns("msy").items() <= pooled.tables["scenarios"][-1].items()


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"splits": [{"year": 1990}]}, "no index has values on both sides"),
        (
            {"scenarios": [{"name": "A", "left_out": [{"years": [1970, 1971], "series": "x"}]}]},
            "“A”: there is no index “x”",
        ),
        ({"left_out": [{"years": [1900, 1901]}]}, "have no index value"),
        ({"process_error_from": 2050}, "after the last year"),
        ({"k_prior": {"lower": 1, "upper": 300}}, "below the largest catch"),
    ],
)
def test_a_setting_that_does_not_suit_the_data_is_refused(fit, green_tables, settings, message):
    with pytest.raises(BadInput, match=message):
        fit(green_tables, **settings)


def test_leaving_out_too_much_gives_no_number(fit, green_tables):
    assert "Leave out fewer" in fit(green_tables, left_out=[{"years": [1965, 1975]}]).reason.en


class TestPresets:
    def set_up(self, largest=9000, **values):
        years = np.arange(1996, 2016)
        data = prepare(
            {
                "catch": pd.DataFrame({"year": years, "catch": largest}),
                "index": pd.DataFrame({"year": years, "value": 1}),
            }
        )
        settings, notes = with_defaults(METHOD.settings.parse(values), data)
        assert METHOD.settings.parse(settings.model_dump(mode="json")) == settings
        return scenarios_of(settings, data), notes

    def test_oceana_pools_three_curves_with_a_split_and_says_what_is_not_theirs(self):
        scenarios, (note,) = self.set_up(preset="oceana-2020")
        assert [(each.settings.bmsy_k, each.weight, each.settings.catch_cv) for each in scenarios] == [
            (x, 1, 0.3) for x in (0.37, 0.4, 0.5)
        ]
        assert (list(scenarios[0].groups).count("index (2009–)"), "not theirs" in note.en) == (7, True)

    def test_andrade_has_his_bounds_for_a_catch_like_his_and_scales_them_for_another(self):
        (his, _, later, _), (scaled, *_) = (self.set_up(largest, preset="andrade-2015")[0] for largest in (9000, 850))
        assert [(each.settings.k_prior.lower, each.settings.k_prior.upper) for each in (his, scaled)] == [
            (8500, 300_000),
            (850, 30_000),
        ]
        assert (his.settings.process_error, later.weight, later.used.sum()) == (False, 0, 15)

    def test_a_scenario_keeps_bmsy_k_unless_it_takes_another_curve(self):
        scenarios = [{"name": "same", "shape": "pella"}, {"name": "other", "shape": "fox"}]
        assert [each.settings.bmsy_k for each in self.set_up(shape="pella", bmsy_k=0.25, scenarios=scenarios)[0]] == [
            0.25,
            None,
        ]

    def test_the_user_s_settings_come_before_a_preset_s(self):
        scenarios, _ = self.set_up(preset="oceana-2020", catch_cv=0.1, splits=[])
        assert (scenarios[0].settings.catch_cv, len(set(scenarios[0].groups))) == (0.1, 1)

    def test_a_shape_that_the_preset_s_scenarios_would_override_is_refused(self):
        with pytest.raises(BadInput, match="chooses the curves"):
            self.set_up(preset="oceana-2020", shape="fox")
