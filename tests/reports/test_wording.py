import pytest
from scipy.special import expit

from assessment.methods.result import Estimate
from assessment.models import Stock
from assessment.services.stocks import link_series
from sampling import services
from sampling.language import Text
from sampling.models import IndexSeries
from tests.reports.reading import document_of, published


def set_estimates(result, **values):
    result.estimates |= {name: Estimate(value=value) for name, value in values.items()}


def advice_on_sizes(*runs):
    Stock.objects.update(historical=False)
    section = next(each for each in document_of(*runs).sections if each.heading.en.startswith("Sizes"))
    return [section.paragraphs[at].en.replace("\xa0", " ") for at in (0, -1)]


def test_old_data_is_called_old_and_a_private_comment_stays_private(stock, assess, approve):
    stock.historical = False
    services.save(stock)
    document = document_of(approve(assess(), "Between us."))
    assert [notice.label.en for notice in document.notices] == ["Old data", "Gap in the catch"]
    assert "should be no more than" in document.advice.en
    assert "Between us" not in document.model_dump_json()


@pytest.mark.parametrize(
    ("chances", "said", "unsaid"),
    [
        ((0.01, 0.02, 0.02, 0.95), ("probably above", "97%", "within the sustainable rate"), ("below", "uncertain")),
        ((0.3, 0.2, 0.2, 0.3), ("uncertain whether in 1979", "uncertain whether there was", "50%"), ("probably",)),
        ((0.995, 0.001, 0.002, 0.002), ("almost certainly below", ">99%"), ("probably",)),
        ((0.9, 0.02, 0.05, 0.03), ("probably below", "95%", "probably overfishing"), ("above", "uncertain")),
    ],
)
def test_the_status_follows_from_the_probabilities(green_result, assess, approve, chances, said, unsaid):
    set_estimates(green_result, **dict(zip(("p_red", "p_orange", "p_yellow", "p_green"), chances, strict=True)))
    status = document_of(approve(assess())).status.en
    assert [words in status for words in (*said, *unsaid)] == [True] * len(said) + [False] * len(unsaid)


@pytest.mark.parametrize(("limit", "words"), [(500, "25% higher"), (300, "25% lower"), (0, "100% lower")])
def test_the_change_since_the_last_report(green_result, stock, assess, approve, plain_figures, limit, words):
    stock.historical = False
    services.save(stock)
    set_estimates(green_result, catch_limit=400)
    published(approve(assess()), year=1980)
    set_estimates(green_result, catch_limit=limit)
    document = document_of(approve(assess(force=True)))
    assert f"{words} than in the last report (400\xa0t of tails for 1980)" in document.change.en
    assert ("should be no catch" in document.advice.en) == (limit == 0)


@pytest.mark.parametrize(
    ("minimum", "words"),
    [(65, "raised to at least 81 mm CL"), (90, "should be kept"), (80.5, "cannot tell")],
)
def test_the_advice_on_minimum_size_follows_from_maturity(run, finding, minimum, words):
    rows = [
        {"length": length, "mature": mature, "count": round(200 * expit((length - 80.5) / 5 * (2 * mature - 1)))}
        for length in range(60, 102, 2)
        for mature in (0, 1)
    ]
    size, season = advice_on_sizes(run, finding("maturity", rows, minimum_size=minimum))
    assert words in size
    assert "gives no advice" in season


@pytest.mark.parametrize(
    ("closed", "words"),
    [
        ([1, 2, 3], "(Jan–Mar) should also cover Apr–May: 2 of the 9"),
        ([2, 3, 4, 5, 6], "should be kept"),
        ([], "A closure to"),
    ],
)
def test_the_advice_on_the_closed_season_follows_from_spawning(run, finding, closed, words):
    rows = [{"month": month, "ovigerous": 60 if 3 <= month <= 5 else 5, "no_signs": 50} for month in range(1, 12)]
    size, season = advice_on_sizes(run, finding("spawning-season", rows, closed_months=closed))
    assert all(each in season for each in ("most in Mar–May", words, "Too little is known of Dec"))
    assert "gives no advice" in size


def test_a_historical_stock_gets_findings_but_no_advice_on_todays_rules(run, finding):
    rows = [{"month": month, "ovigerous": 60 if month < 4 else 5, "no_signs": 50} for month in range(1, 13)]
    words = document_of(run, finding("spawning-season", rows, closed_months=[1])).model_dump_json()
    assert ("too long ago" in words, "should also cover" in words) == (True, False)


def test_a_report_prints_neither_what_an_analyst_should_try_nor_the_name_of_a_file(
    stock, green_result, assess, approve, load
):
    green_result.checks[-1].passed, green_result.checks[-1].message = False, Text.of("It missed.\nTry another curve.")
    load("index", "species,series,year,value\nNUL,Divers,1978,2\nNUL,Divers,1979,1\n")
    link_series(stock, IndexSeries.objects.get(name="Divers"))
    words = document_of(approve(assess(), "It will do.")).model_dump_json()
    assert [each in words for each in ("It missed.", "No source was stated.")] == [True, True]
    assert [each in words for each in ("Try another", ".csv")] == [False, False]
