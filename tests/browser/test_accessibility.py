"""The main pages pass axe, and none scrolls sideways on a phone."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.urls import reverse

from assessment.services import derivation
from assessment.services.execution import bring_up_to_date
from monitoring.demo import green_biology
from monitoring.summaries import refresh_all
from reports.models import AdoptedLimit
from sampling import services
from tests import records
from tests.reports.reading import drafted, published


@pytest.fixture
def addresses(transactional_db, stock, assess, approve, send, decide, plain_figures):
    """By who opens them."""
    first, run = assess(), approve(assess(force=True))
    report = published(run)
    green_biology.add(stock)
    finding = bring_up_to_date(stock.analyses.get(method_name="spawning-season"), lambda step: None)
    for boat in "ABC":
        decide(send(records.landing(vessel_name=boat)), "accept")
    waiting = send(records.landing(records.lobster(cephalothorax_mm=8.2)))
    limit = AdoptedLimit(year=2024, species_codes="NUL", tonnes=300, weight_basis="tail", closure_percent=95)
    limit.act_name = "None: a test"
    services.save(limit)
    derivation.derive(stock)
    refresh_all()
    own = ("", "catch/", "models/", "biology/", "life-history/", "edit/", "new-analysis/")
    return {
        None: [
            *("/", "/login/", "/reports/", report.get_absolute_url(), "/regulations/"),
            *("/limits/", reverse("reports:season", args=[limit.pk]), "/compliance/"),
        ],
        "sampler": ["/field/", "/records/"],
        "regulator": ["/limits/new/", "/subscriptions/"],
        "scientist": [
            *("/attention/", "/stocks/", "/new-stock/", *(stock.get_absolute_url() + page for page in own)),
            *(run.get_absolute_url(), finding.get_absolute_url(), f"/analyses/{run.analysis_id}/edit/"),
            reverse("assessment:compare", args=[run.pk], query={"with": first.pk}),
            *("/dashboards/", "/dashboards/samplers/", "/dashboards/lengths/", "/dashboards/targets/"),
            *("/drafts/", "/drafts/new/", drafted(run, correction_en="A misprint.").get_absolute_url()),
            *("/records/", f"/records/landings/{waiting['id']}/", "/files/", "/admin/"),
        ],
    }


def test_the_main_pages_have_no_serious_finding_and_fit_a_phone(addresses, switch_on, open_as):
    axe, found = Axe(), []
    for role, own in addresses.items():
        page = (open_as(role) if role else switch_on("visitor")).page
        for at, address in enumerate(own):
            language = "pt" if at % 2 or address == "/admin/" else "en"
            assert page.goto(f"{address}{'&' if '?' in address else '?'}lang={language}").ok, address
            violations = axe.run(page).response["violations"]
            found += [
                (address, each["id"], each["nodes"][0]["html"])
                for each in violations
                if each["impact"] in ("serious", "critical")
            ]
            if (width := page.evaluate("document.documentElement.scrollWidth")) > 360:
                found.append((address, "scrolls sideways", width))
            if page.evaluate("scrollY > 0 || document.querySelector('.tabs')?.getBoundingClientRect().bottom > 420"):
                found.append((address, "opens scrolled, or with its first screen full of menus"))
    assert found == []
