import html
import re
from io import BytesIO

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.test import Client
from django.urls import reverse
from pypdf import PdfReader

from assessment.models import Review, Run
from assessment.services.review import review_run
from reports.models import Report, Unchangeable
from reports.services import draft, publish
from sampling import services


def pdf_pages(report, language):
    response = Client().get(f"{report.get_absolute_url()}{language}/report.pdf")
    assert response["Content-Type"] == "application/pdf"
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(response.content)).pages]


def page_text(address, language):
    page = Client().get(address, {"lang": language}).text
    return " ".join(html.unescape(re.sub("<[^>]+>", " ", page[page.index("<main") : page.index("</main")])).split())


@pytest.fixture
def run(assess, approve):
    return approve(assess())


def test_page_and_pdf_open_with_the_stock_the_year_and_the_tonnes(run, scientist):
    report = publish(run, scientist)
    tonnes = round(run.result.estimates["catch_limit"].value)
    for language, parts in {
        "en": ("Green lobster", f"{tonnes} t of tails"),
        "pt": ("Lagosta-verde", f"{tonnes} t de cauda"),
    }.items():
        sentence, pages = report.document.advice[language], pdf_pages(report, language)
        assert all(part in sentence for part in (*parts, "1980"))
        assert page_text(report.get_absolute_url(), language).startswith(sentence)
        assert pages[0].replace(" ", "").startswith(sentence.replace(" ", ""))
        assert all(word in " ".join(pages) for word in ("Fonteles-Filho", "Schaefer"))
    assert "0,7" in page_text(report.get_absolute_url(), "pt")
    assert report.document.advice.en in page_text("/", "en")


def test_a_published_report_never_changes(run, scientist, stock, edit_catch):
    report = publish(run, scientist)
    before = page_text(report.get_absolute_url(), "en"), pdf_pages(report, "en")
    edit_catch(1979, tonnes=1.0)
    stock.name_en = "Renamed"
    services.save(stock)
    for change in (report.save, report.delete, Report.objects.all().delete, lambda: report.files.update(content=b"")):
        with pytest.raises(Unchangeable):
            change()
    assert (page_text(report.get_absolute_url(), "en"), pdf_pages(report, "en")) == before


def test_a_correction_is_a_new_version_that_says_what_it_corrects(run, scientist, client_of, stock):
    first, client = publish(run, scientist), client_of("scientist")
    address = reverse("reports:publish", args=[run.pk])
    assert "Say what this version corrects" in client.post(address, {"year": 1980}).text
    assert "A misprint." in client.post(address, {"year": 1980, "correction": "A misprint."}, follow=True).text
    assert "This version has been corrected" in page_text(first.get_absolute_url(), "en")
    assert client.get(f"/reports/{stock.slug}/").url.endswith("/1980/v2/")


def test_only_an_approved_run_is_published(assess, scientist):
    run = assess()
    with pytest.raises(ValidationError, match="has approved"):
        publish(run, scientist)
    review_run(run, Review.Decision.REJECTED, "No.", scientist)
    with pytest.raises(ValidationError, match="has approved"):
        publish(Run.objects.get(), scientist)


def test_only_a_scientist_publishes(run, user_with):
    with pytest.raises(PermissionDenied):
        publish(run, user_with("administrator"))


@pytest.mark.parametrize("year", [1979, 1981, 2026])
def test_historical_advice_is_for_the_year_after_the_data(run, scientist, year):
    with pytest.raises(ValidationError, match="can be for: 1980"):
        publish(run, scientist, year)


def test_an_overtaken_run_is_published_only_knowingly(run, client_of, edit_catch):
    edit_catch(1979, tonnes=900.0)
    client, address = client_of("scientist"), reverse("reports:publish", args=[run.pk])
    assert "have changed since this run" in client.post(address, {"year": 1980}).text
    assert not Report.objects.exists()
    assert client.post(address, {"year": 1980, "despite_newer_data": "on"}).url.endswith("/1980/v1/")


def test_users_text_stays_text_and_simulated_data_says_so_on_every_page(
    stock, assess, approve, scientist, green_result
):
    tricky = '<i>#panic("x") *b* $y$ {z} @w'
    stock.name_en, stock.simulated = tricky, True
    services.save(stock)
    green_result.checks[-1].passed = False
    report = publish(approve(assess(), f"Because {tricky}"), scientist)
    pages, page = pdf_pages(report, "en"), page_text(report.get_absolute_url(), "en")
    for text in (" ".join(pages), page):
        assert f"“{tricky}”" in text
        assert f"despite a failed check: Because {tricky}" in text
    assert all("Simulated data" in text for text in (*pages, page))


def test_old_data_is_called_old_and_a_private_comment_stays_private(stock, assess, approve):
    stock.historical = False
    services.save(stock)
    document = draft(approve(assess(), "Between us.")).document
    assert [notice.label.en for notice in document.notices] == ["Old data"]
    assert "should be no more than" in document.advice.en
    assert "Between us" not in document.model_dump_json()
