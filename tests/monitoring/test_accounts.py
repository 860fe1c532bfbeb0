import pytest
from django.contrib import admin
from django.test import Client
from django.urls import reverse

from monitoring.demo import green_biology
from monitoring.models import User
from sampling import services
from sampling.models import Port, Processor, Synonym, Vessel
from tests.records import landing


def test_every_model_in_the_admin_opens_with_its_history(stock, client_of):
    client = client_of("administrator")
    services.save(Processor(name="Test processor", state="CE"))
    services.save(Vessel(name="Test vessel", port=Port.objects.first()))
    services.save(Synonym(scope="port", written="natal rn", meaning="natal"))
    green_biology.add(stock)
    for model in admin.site._registry:
        name, pk = f"admin:{model._meta.app_label}_{model._meta.model_name}", model._default_manager.first().pk
        for view, arguments in {"changelist": [], "add": [], "change": [pk], "history": [pk]}.items():
            assert client.get(reverse(f"{name}_{view}", args=arguments)).status_code == 200, (name, view)


def test_an_administrator_adds_a_user_with_a_role(client_of, scientist):
    password = "tide-table-1979"
    data = {"username": "new", "password1": password, "password2": password, "groups": [scientist.groups.get().pk]}
    client_of("administrator").post(reverse("admin:monitoring_user_add"), data)
    assert User.objects.get(username="new").has_perm("assessment.review_run")
    assert (
        Client().post("/login/", {"username": "new", "password": password}, follow=True).redirect_chain[-1][0]
        == "/attention/"
    )


def test_a_crash_shows_a_plain_page(db, monkeypatch):
    monkeypatch.setattr("reports.views.current_parts", lambda: 1 / 0)
    response = Client(raise_request_exception=False).get("/?lang=en")
    assert response.status_code == 500
    assert "Something went wrong" in response.text


def test_an_administrator_gives_a_sampler_ports_and_a_new_password(client_of, user_with):
    client, sampler, natal = client_of("administrator"), user_with("sampler"), Port.objects.get(code="natal")
    data = {"username": "sampler", "is_active": "on", "groups": [sampler.groups.get().pk], "ports": [natal.pk]}
    client.post(reverse("admin:monitoring_user_change", args=[sampler.pk]), data)
    assert list(sampler.ports.all()) == [natal]
    passwords = {"password1": "tide-table-1979", "password2": "tide-table-1979"}
    client.post(reverse("admin:auth_user_password_change", args=[sampler.pk]), passwords)
    assert Client().login(username="sampler", password="tide-table-1979")


def test_the_only_administrator_keeps_the_role(client_of, user_with):
    address = reverse("admin:monitoring_user_change", args=[user_with("administrator").pk])
    assert "only administrator" in client_of("administrator").post(address, {"username": "a", "is_active": "on"}).text


@pytest.mark.parametrize("revoker", ["sampler", "administrator"])
def test_a_token_is_shown_once_and_works_until_revoked(client_of, user_with, revoker):
    client = client_of("sampler")
    secret = client.post("/tokens/", {"create": ""}).context["secret"]
    program = Client(headers={"Authorization": f"Token {secret}"})
    assert program.get("/api/v1/landings/").status_code == 200
    page = client.get("/tokens/")
    assert secret not in page.text
    revocation = {"revoke": page.context["tokens"][0].token_key}
    client_of("regulator").post("/tokens/", revocation)
    assert program.get("/api/v1/landings/").status_code == 200
    if revoker == "sampler":
        client.post("/tokens/", revocation)
    else:
        action = {"action": "revoke_tokens", "_selected_action": [user_with("sampler").pk]}
        client_of(revoker).post(reverse("admin:monitoring_user_changelist"), action)
    assert program.get("/api/v1/landings/").status_code == 401


def test_deleting_a_vessel_shows_an_administrator_none_of_its_landings(send, client_of):
    address = reverse("admin:sampling_vessel_delete", args=[send(landing())["vessel"]])
    page = client_of("administrator").get(address).text
    assert "Records that use it: 1." in page
    assert "2024-06-20" not in page
