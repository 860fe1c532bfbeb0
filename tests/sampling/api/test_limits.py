import json

import pytest
from django.test import Client
from knox.models import AuthToken

from monitoring import settings as product
from monitoring.models import User
from sampling.api.throttling import Limit
from tests.records import landing


@pytest.fixture(autouse=True)
def clock(monkeypatch, settings, installed):
    """It stands still until a test moves it. Each allowance is three requests a minute."""
    now = [0]
    monkeypatch.setattr(Limit, "timer", lambda self: now[0])
    settings.API_LIMITS = dict.fromkeys(product.API_LIMITS, (3, 60))
    Limit.cache.clear()
    yield now
    Limit.cache.clear()


def with_token(token, **more):
    return Client(headers={"Authorization": f"Token {token}", "Accept-Language": "en"}, **more)


@pytest.mark.parametrize(
    ("caller", "address", "usual"),
    [
        ("token", "species/", 200),
        ("sampler", "species/", 200),
        ("regulator", "landings/", 403),
        ("bad token", "species/", 401),
        (None, "species/", 401),
        (None, "reports/", 200),
        (None, "schema/", 200),
    ],
)
def test_every_caller_is_limited_and_told_when_to_return(client_of, scientist, clock, caller, address, usual):
    tokens = {"token": AuthToken.objects.create(scientist)[1], "bad token": "0123"}
    client = with_token(tokens[caller]) if caller in tokens else client_of(caller)
    assert [client.get(f"/api/v1/{address}").status_code for _ in range(3)] == [usual] * 3
    clock[0] += 20
    response = client.get(f"/api/v1/{address}")
    assert (response.status_code, response["Retry-After"]) == (429, "40")
    assert response.json() == {
        "errors": [{"code": "throttled", "path": "", "message": "Too many requests. Try again in 40 s."}]
    }
    clock[0] += 40
    assert client.get(f"/api/v1/{address}").status_code == usual


def test_strangers_use_up_only_their_own_allowance(scientist):
    for count in range(4):
        refused = with_token("0123").get("/api/v1/species/")
        unnamed = Client().get("/api/v1/reports/", headers={"X-Forwarded-For": f"192.0.2.{count}"})
    assert (refused.status_code, unnamed.status_code) == (429, 429)
    assert with_token(AuthToken.objects.create(scientist)[1]).get("/api/v1/species/").status_code == 200
    assert Client(REMOTE_ADDR="192.0.2.1").get("/api/v1/reports/").status_code == 200


def test_a_backlog_and_a_whole_team_behind_one_address_fit_the_real_limits(settings, rf):
    settings.API_LIMITS = product.API_LIMITS

    def is_allowed(user):
        request = rf.get("/")
        request.user = User(pk=user)
        return Limit().allow_request(request, None)

    assert all(is_allowed(1) for _record in range(900))
    assert all(is_allowed(sampler) for sampler in range(2, 52) for _record in range(40))
    assert all(is_allowed(None) for _expired_phone in range(50) for _try in range(4))


@pytest.mark.parametrize("token", ["\xff\xfe", "ab\0cd"])
def test_a_garbled_token_is_only_a_bad_one(token):
    assert with_token(token).get("/api/v1/species/").status_code == 401


@pytest.mark.parametrize(
    "notes",
    [json.loads("[" * 25 + "]" * 25), [0] * 5001, dict.fromkeys(map(str, range(5001))), "x" * 3_000_000],
    ids=["deep", "long", "wide", "large"],
)
def test_a_body_beyond_the_bounds_is_refused_whole(send, notes):
    answer = send(landing(notes=notes))
    assert (answer["http"], [each["code"] for each in answer["errors"]]) == (413, ["too_large"])


def test_a_body_is_utf_8_whatever_it_claims(client_of):
    body = json.dumps(landing(notes="maré"), ensure_ascii=False).encode()
    response = client_of("sampler").generic("POST", "/api/v1/landings/", body, "application/json; charset=bz2")
    assert response.json()["notes"] == "maré"
