import re

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.urls import reverse

from assessment.models import Review, Run
from assessment.services.review import review_run
from reports.models import Draft, Report, Unchangeable
from reports.selectors import current_parts
from reports.services import publish, withdraw
from sampling import services
from sampling.language import Text, localised
from tests.reports.reading import document_of, drafted, page_text, pages_of, pdf_pages, published


def texts_in(data):
    if isinstance(data, dict):
        return [text for key, value in data.items() if key != "name" for text in texts_in(value)]
    return (
        [text for each in data for text in texts_in(each)] if isinstance(data, list) else [data] * isinstance(data, str)
    )


def squeezed(text):
    return re.sub(r"[\s\xad]", "", text)


def test_page_and_pdf_say_the_same_and_the_first_page_holds_the_essentials(run):
    report = published(run, commentary_pt="Um ano ruim.", commentary_en="A bad year.")
    tonnes, document = round(run.result.estimates["catch_limit"].value), report.document
    for language, parts in {
        "en": ("Green lobster", f"{tonnes} t of tails"),
        "pt": ("Lagosta-verde", f"{tonnes} t de cauda"),
    }.items():
        sentence, pages = document.advice[language], pdf_pages(report, language)
        page = page_text(report.get_absolute_url(), language)
        assert all(part in sentence for part in (*parts, "1980"))
        assert page.startswith(sentence)
        assert squeezed(pages[0]).startswith(squeezed(sentence))
        first = [document.status, document.change, *(figure.caption for figure in document.figures)]
        assert len(first) == 6
        assert all(squeezed(text[language]) in squeezed(pages[0]) for text in first)
        everything = map(squeezed, texts_in(localised(document.model_dump(), language)))
        assert [text for text in everything if text not in squeezed(page) or text not in squeezed("".join(pages))] == []
    assert "0,7" in page_text(report.get_absolute_url(), "pt")
    assert document.advice.en in page_text("/")


