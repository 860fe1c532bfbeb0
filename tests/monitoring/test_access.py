import pytest
from django.contrib import admin
from django.test import Client
from django.urls import reverse

from monitoring.models import User
from monitoring.roles import Role

STAFF = {"scientist", "administrator"}


@pytest.mark.parametrize("role", [None, *Role.values])
def test_who_may_open_what(role, client_of, assess, approve, stock):
    run, client = approve(assess()), client_of(role)
    allowed = {
        reverse("assessment:stocks"): STAFF,
        stock.get_absolute_url(): STAFF,
        run.get_absolute_url(): STAFF,
        reverse("assessment:figure", args=[run.pk, "pt", "catch"]): STAFF,
        reverse("reports:publish", args=[run.pk]): {"scientist"},
        reverse("admin:sampling_annualcatch_changelist"): STAFF,
        reverse("admin:monitoring_user_changelist"): {"administrator"},
    }
    for address, roles in allowed.items():
        response = client.get(address, follow=True)
        outcome = "sign in" if response.request["PATH_INFO"] == "/login/" else response.status_code
        assert outcome == (200 if role in roles else 403 if role else "sign in"), address
    assert client.get("/").status_code == 200


def test_every_model_in_the_admin_opens_with_its_history(stock, client_of):
    client = client_of("administrator")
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
        == "/stocks/"
    )


def test_a_crash_shows_a_plain_page(db, monkeypatch):
    monkeypatch.setattr("reports.views.current_reports", lambda: 1 / 0)
    response = Client(raise_request_exception=False).get("/?lang=en")
    assert response.status_code == 500
    assert "Something went wrong" in response.text
