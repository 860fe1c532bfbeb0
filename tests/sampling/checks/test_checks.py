from datetime import UTC, date, datetime

import pytest
from django.utils import timezone

from sampling import services
from sampling.checks.dates import check_date
from sampling.checks.findings import ERRORS
from sampling.kinds import KINDS
from sampling.models import Landing, Processor, Vessel
from tests.records import FINDINGS, declaration, fleet_month, landing, lobster, tag, trip


def codes(answer):
    return [each["code"] for each in answer.get("errors") or answer["warnings"]]


@pytest.mark.parametrize(("kind", "record", "expected"), FINDINGS)
def test_errors_block_and_warnings_do_not(send, kind, record, expected):
    answer, is_blocked = send(record, kind), any(code in ERRORS for code in expected)
    assert {each["code"]: each["path"] for each in answer.get("errors") or answer["warnings"]} == expected
    assert (answer["http"], KINDS[kind].model.objects.exists()) == ((400, False) if is_blocked else (201, True))
    assert not (is_blocked and Vessel.objects.exists())


def test_the_fields_of_another_gear_are_refused(send):
    assert codes(send(landing(divers=3))) == ["effort_of_other_gear"]


def test_today_is_the_ports_today_and_not_utcs(send, monkeypatch):
    monkeypatch.setattr(timezone, "now", lambda: datetime(2024, 6, 20, 1, tzinfo=UTC))
    assert codes(send(landing())) == ["future_date"]


def test_a_date_that_is_yesterday_with_day_and_month_swapped():
    record = Landing(landed_on=date(2024, 3, 10), created_at=datetime(2024, 10, 4, 15, tzinfo=UTC))
    assert [each.message for each in check_date(record)] == ["Day and month may be swapped. Did you mean 2024-10-03?"]


@pytest.mark.parametrize(
    ("second", "expected"),
    [
        ({"vessel_name": "BARCO DE TESTE"}, ["likely_duplicate"]),
        ({"departed_on": "2024-06-19", "landed_on": "2024-06-22"}, ["likely_duplicate"]),
        ({"vessel_name": ""}, ["likely_duplicate"]),
        ({"departed_on": "2024-06-20", "landed_on": "2024-06-22"}, []),
        ({"vessel_name": "Outro"}, []),
    ],
)
def test_likely_duplicates(send, second, expected):
    send(landing())
    assert codes(send(landing(**second))) == expected


def test_a_voided_record_and_a_logged_trip_are_no_duplicates(send, decide):
    decide(send(landing()), "void", "Wrong boat.")
    send(trip(), "trips")
    assert codes(send(landing())) == []


def test_an_acknowledgement_follows_the_value_and_not_the_row(send):
    small, record = lobster(cephalothorax_mm=8), landing()
    (warning,) = send(landing(small, id=record["id"]))["warnings"]
    moved = landing(lobster(), small, lobster(cephalothorax_mm=9), id=record["id"], revision=1)
    warnings = send(moved, acknowledged=[warning["key"]])["warnings"]
    assert [(each["path"][20], each["acknowledged"]) for each in warnings] == [("1", True), ("2", False)]
    assert Landing.objects.get().doubt > 0


def test_a_month_is_counted_once(send, decide):
    first = send(fleet_month(), "fleet-months")
    assert codes(send(fleet_month(), "fleet-months")) == ["month_repeated"]
    decide(first, "void", "Wrong port.", "fleet-months")
    assert send(fleet_month(), "fleet-months")["http"] == 201


@pytest.mark.parametrize(
    ("second", "expected"),
    [
        ({"event": "recapture", "tag": "a17", "cephalothorax_mm": 90}, []),
        ({"event": "recapture", "happened_on": "2024-05-20"}, ["tag_not_released"]),
        ({"event": "recapture", "sex": "F"}, ["tag_differs"]),
        ({"event": "recapture", "cephalothorax_mm": 70}, ["tag_differs"]),
        ({}, ["likely_duplicate"]),
    ],
)
def test_a_tag_is_checked_against_its_release(send, second, expected):
    send(tag(), "tags")
    assert codes(send(tag(**{"happened_on": "2024-09-20"} | second), "tags")) == expected


def test_declarations_with_different_invoices_are_no_duplicates(send, installed):
    processor = Processor(name="Test processor", state="CE")
    services.save(processor)
    found = [codes(send(declaration(processor, reference=each), "declarations", "scientist")) for each in "121"]
    assert found == [[], [], ["likely_duplicate"]]