@pytest.mark.usefixtures("plain_figures")
class TestVersions:
    def test_a_published_report_never_changes(self, run, stock, edit_catch):
        report = published(run)
        before = page_text(report.get_absolute_url()), pdf_pages(report, "en")
        edit_catch(1979, tonnes=1.0)
        stock.name_en = "Renamed"
        services.save(stock)
        changes = (report.save, report.delete, Report.objects.all().delete, report.parts.all().delete)
        for change in (*changes, lambda: report.files.update(content=b"")):
            with pytest.raises(Unchangeable):
                change()
        assert (page_text(report.get_absolute_url()), pdf_pages(report, "en")) == before

    def test_a_correction_is_a_new_version_that_says_what_it_corrects(self, run, client_of, stock):
        first, client = published(run, commentary_en="Kept."), client_of("scientist")
        address, fields = reverse("reports:correct", args=first.key), {"runs": run.pk, "revision": 0}
        assert "Kept." in client.get(address).text
        assert "Say what this version corrects" in client.post(address, fields, follow=True).text
        preview = client.post(address, fields | {"correction_en": "A misprint."}, follow=True)
        page = client.post(preview.request["PATH_INFO"], {"previewed": preview.context["previewed"]}, follow=True).text
        assert "A misprint." in page
        assert "The limit is the same as in the last report" in page
        assert "This version has been corrected" in page_text(first.get_absolute_url())
        assert pdf_pages(first, "en")[0].startswith("Corrected since. Version 2 replaces this one.")
        assert client.get(f"/reports/{stock.slug}/").url.endswith("/1980/v2/")
        assert "(Somente em inglês) A misprint." in page_text(Report.objects.first().get_absolute_url(), "pt")

    def test_a_withdrawn_report_stays_but_says_so_and_brings_back_no_earlier_version(self, run, client_of, manzua):
        first, second = published(run), published(run, correction_en="A misprint.")
        client, address = client_of("scientist"), reverse("reports:withdraw", args=second.key)
        assert "Say why" in client.post(address, {"reason_en": " "}).text
        client.post(address, {"reason_en": "The catch was wrong.", "reason_pt": "A captura estava errada."})
        pages = pdf_pages(second, "en")
        for text in (page_text(second.get_absolute_url()), pages[0]):
            assert re.match(r"Withdrawn\. .* The reason: The catch was wrong\.", text)
        assert all("Withdrawn" in page for page in pages)
        assert "Withdrawn" not in pages_of(second.file("report.pdf", "en"))[0]
        assert all("No advice stands" in text for text in (page_text("/"), manzua("status").out))
        assert (list(current_parts()), '"stocks": []' in manzua("status", "--json").out) == ([], True)
        for report in (first, second):
            with pytest.raises(ValidationError, match="already been corrected or withdrawn"):
                withdraw(report, Text.of("Again."), None)
        assert "was withdrawn, so no comparison" in document_of(run).change.en

    def test_what_is_published_is_what_was_previewed(self, run, client_of, stock, monkeypatch):
        draft, client = drafted(run), client_of("scientist")
        preview = client.get(draft.get_absolute_url())
        previewed = preview.context["previewed"]
        with monkeypatch.context() as patch:
            patch.delattr("reports.drafting.views.assemble")  # The figures must not need it again.
            assert client.get(re.findall('<img src="(/drafts/[^"]+)', preview.text)[0]).status_code == 200
        stock.description_en = "Written by someone else meanwhile."
        services.save(stock)
        assert "has changed since you opened" in client.post(draft.get_absolute_url(), {"previewed": previewed}).text
        assert not Report.objects.exists()

    def test_a_draft_is_published_once(self, run):
        draft = drafted(run)
        twin = Draft.objects.prefetch_related("runs").get()
        publish(draft, None)
        with pytest.raises(ValidationError):
            publish(twin, None)
        assert (Report.objects.count(), Draft.objects.count()) == (1, 0)

    def test_an_overtaken_run_is_published_only_knowingly(self, run, client_of, edit_catch):
        edit_catch(1979, tonnes=900.0)
        client, address = client_of("scientist"), drafted(run).get_absolute_url()
        fields = {"previewed": client.get(address).context["previewed"]}
        assert "have changed since these runs" in client.post(address, fields).text
        assert not Report.objects.exists()
        assert client.post(address, fields | {"despite_newer_data": "on"}).url.endswith("/1980/v1/")

    def test_users_text_stays_text_and_simulated_data_says_so_on_every_page(self, stock, assess, approve, green_result):
        tricky = '<i>#panic("x") *b* $y$ {z} @w'
        stock.name_en, stock.simulated = tricky, True
        services.save(stock)
        green_result.checks[-1].passed = False
        report = published(approve(assess(), f"Because {tricky}"), commentary_en=f"We think {tricky}")
        pages, page = pdf_pages(report, "en"), page_text(report.get_absolute_url())
        for text in (" ".join(pages), page):
            assert all(each in text for each in (f"“{tricky}”", f"failed check: Because {tricky}", f"think {tricky}"))
        assert all("Simulated data" in text for text in (*pages, page))

    def test_a_previewed_pdf_is_marked_as_a_draft(self, run, client_of):
        pdf = client_of("scientist").get(reverse("reports:draft_pdf", args=[drafted(run).pk, "en"])).content
        assert all("Draft" in page for page in pages_of(pdf))

    def test_advice_for_a_past_year_is_called_old_and_can_be_corrected(self, stock, assess, approve, monkeypatch):
        stock.historical = False
        services.save(stock)
        with monkeypatch.context() as then:
            then.setattr("reports.assembly.this_year", lambda: 1981)
            report = published(run := approve(assess()))
        assert all("It was for 1981, and no later" in page_text(each) for each in ("/", report.get_absolute_url()))
        assert document_of(run, year=1981).imprint.en.startswith("Catch advice for 1981 · version 2")


def test_one_of_two_editors_is_told_of_the_other_and_keeps_the_text(run, client_of):
    client, address = client_of("scientist"), reverse("reports:draft_edit", args=[drafted(run).pk])
    client.post(address, {"runs": run.pk, "revision": 1, "commentary_en": "First."})
    page = client.post(address, {"runs": run.pk, "revision": 1, "commentary_en": "Second."}).text
    assert ("Someone changed this" in page, "Second." in page) == (True, True)
    assert Draft.objects.get().commentary_en == "First."


def test_only_an_approved_run_is_published(assess, scientist):
    run = assess()
    with pytest.raises(ValidationError, match="has approved"):
        published(run)
    review_run(run, Review.Decision.REJECTED, "No.", scientist)
    with pytest.raises(ValidationError, match="has approved"):
        published(Run.objects.get())


def test_only_a_scientist_publishes(run, user_with):
    with pytest.raises(PermissionDenied):
        publish(drafted(run), user_with("administrator"))


@pytest.mark.parametrize("year", [1979, 1981, 2026])
def test_historical_advice_is_for_the_year_after_the_data(run, year):
    with pytest.raises(ValidationError, match="can be for: 1980"):
        published(run, year=year)
