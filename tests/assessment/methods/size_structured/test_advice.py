"""The advice, tables, figures and checks that follow from a fit."""

from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

from assessment.methods.assessing.scenarios import laid_out
from assessment.methods.findings import Findings
from assessment.methods.numerics.bayesian import from_netcdf
from assessment.methods.result import Check
from assessment.methods.size_structured import METHOD, checks
from assessment.methods.size_structured.data import prepare
from assessment.methods.size_structured.estimation import SizeModel
from assessment.simulator.sized import by_size
from sampling.language import Text
from sampling.tables import BadInput
from tests.assessment.methods.results import failed
from tests.assessment.methods.size_structured.stocks import tags

pytestmark = pytest.mark.slow

TONNES = Text.of("t")
SIZE_LIMITS = [
    {"minimum_size": 90},
    {"minimum_size": 90, "compliance": 0.5},
    {"minimum_size": 90, "compliance": 0},
    {"minimum_size": 150},
]


@pytest.fixture(scope="module")
def stock():
    return by_size(np.random.default_rng(1), peak_f=0.4)


def assess(stock, tables=None, **settings):
    parsed = METHOD.settings.parse(stock.settings | settings)
    return METHOD.fit(stock.tables | (tables or {}), parsed, lambda step: None)


@pytest.fixture(scope="module")
def _result(stock):
    scenarios = [{"name": "base"}, {"name": "creep", "weight": 0, "catchability_creep": 0.03}]
    options = {"catches": [0, 6000], "size_limits": SIZE_LIMITS}
    return assess(stock, {"tags": tags(80)}, scenarios=scenarios, peels=1, **options)


@pytest.fixture
def result(_result):
    return _result.model_copy(deep=True)


def test_the_advice_has_both_rules_and_the_risk_rises_with_the_catch(result):
    advice = METHOD.advice(result)
    options = pd.DataFrame(advice.catch_options)
    by_rule = options.dropna(subset="rule").set_index("rule")["catch"]
    assert by_rule["precautionary"] == advice.limit == 0.75 * result.estimates["acceptable_catch"].value
    assert by_rule["hockey_stick"] == result.estimates["hockey_stick_limit"].value
    assert options["p_above_bmsy"].is_monotonic_decreasing
    assert options["p_below_fmsy_first"].is_monotonic_decreasing
    assert options["rebuilt_in"].iloc[0] > advice.last_year
    assert set(result.estimates) <= set(METHOD.quantities)


def test_a_minimum_size_leaves_more_spawners_the_more_it_is_obeyed(result):
    rows = result.frame("size_options")
    at_limit = rows[rows["catch"] == result.estimates["catch_limit"].value].set_index("option")
    assert at_limit["b_bmsy"][0] == result.tables["projection"][-1]["b_bmsy"]
    assert at_limit["spawner_gain"][1] > at_limit["spawner_gain"][2] > 0
    assert at_limit["spawner_gain"][3] == pytest.approx(0, abs=1e-9)
    assert at_limit["spawner_gain"][1] == pytest.approx(at_limit["b_bmsy"][1] / at_limit["b_bmsy"][0] - 1)


def test_a_catch_that_the_legal_sizes_cannot_give_is_marked(result):
    table = METHOD.summarise(result, TONNES).tables["size_options"]
    catches = {row[1].en: row[0].en for row in table.rows if "Proposed limit" in row[0].en}
    assert "*" in catches["From 150 mm, 100% obeyed"]
    assert "*" not in catches["As today"]
    assert "cannot give this catch" in table.note.en


def test_the_mean_lengths_are_those_of_the_table(result, stock):
    lengths = stock.tables["lengths"]
    sums = lengths.assign(total=lengths["length_mid"] * lengths["count"]).groupby(["year", "gear"])[["total", "count"]]
    means = result.frame("mean_lengths").set_index(["year", "gear"])
    measured = (sums.sum()["total"] / sums.sum()["count"])[means.index].to_numpy()
    assert means["observed"].to_numpy() == pytest.approx(measured, abs=0.05)
    assert means["fitted"].to_numpy() == pytest.approx(measured, abs=3)


def alter(result, table, column, change):
    result.tables[table] = [row | {column: change(row)} for row in result.tables[table]]


@pytest.mark.parametrize(
    ("check", "table", "column", "change"),
    [
        ("length_fit", "length_fit", "size", lambda row: 100 * row["size"]),
        ("length_pattern", "mean_lengths", "residual", lambda row: 0.5),
        ("tags", "tags", "increment", lambda row: 0.8 * row["fitted"]),
        ("prior_conflict", "priors", "distance", lambda row: -3.1 if row["parameter"] == "m" else 0),
    ],
)
def test_each_check_fails_for_its_own_fault_and_says_what_to_try(result, check, table, column, change):
    assert check in {each.name for each in result.checks} - failed(result)
    before = failed(result)
    alter(result, table, column, change)
    result.checks = []
    result.checks = checks.of(result, [], SimpleNamespace(fmsy=np.full(10, 0.4)))
    assert failed(result) - before == {check}
    assert all(len(each.lines) == 2 for each in result.failed_checks)


