"""From the beach to a visitor's PDF, with the real web server, scheduler, broker and workers."""

import re

import pytest
from django.contrib.auth.hashers import PBKDF2PasswordHasher
from playwright.sync_api import expect

from assessment.models import Run
from assessment.services import derivation, series
from assessment.services.execution import bring_up_to_date
from assessment.services.stocks import link_series
from sampling import services
from sampling.models import IndexSeries
from tests.reports.reading import pages_of
from tests.servers import eventually, serving


@pytest.fixture
def sampled_stock(transactional_db, stock, analysis, green_settings, green_tables, load):
    """The historical stock, with a second index from made-up landings that follow its first."""
    analysis.settings = green_settings
    services.save(analysis)
    rows = "".join(
        f"Acaraú,{year}-06-{day},Boat {day % 4},trap,100,2,NUL,tail,{200 * rate * (0.9 + (day + year) % 5 / 20):.4f}\n"
        for year, rate, _ in green_tables["index"].tail(6).itertuples(index=False)
        for day in range(13, 28)
    )
    load("landings", f"port,landed_on,vessel,gear,traps,fishing_days,species,form,weight_kg\n{rows}")
    derivation.derive(stock)
    cpue = bring_up_to_date(stock.analyses.get(method_name="cpue"), lambda step: None)
    link_series(stock, IndexSeries.objects.get(derivation=series.index_key(cpue.analysis)))


def enter_landing(phone):
    phone.tap("New landing")
    phone.fill("Landing date", "1979-06-28")
    phone.fill("Vessel", "Boat 1")
    phone.choose("trap (manzuá or covo)")
    phone.fill("Traps in the water", "100")
    phone.fill("Days fishing", "2")
    phone.step("Catch")
    for choice in ("Lobsters, weighed", "green spiny lobster", "tails"):
        phone.choose(choice)
    phone.fill("Weight (kg)", "12,5")
    phone.finish()
    expect(phone.entry("submitted")).to_have_count(1)


def test_from_a_samplers_entry_to_an_anonymous_visitors_pdf(sampled_stock, analysis, switch_on, user_with):
    def signed_in(role):
        user = user_with(role)
        user.password = PBKDF2PasswordHasher().encode("only-for-tests", "a-salt-for-the-tests-only", 1)
        user.save()
        phone = switch_on(role)
        phone.page.goto(f"{site}/login/")
        phone.sign_in(role)
        return phone

    def finished(after=0):
        return analysis.runs.filter(state=Run.State.FINISHED, pk__gt=after).first()

    with serving(MANZUA_QUIET_SECONDS="1") as site:
        enter_landing(signed_in("sampler"))
        first, scientist = eventually(finished), signed_in("scientist")
        page = scientist.page
        page.get_by_role("link", name="Landings: 1").tap()
        page.get_by_role("checkbox").check()
        scientist.tap("Accept the ticked")

        second = eventually(lambda: finished(first.pk))
        assert second.snapshot.inputs.tables["index"] != first.snapshot.inputs.tables["index"]
        scientist.go_to("To do")
        page.get_by_role("link", name="Bayesian production model").tap()
        expect(page).to_have_url(site + second.get_absolute_url())
        page.get_by_label("Comment").fill("The fit is sound.")
        scientist.tap("Approve")
        page.get_by_role("link", name="Draft a report").tap()
        page.get_by_label("Commentary in English").fill("One more landing changes little.")
        scientist.tap("Save and preview")
        visitor = switch_on("visitor").page
        visitor.goto(site)
        expect(visitor.get_by_text("No advice has been published")).to_be_visible()
        scientist.tap("Publish")
        scientist.sees("The report is published")

        visitor.reload()
        visitor.get_by_role("link", name="Read the report").tap()
        tonnes = re.search(r"no more than (\d+ t of tails)", visitor.locator("h1").inner_text())[1]
        assert tonnes == f"{second.result.estimates['catch_limit'].value:.0f} t of tails"
        visitor.wait_for_load_state()
        assert visitor.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
        link = visitor.get_by_role("link", name="Download the PDF").get_attribute("href")
        pages = pages_of(visitor.request.get(site + link).body())
    assert (tonnes in pages[0], "One more landing changes little." in pages[1]) == (True, True)
    assert "Boat" not in " ".join(pages)
