from datetime import date

import pytest
from django.utils import timezone

from assessment.derived import dashboard_sums
from assessment.pages.dashboards import coverage
from monitoring.demo import targets as demo_targets
from sampling import services
from sampling.models import Port, SamplingTarget
from tests.landings import land, sized

ADDRESS = "/dashboards/targets/"
NEW = {"ports": ["acarau", "natal"], "gear_kind": "trap", "landings": 2, "lobsters": 3, "first_month": "05/2024"}


@pytest.fixture
def in_september(monkeypatch):
    localdate = timezone.localdate
    monkeypatch.setattr(timezone, "localdate", lambda *moment: localdate(*moment) if moment else date(2024, 9, 15))


def aim(first, last=None, port="acarau", landings=2, lobsters=3, **fields):
    fields |= {"first_month": first, "last_month": last, "landings": landings, "lobsters": lobsters}
    services.save(SamplingTarget(port=Port.objects.get(code=port), gear_kind="trap", **fields))


def test_only_open_months_that_are_over_can_be_gaps(installed, in_september, table, browser):
    aim(date(2024, 1, 1))
    aim(date(2024, 1, 1), port="natal", simulated=True)
    for day, lengths in {
        "01-10": [],
        "05-01": [80],
        "05-31": [80, 80],
        "06-02": [80],
        "06-03": [],
        "07-01": [80] * 3,
    }.items():
        land(day=f"2024-{day}", lobsters=sized(*lengths))
    land(day="2024-08-05", lobsters=sized(80), status="submitted")
    land(day="2024-08-05", simulated=True)
    assert table("coverage/cells", "Landings", "Lobsters", "Awaiting review", "Outcome") == [
        (1, 0, 0, "closed"),
        *[(0, 0, 0, "closed")] * 3,
        (2, 3, 0, "met"),
        (2, 1, 0, "short"),
        (1, 3, 0, "short"),
        (0, 0, 1, "missed"),
        (0, 0, 0, "under way"),
        (0, 0, 0, "to come"),
        *[(0, 0, 0, "closed")] * 2,
    ]
    page = browser.get("/dashboards/").text
    assert "Gaps in 2024: 3 of 4" in page and "✕ missed<br>0/2 +1<br>0/3" in page
    assert (coverage.recent_gaps(), coverage.recent_gaps(simulated=True)) == (3, 3)
    assert table("coverage/cells", "Port", state="RN") == table("coverage/cells", "Port", gear="diving") == []


def test_the_latest_target_to_start_holds_while_it_is_in_force(installed, table):
    aim(date(2024, 7, 1), date(2024, 8, 1), landings=9)
    aim(date(2024, 6, 1))
    assert table("coverage/cells", "Target of landings", year=2024)[4:10] == [(None,), (2,), (9,), (9,), (2,), (2,)]


def test_nothing_is_a_gap_before_the_first_sums_or_with_no_target(installed, in_september, browser):
    aim(date(2024, 1, 1))
    assert coverage.recent_gaps() == 0
    assert "have not been summed yet" in browser.get("/dashboards/").text
    land(day="2023-06-01")
    dashboard_sums.refresh()
    assert "No target has fallen due in 2023" in browser.get("/dashboards/?last=2023").text


def test_targets_are_added_edited_and_removed_with_their_history(browser, scientist):
    assert browser.post(ADDRESS, NEW).status_code == 302
    target = SamplingTarget.objects.get(port__code="natal")
    address = f"{ADDRESS}{target.pk}/"
    edit = NEW | {"landings": 5, "version": browser.get(address).context["version"]}
    browser.post(address, edit)
    assert "Someone changed this" in browser.post(address, edit | {"landings": 7}, follow=True).text
    browser.post(address, {"remove": "", "version": browser.get(address).context["version"]})
    history = SamplingTarget.history.filter(id=target.pk).order_by("history_id")
    assert list(history.values_list("history_type", "landings", "history_user")) == [
        (kind, landings, scientist.pk) for kind, landings in (("+", 2), ("~", 5), ("-", 5))
    ]


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        ({}, "Natal (RN) already has a target"),
        ({"last_month": "04/2024"}, "would end before it begins"),
        ({"first_month": "13/2024"}, "Write the month and the year"),
        ({"first_month": "01/1500"}, "greater than or equal to"),
        ({"landings": 10**30}, "less than or equal to"),
        ({"ports": ["\0"]}, "Null characters"),
    ],
)
def test_a_wrong_target_is_explained_and_none_is_saved(browser, wrong, message):
    aim(date(2024, 5, 1), port="natal")
    assert message in browser.post(ADDRESS, NEW | wrong).text
    assert SamplingTarget.objects.count() == 1


def test_only_those_who_may_change_ports_set_targets(client_of):
    assert client_of("regulator").post(ADDRESS, NEW).status_code == 403
    assert not SamplingTarget.objects.exists()


def test_the_demo_sets_simulated_targets_once(installed):
    land(simulated=True)
    land(port="natal")
    demo_targets.add()
    demo_targets.add()
    assert list(SamplingTarget.objects.values_list("port__code", "simulated")) == [("acarau", True)]
