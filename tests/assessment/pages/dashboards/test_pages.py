import html
import io
import re
from datetime import timedelta

import openpyxl
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from assessment import tasks
from assessment.derived import dashboard_sums
from assessment.pages.dashboards.views import BOARDS
from sampling import services
from sampling.models import Port, StoredSummary
from sampling.services.summaries import Family
from tests.landings import land, sized

FULL = {"catch": [("SLC", "whole", 30)], "lobsters": sized(80, 90), "traps": 50, "fishing_days": 2}


def links(page, pattern):
    return [html.unescape(each) for each in re.findall(f'(?:href|src)="(/dashboards/[^"]*{pattern}[^"]*)"', page)]


def test_simulated_data_is_marked_on_every_page_figure_and_file(browser, load):
    land(simulated=True, **FULL)
    load("exports", "CO_ANO;CO_MES;CO_NCM;KG_LIQUIDO;VL_FOB\n2024;1;03061190;2000;90\n", simulated=True)
    dashboard_sums.refresh()
    figures = []
    for name in BOARDS:
        page = browser.get(f"/dashboards/{name}/?step=month").text
        assert "Simulated data" in page and "Show the real data" not in page
        sheet = openpyxl.load_workbook(io.BytesIO(browser.get(links(page, r"\.xlsx")[0]).getvalue())).active
        assert [row[-1] for row in sheet.values][:2] == ["Simulated data", "yes"]
        figures += links(page, r"\.svg")
    assert len(figures) == 8 and all("(Simulated data)" in browser.get(address).text for address in figures)


def test_real_data_comes_first_and_never_mixes_with_simulated(browser, table):
    land(simulated=True, **FULL)
    land(catch=[("SLC", "whole", 4)])
    assert table("catch/by_period", "Whole (kg)") == [(4,)]
    assert table("catch/by_period", "Whole (kg)", source="simulated") == [(30,)]
    assert "Show the simulated data" in browser.get("/dashboards/catch/").text


def test_filters_are_kept_by_a_tab_that_does_not_use_them(browser):
    page = browser.get("/dashboards/exports/?port=natal&sex=F&first=2020").text
    assert links(page, "lengths") == ["/dashboards/lengths/?first=2020&port=natal&sex=F"]
    assert '<input type="hidden" name="sex" value="F">' in page


@pytest.mark.parametrize(
    "query", ["first=" + "9" * 30, "port=%00", "state=%00", "source=x", "first=2024&last=2020", "state=CE&port=natal"]
)
def test_a_wrong_filter_is_refused_and_not_ignored(browser, query):
    for path in ("", "by_period.csv", "en/weight.svg"):
        assert browser.get(f"/dashboards/catch/{path}?{query}").status_code == 400


def test_every_tab_stands_with_no_records_and_with_bare_ones(browser):
    for make in (lambda: None, lambda: land(status="submitted"), lambda: land(gear="unknown", catch_known=False)):
        make()
        dashboard_sums.refresh()
        for name in BOARDS:
            assert browser.get(f"/dashboards/{name}/?species=SLC").status_code == 200


def test_only_reviewers_see_the_samplers(client_of):
    administrator = client_of("administrator")
    assert "Samplers" not in administrator.get("/dashboards/").text
    for path in ("", "by_sampler.csv"):
        assert administrator.get(f"/dashboards/samplers/{path}").status_code == 403


def test_pages_read_no_landing_and_make_as_many_queries_with_more_of_them(browser):
    def queries():
        dashboard_sums.refresh()
        with CaptureQueriesContext(connection) as made:
            for name in BOARDS:
                browser.get(f"/dashboards/{name}/")
        assert not any(re.search('"sampling_(landing|specimen|catch)"', each["sql"]) for each in made)
        return len(made)

    land(**FULL)
    few = queries()
    for year, port in enumerate(("natal", "touros", "icapui"), 2021):
        land(day=f"{year}-07-01", port=port, **FULL)
    assert queries() == few


def test_the_worker_waits_for_a_quiet_moment_but_not_for_ever(browser, settings):
    settings.RERUN_QUIET_SECONDS, settings.RERUN_LONGEST_WAIT_SECONDS = 60, 600
    assert (dashboard_sums.refresh(), dashboard_sums.refresh()) == (True, False)
    land(**FULL)
    assert not dashboard_sums.refresh(when_quiet=True)
    assert "The records have changed" in browser.get("/dashboards/catch/").text
    StoredSummary.objects.exclude(outdated_since=None).update(outdated_since=timezone.now() - timedelta(seconds=601))
    assert dashboard_sums.refresh(when_quiet=True)
    land(**FULL)
    assert not dashboard_sums.refresh(when_quiet=True)
    settings.RERUN_QUIET_SECONDS = 0
    tasks.keep_up_to_date()
    assert dashboard_sums.table("landings", simulated=False)["landings"].sum() == 2
    assert "The records have changed" not in browser.get("/dashboards/catch/").text


def test_sums_follow_a_port_that_changes_state(installed, table):
    land(**FULL)
    assert table("catch/by_period", "Whole (kg)", state="RN") == []
    port = Port.objects.get(code="acarau")
    port.state = "RN"
    services.save(port)
    assert table("catch/by_period", "Whole (kg)", state="RN") == [(30,)]


def test_the_slower_of_two_workers_stores_nothing(installed):
    quick = Family("race", 1, (), lambda: {"": "quick"})
    slow = Family("race", 1, (), lambda: quick.refresh() and {"": "slow"})
    assert not slow.refresh()
    assert slow.head().content == "quick"
