from datetime import date

import pytest

from reports.mail.subscriptions import subscribe
from reports.models import Letter
from reports.quota.releases import count_seasons
from reports.tasks import keep_up_to_date


@pytest.fixture
def news(user_with):
    """The subjects of the regulator's letters since the last call, after the worker has counted."""
    subscribe(user_with("regulator"), address="regulator@example.org", language="en", thresholds=True, reports=False)
    seen = set()

    def news(today=date(2023, 10, 1)):
        count_seasons(today)
        letters = list(Letter.objects.exclude(pk__in=seen))
        seen.update(letter.pk for letter in letters)
        return [letter.subject.removeprefix("[Manzuá] ").partition(" · 2023")[0] for letter in letters]

    return news


def test_each_threshold_is_told_once_on_the_true_total(adopt, declare, news):
    adopt()
    for tonnes, expected in (
        (799, []),
        (1, ["The declared catch has reached 80% of the limit"]),
        (100, []),
        (50, ["The declared catch has reached the closure threshold"]),
        (50, ["The declared catch has reached the limit"]),
        (50, []),
    ):
        declare("A", "06-01", tonnes)
        assert news() == expected


def test_a_false_alarm_is_taken_back_and_does_not_use_up_the_true_one(adopt, declare, void, news):
    adopt()
    slip = declare("A", "06-01", 5000)
    assert news() == ["The declared catch has reached the limit"]
    void(slip)
    assert news() == ["After a change to the declarations or the limit, the catch is below 80% of the limit"]
    declare("A", "07-01", 960)
    assert news() == ["The declared catch has reached the closure threshold"]


@pytest.mark.parametrize(
    ("terms", "today"),
    [({"weight_basis": ""}, date(2023, 10, 1)), ({"revoked": True}, date(2023, 10, 1)), ({}, date(2024, 5, 1))],
)
def test_no_alert_without_a_weight_basis_or_for_a_revoked_limit_or_a_past_season(terms, today, adopt, declare, news):
    adopt(**terms)
    declare("A", "06-01", 5000)
    assert news(today) == []


def test_who_is_told_what(adopt, declare, user_with, visit, mailoutbox):
    for role, language, wanted in (("regulator", "pt", True), ("sampler", "en", True), ("scientist", "en", False)):
        subscribe(user_with(role), address=f"{role}@example.org", language=language, thresholds=wanted, reports=True)
    declare("A", "06-01", 1234.5, simulated=True)
    visit(limit := adopt(simulated=True))
    keep_up_to_date()
    keep_up_to_date()
    regulator, sampler = mailoutbox
    assert regulator.to == ["regulator@example.org"]
    assert "Dados simulados" in regulator.subject and "1.234,5 t" in regulator.body
    assert "Simulated data" in sampler.subject and "234" not in sampler.body
    assert f"http://127.0.0.1:8000/limits/{limit.pk}/" in sampler.body
