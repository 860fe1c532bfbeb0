import pytest
from django.urls import reverse

from sampling.models import AnnualCatch, Change, Species
from tests.landings import land, sized


@pytest.fixture
def series(stock):
    Change.objects.all().delete()
    return stock.catch_links.get().series


@pytest.fixture
def submit_series(series, client_of):
    """Opens the series' page, and sends its form back with some fields altered."""

    def submit(meanwhile=lambda: None, **altered):
        client, address = client_of("scientist"), reverse("admin:sampling_catchseries_change", args=[series.pk])
        context = client.get(address).context
        formset = context["inline_admin_formsets"][0].formset
        fields = [field for form in (context["adminform"].form, formset.management_form, *formset) for field in form]
        data = {field.html_name: field.value() for field in fields if field.value() not in (None, False)}
        data["_version"] = context["version"]
        meanwhile()
        return client.post(address, data | altered)

    return submit


def test_saving_without_a_change_writes_nothing(series, submit_series):
    assert submit_series().status_code == 302
    assert not Change.objects.exists()
    assert series.history.count() == 1


def test_an_edit_keeps_who_and_the_old_value_and_announces_the_series(series, submit_series, scientist):
    submit_series(**{"values-0-tonnes": 300})
    history = AnnualCatch.objects.get(year=1965).history.all()
    assert [(each.tonnes, each.history_user) for each in history] == [(300, scientist), (280.241, None)]
    assert [change.subject for change in Change.objects.all()] == [series.subject]


@pytest.mark.parametrize(
    "altered", [{"values-0-tonnes": -1}, *({"values-15-year": year, "values-15-tonnes": 1} for year in (1966, 2199))]
)
def test_an_impossible_value_is_shown_and_not_saved(submit_series, altered):
    assert b"errorlist" in submit_series(**altered).content
    assert not Change.objects.exists()


@pytest.mark.parametrize("year", [1965, 1979])
def test_a_stale_page_undoes_nobodys_edit(series, submit_series, edit_catch, year):
    page = submit_series(meanwhile=lambda: edit_catch(year, tonnes=900.0), **{"values-0-estimated": "on"})
    assert "Someone changed this" in page.text
    assert series.values.get(year=year).tonnes == 900


def test_a_series_history_shows_its_edited_and_deleted_years(series, submit_series, client_of):
    submit_series(**{"values-0-tonnes": "300,5", "values-14-DELETE": "on"})
    address = reverse("admin:sampling_catchseries_history", args=[series.pk])
    page = client_of("scientist").get(address, headers={"Accept-Language": "pt"}).text
    assert "<del>280,241</del> → 300,5" in page
    assert "<del>970,176</del>" in page


def test_deleting_in_bulk_is_announced_too(series, client_of):
    data = {"action": "delete_selected", "post": "yes", "_selected_action": [series.values.last().pk]}
    client_of("scientist").post(reverse("admin:sampling_annualcatch_changelist"), data)
    assert series.values.count() == 14
    assert Change.objects.get().subject == series.subject


def test_a_species_with_many_lobsters_is_not_deleted_and_they_are_not_listed(client_of):
    land(lobsters=sized(*range(70, 95)))
    address = reverse("admin:sampling_species_delete", args=[Species.objects.get(code="SLC").pk])
    page = client_of("scientist").post(address, {"post": "yes"})
    assert page.context["protected"] == ["Records that use it: more than 20."]
    assert Species.objects.filter(code="SLC").exists()


def test_only_a_reviewer_is_told_which_landings_keep_a_vessel(client_of):
    address = reverse("admin:sampling_vessel_delete", args=[land("Barco").vessel_id])
    scientist, administrator = (
        client_of(role).post(address, {"post": "yes"}).context["protected"] for role in ("scientist", "administrator")
    )
    assert ("Acaraú · Barco" in scientist[0], administrator) == (True, ["Records that use it: 1."])
