import json

import pytest
from django.core.exceptions import ValidationError
from django.test import Client

from reports.services import withdraw
from sampling.language import Text
from sampling.models import Conversion
from tests.reports.reading import document_of, page_text, pdf_pages, published


def test_one_limit_covers_two_stocks_and_converts_their_weights_openly(run, other_run, manzua):
    own, report = run.result.estimates["catch_limit"].value, published(run, other_run(), weight_basis="whole")
    assert report.catch_limit_t == pytest.approx(own / 0.33 + own)
    assert report.get_absolute_url() == "/reports/laevicauda-1965-1979+red/1980/v1/"
    for text in (page_text(report.get_absolute_url()), pdf_pages(report, "en")[0]):
        assert f"together in 1980 should have been no more than {report.catch_limit_t:,.0f} t whole weight" in text
        assert f"at most {own / 0.33:,.0f} t from “Green lobster, 1965–1979”; at most {own:.0f} t from “Red”" in text
        assert "a tail as 0.33 of the whole lobster (Kinas" in text
    assert report.document.figures[-1].caption.en[:30] in pdf_pages(report, "en")[0]
    assert Client().get("/reports/red/").url == report.get_absolute_url()
    assert page_text("/").count("Read the report") == 1
    stocks = json.loads(manzua("status", "--json").out)["stocks"]
    assert [(each["catch_limit_t"], each["weight_basis"]) for each in stocks] == [(own, "tail"), (own, "whole")]


def test_whole_weight_converts_to_tails_by_the_same_factor(run, other_run):
    own, document = run.result.estimates["catch_limit"].value, document_of(run, other_run(), weight_basis="tail")
    assert f"{1.33 * own:.0f} t of tails" in document.advice.en


def test_weights_are_never_mixed_unasked_or_without_a_conversion(run, other_run):
    other = other_run()
    with pytest.raises(ValidationError, match="Choose the weight basis"):
        document_of(run, other)
    Conversion.objects.update(active=False)
    with pytest.raises(ValidationError, match="No conversion between tail and whole weight applies to “Green"):
        document_of(run, other, weight_basis="whole")


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"code": "NUL"}, "can hold the same lobsters"),
        ({"code": "SLV"}, "can hold the same lobsters"),
        ({"simulated": True}, "Simulated and real"),
        ({"historical": False}, "historical stock"),
    ],
)
def test_limits_that_cannot_be_added_are_refused(run, other_run, fields, words):
    with pytest.raises(ValidationError, match=words):
        document_of(run, other_run(weight_basis="tail", **fields))


def test_two_runs_of_one_stock_are_not_added(run, assess, approve):
    with pytest.raises(ValidationError, match="Choose one"):
        document_of(run, approve(assess(force=True)))


def test_a_stock_has_one_limit_a_year(run, other_run, scientist, plain_figures):
    other, alone = other_run(weight_basis="tail"), published(run)
    with pytest.raises(ValidationError, match="cannot have two limits for 1980"):
        published(run, other)
    withdraw(alone, Text.of("A joint limit replaces it."), scientist)
    assert published(run, other).version == 1


def test_a_stock_that_the_usual_mix_would_overfish_is_named(run, other_run, green_result):
    green_result.estimates["catch_limit"].value *= 3
    outlook = document_of(run, other_run(weight_basis="tail")).notices[-1].text.en
    assert f"{2 * run.result.estimates['catch_limit'].value:.0f}\xa0t of tails of it would come from “Green" in outlook
    assert "“Red”" not in outlook


def test_two_stocks_that_hold_the_same_lobsters_have_one_limit_between_them(run, other_run, plain_figures):
    published(run)
    with pytest.raises(ValidationError, match="cannot have two limits for 1980"):
        published(other_run(code="NUL"))


def test_a_converted_stock_has_its_whole_first_page_in_the_reports_weight(run):
    estimates, facts = run.result.estimates, document_of(run, weight_basis="whole").facts
    for fact, name in ((facts[0], "catch_limit"), (facts[-1], "msy")):
        assert fact.value.en == f"{estimates[name].value / 0.33:,.0f} t whole weight"
