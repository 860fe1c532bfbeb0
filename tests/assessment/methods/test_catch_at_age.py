import numpy as np
import pytest

from assessment.methods import METHODS
from assessment.methods.catch_at_age.data import prepare
from assessment.methods.catch_at_age.model import Model
from assessment.methods.findings import Findings
from assessment.simulator import stocks
from sampling.language import Text
from sampling.tables import BadInput
from tests.assessment.methods.results import failed, holds, values

METHOD = METHODS["catch-at-age"]


def fit(tables, **settings):
    return METHOD.fit(tables, METHOD.settings.parse({"m": stocks.M, "bootstrap": 0} | settings), lambda step: None)


@pytest.fixture
def exact(rng):
    return stocks.by_age(rng, noise=0)


@pytest.mark.parametrize("without", ["effort", "index", None])
def test_it_recovers_a_stock_that_was_followed_day_by_day(exact, without):
    result = fit({name: table for name, table in exact.tables.items() if name != without}, weights={"recruitment": 0})
    assert values(result, *exact.truth) == pytest.approx(list(exact.truth.values()), rel=1e-3)
    assert result.status == "ok"


def test_the_slopes_are_those_of_finite_differences(rng):
    settings = METHOD.settings.parse({"m": 0.3})
    model = Model(prepare(stocks.by_age(rng).tables, settings, Findings(print)), settings)
    point = model.start(0.5) + rng.normal(0, 0.1, model.size)
    moved = [
        [model.misfits(point + side * step, model.observed) for side in (1, -1)] for step in 1e-6 * np.eye(model.size)
    ]
    assert pytest.approx(np.array([(up - down) / 2e-6 for up, down in moved]), abs=1e-6) == model.slopes(point).T


def test_zero_catches_are_left_out_and_a_year_class_never_caught_does_no_harm(exact):
    catch = exact.tables["catch"]
    is_zero = (catch["age"] == 10) & catch["year"].isin([2001, 2007])
    result = fit(
        exact.tables | {"catch": catch.assign(number=catch["number"].mask(is_zero, 0))}, weights={"recruitment": 0}
    )
    assert values(result, "biomass", "f") == pytest.approx([exact.truth["biomass"], exact.truth["f"]], rel=0.01)
    assert "left out: 2." in result.notes[0].en


def test_the_intervals_hold_the_truth_and_are_narrower_from_the_catch_alone():
    known = [stocks.by_age(np.random.default_rng(seed)) for seed in range(6)]
    results = [fit(each.tables, bootstrap=100) for each in known]
    assert (
        sum(
            holds(result.estimates["biomass"], each.truth["biomass"])
            for result, each in zip(results, known, strict=True)
        )
        >= 5
    )
    wide, narrow = (
        results[0].estimates["biomass"],
        fit(known[0].tables, bootstrap=100, resample="catch").estimates["biomass"],
    )
    assert narrow.upper - narrow.lower < 0.7 * (wide.upper - wide.lower)
    assert all(b"<svg" in chart.svg(results[0], "pt", Text.of("kg")) for chart in METHOD.charts.values())


def test_a_dome_in_selection_and_a_creep_in_the_index_fail_their_checks(exact):
    catch, index = exact.tables["catch"], exact.tables["index"]
    assert "ages" in failed(
        fit(exact.tables | {"catch": catch.assign(number=catch["number"] * np.where(catch["age"] == 5, 2, 1))})
    )
    assert "index:index" in failed(
        fit(exact.tables | {"index": index.assign(value=index["value"] * 1.1 ** np.arange(15))})
    )


def test_recruits_that_were_never_caught_get_no_number_and_fail_a_check(exact):
    result = fit(exact.tables | {"catch": exact.tables["catch"].query("year < 2015 or age > 2")})
    assert (result.tables["by_year"][-1]["recruits"], "recruits" in failed(result)) == (None, True)


def test_a_handful_of_resamples_fails_a_check(exact):
    assert failed(fit(exact.tables, bootstrap=5)) == {"bootstrap"}


def test_the_catch_alone_gives_no_number(exact):
    assert "Give effort or an index" in fit({name: exact.tables[name] for name in ("catch", "biology")}).reason.en


@pytest.mark.parametrize(
    ("table", "rows", "message"), [("catch", "year != 2007", "no catch for 2007"), ("biology", "age < 10", "ages 10")]
)
def test_a_gap_is_named(exact, table, rows, message):
    with pytest.raises(BadInput, match=message):
        fit(exact.tables | {table: exact.tables[table].query(rows)})