def test_a_yield_that_never_peaks_fails_a_check(result):
    assert "fmsy" not in failed(result)
    result.checks = checks.of(result, [], SimpleNamespace(fmsy=np.array([0.4, 0.4, 0.4, 3])))
    assert "fmsy" in failed(result)


@pytest.mark.parametrize("passed", [True, False])
def test_the_public_line_of_a_check_does_not_tell_of_the_largest_lobster(result, passed):
    result.checks = [Check(name="linf", passed=passed, value=1, title=TONNES, message=Text.of("They reach 187."))]
    check = checks.of(result, [], SimpleNamespace(fmsy=np.full(10, 0.4)))[0]
    assert check.passed == passed
    assert "187" not in check.lines[0].en


def test_every_figure_is_drawn(result):
    charts = METHOD.charts_of(result)
    assert {"lengths", "growth", "sources", "size-options", "kobe"} <= set(charts)
    assert all(b"<svg" in chart.svg(result, "pt", TONNES) for chart in charts.values())


def test_a_report_gives_out_no_sample_and_can_do_without_them(result):
    contents = METHOD.advice(result).contents
    private = {*contents.sample_tables, *contents.tag_tables}
    telling = {"observed", "size", "count", "length_release"}
    of_lobsters = {name for name, rows in result.tables.items() if telling & set(rows[0]) and "series" not in rows[0]}
    assert of_lobsters == private
    assert not private & set(contents.open_data)
    assert {*contents.status_figures, *contents.option_figures, *contents.fit_figures} <= set(METHOD.charts)

    result.tables["mean_lengths"] = [row for row in result.tables["mean_lengths"] if row["year"] != 2024]
    assert b"<svg" in METHOD.charts["mean-length"].svg(result, "en", TONNES)
    result.tables |= {name: [] for name in private}
    assert "mean-length" not in METHOD.charts_of(result)
    assert b"<svg" in METHOD.charts["growth"].svg(result, "en", TONNES)
    assert set(contents.options) <= set(METHOD.summarise(result, TONNES).tables)


def test_the_draws_open_in_arviz(_result):
    draws = from_netcdf(_result.files["posterior.nc"]({})).posterior
    assert float(draws["b_bmsy"].sel(year=2025).median()) == pytest.approx(_result.estimates["b_bmsy"].value)


@pytest.mark.parametrize(
    ("scenario", "message"),
    [({"index_gear": "gillnet"}, "index_gear"), ({"splits": [{"year": 1900}]}, "no index has values on both sides")],
)
def test_a_scenario_that_does_not_suit_the_data_is_refused_by_name(stock, scenario, message):
    with pytest.raises(BadInput, match=f"scenario “odd”: .*{message}"):
        assess(stock, scenarios=[{"name": "odd"} | scenario])


def test_leaving_out_too_much_of_the_index_gives_no_number(stock):
    result = assess(stock, left_out=[{"years": [1900, 2022]}])
    assert result.status == "not_estimable"
    assert not result.estimates


def test_a_peel_needs_lengths(stock):
    settings = METHOD.settings.parse(stock.settings)
    data = prepare(stock.tables, settings, Findings(lambda step: None))
    (scenario,) = laid_out([], settings.model_of, data.totals)
    first = stock.tables["lengths"]["year"].min()
    assert SizeModel(data, settings).can_fit(scenario.peeled(data.totals, first))
    assert not SizeModel(data, settings).can_fit(scenario.peeled(data.totals, first - 1))


def test_today_s_minimum_size_is_projected_unless_others_are_given(stock):
    unfitted = {"left_out": [{"years": [1900, 2022]}], "minimum_size": 75}
    obeyed = {"minimum_size": 75, "maximum_size": None, "compliance": 1}
    assert assess(stock, **unfitted).settings["size_limits"] == [obeyed]
    assert assess(stock, **unfitted, size_limits=[]).settings["size_limits"] == []


def test_a_scenario_with_no_weight_is_only_shown(result):
    base, creeping = result.frame("scenarios")["b_bmsy"]
    assert base == result.estimates["b_bmsy"].value > creeping

    shown = METHOD.summarise(result, TONNES).tables
    assert [row[1].en for row in shown["changes"].rows] == ["–", "Yearly rise of catchability: 0.03"]
    set_up = {label.en: value.en for label, value in shown["model"].rows}
    assert set_up["Weight from length"].startswith("Grams")
    assert set_up["Yearly rise of catchability"] == "0.5%, unless a scenario changes it"


def test_a_peel_is_judged_by_its_medians_and_forecasts_the_next_index(result):
    assert result.frame("peels")["outcome"].tolist() == ["fitted"]
    assert abs(result.estimates["rho_b_bmsy"].value) < 0.3
    (forecast,) = result.tables["hindcast"]
    assert forecast["forecast"] == pytest.approx(result.tables["index_fit"][-1]["fitted"], rel=0.25)
