from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.core.cache import caches
from django.db.models import F
from django.test import Client
from django.urls import reverse

RIGHT, HERE, ELSEWHERE = "only-for-tests", "192.0.2.1", "192.0.2.2"


@pytest.fixture(autouse=True)
def sampler(user_with):
    sampler = user_with("sampler")
    sampler.set_password(RIGHT)
    sampler.save()
    return sampler


def sign_in(password, address=HERE, name="sampler", language="en", **headers):
    client = Client(REMOTE_ADDR=address, headers=headers)
    return client.post(f"/login/?lang={language}", {"username": name, "password": password})


def get_blocked(address=HERE):
    statuses = [sign_in("wrong", address, user_agent=f"browser {count}").status_code for count in range(10)]
    assert statuses == [200] * 9 + [429]


def test_ten_wrong_passwords_block_that_name_at_that_address_for_a_while():
    get_blocked()
    caches["default"].clear()  # As another process would find it.
    page = sign_in(RIGHT, x_forwarded_for=ELSEWHERE)
    assert (page.status_code, page["Retry-After"], "Wait 15 minutes" in page.text) == (429, "900", True)
    assert "Espere 15 minutos" in sign_in(RIGHT, language="pt").text
    assert sign_in("wrong", name="colleague").status_code == 200
    assert sign_in(RIGHT, ELSEWHERE).status_code == 302

    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=14))
    assert sign_in("wrong").status_code == 429  # Which must not start the wait again.
    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=1))
    assert sign_in(RIGHT).status_code == 302


def test_an_ipv6_network_counts_as_one_address():
    get_blocked("2001:db8::1")
    assert sign_in(RIGHT, "2001:db8::2").status_code == 429


@pytest.mark.parametrize("is_whole_address", [False, True])
def test_an_administrator_lifts_a_block(client_of, sampler, settings, is_whole_address):
    if is_whole_address:
        settings.FAILURE_LIMIT_OF_AN_ADDRESS = 3
        for name in "abc":
            sign_in("wrong", name=name)
    else:
        get_blocked()
    assert sign_in(RIGHT).status_code == 429
    action = {"action": "lift_blocks", "_selected_action": [sampler.pk]}
    client_of("administrator").post(reverse("admin:monitoring_user_changelist"), action)
    assert sign_in(RIGHT).status_code == 302


def test_a_wrong_password_is_not_stored():
    sign_in("nearly-right")
    assert "nearly-right" not in str(AccessAttempt.objects.values().get())
