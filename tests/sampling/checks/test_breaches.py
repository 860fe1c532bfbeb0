import pytest
from django.core.exceptions import ValidationError

from sampling import services
from sampling.models import Regulation
from tests.records import landing, line, lobster


def flags(answer):
    assert answer.get("http", 201) == 201
    return {flag["code"]: flag["count"] for flag in answer["flags"]}


def test_every_breach_at_once_is_flagged_and_stored(send):
    berried = lobster(sex="F", reproductive_state="ovigerous", cephalothorax_mm=70)
    sizes = [
        lobster(cephalothorax_mm=75),
        lobster(species="NUL", cephalothorax_mm=70),
        lobster(cephalothorax_mm=None, tail_mm=129),
    ]
    record = landing(
        berried, *sizes, gear="free-diving", traps=None, marambaias=True, catches=[line(), line(species="NUL")]
    )
    answer = send(record, departed_on=None, landed_on="2024-01-15")
    assert flags(answer) == {
        "closed_season": None,
        "banned_gear": None,
        "marambaias": None,
        "undersized": 2,
        "berried": 1,
    }
    assert answer["warnings"] == []


@pytest.mark.parametrize(
    ("day", "is_closed"),
    [
        ("2023-10-31", 0),
        ("2023-11-01", 1),
        ("2024-04-30", 1),
        ("2024-05-01", 0),
        ("2015-11-15", 0),
        ("2015-05-31", 1),
        ("1975-01-15", 0),
    ],
)
def test_the_closed_season_is_the_one_in_force_on_the_day(send, day, is_closed):
    assert ("closed_season" in flags(send(landing(departed_on=None, landed_on=day)))) == is_closed


def test_correcting_a_regulation_corrects_the_flags(send, api_of):
    record = send(landing())
    rule = Regulation.objects.get(kind="minimum_cephalothorax", species__code="SLC")
    rule.value = 85
    services.save(rule)
    assert (flags(record), flags(api_of("scientist").get(f"/api/v1/landings/{record['id']}/").json())) == (
        {},
        {"undersized": 1},
    )


@pytest.mark.parametrize(
    "fields", [{"kind": "minimum_tail"}, {"kind": "closed_season", "season_start": "11/31", "season_end": "30/04"}]
)
def test_an_incomplete_regulation_is_refused(db, fields):
    with pytest.raises(ValidationError):
        services.save(Regulation(source="test", **fields))


def test_the_public_list_says_which_rules_are_unchecked(installed, client_of):
    page = client_of(None).get("/regulations/").text
    assert page.count("Not checked against the legal text") == Regulation.objects.filter(checked=False).count() == 9
    assert "75 mm" in page
