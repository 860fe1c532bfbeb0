import pytest
from django.urls import reverse

from assessment.models import Analysis, Review, Run, Stock
from assessment.services import reruns
from sampling import services


def decide(client, run, decision, comment=""):
    return client.post(run.get_absolute_url(), {"decision": decision, "comment": comment}, follow=True)


def test_the_run_page_shows_results_figures_and_checks(assess, client_of):
    run, client = assess(), client_of("scientist")
    page = client.get(run.get_absolute_url()).text
    for expected in ("t of tails", "Acceptable biological catch", "R-hat", "Historical data", "Fonteles-Filho"):
        assert expected in page
    for name in ("index", "biomass", "fishing", "kobe", "priors"):
        address = reverse("assessment:figure", args=[run.pk, "en", name])
        assert address in page
        assert b"<svg" in client.get(address).content


def test_a_queued_run_has_a_page_that_follows_it_and_cannot_be_approved(analysis, client_of):
    run = reruns.refresh(analysis, ring=False)
    assert "data-busy" in decide(client_of("scientist"), run, "approved").text
    assert not Review.objects.exists()


def test_a_decision_is_recorded_once(assess, client_of, scientist):
    run, client = assess(), client_of("scientist")
    assert "&lt;b&gt;sound" in decide(client, run, "approved", "<b>sound").text
    assert "already been reviewed" in decide(client, run, "rejected", "on second thought").text
    assert list(Review.objects.values_list("decision", "by")) == [("approved", scientist.pk)]


def test_rejecting_takes_a_reason(assess, client_of):
    assert "Say why the run is rejected" in decide(client_of("scientist"), assess(), "rejected", " ").text
    assert not Review.objects.exists()


def test_approving_a_failed_check_takes_a_reason(assess, client_of, green_result):
    green_result.checks[-1].passed = False
    assert "Say why it can be used" in decide(client_of("scientist"), assess(), "approved").text
    assert not Review.objects.exists()


def test_an_administrator_sees_runs_but_does_not_decide(assess, client_of):
    assert decide(client_of("administrator"), assess(), "approved").status_code == 403


def test_an_overtaken_run_says_so(assess, client_of, edit_catch):
    run, client, notice = assess(), client_of("scientist"), "have changed since this run"
    assert notice not in client.get(run.get_absolute_url()).text
    edit_catch(1979, tonnes=900.0)
    assert notice in client.get(run.get_absolute_url()).text


def test_run_now_twice_queues_one_run(assess, analysis, client_of):
    assess()
    for _ in range(2):
        client_of("scientist").post(reverse("assessment:rerun", args=[analysis.pk]))
    assert [run.state for run in Run.objects.all()] == ["queued", "finished"]


def test_simulated_data_is_marked_on_every_page(assess, stock, client_of):
    stock.simulated = True
    services.save(stock)
    for address in (assess().get_absolute_url(), stock.get_absolute_url(), reverse("assessment:stocks")):
        assert "Simulated data" in client_of("scientist").get(address).text


def test_a_stock_added_in_the_admin_gets_its_analysis(stock, client_of):
    data = {"slug": "new", "name_pt": "Novo", "name_en": "New", "species": stock.species_id, "weight_basis": "whole"}
    data |= {"export_share": "0.9", "export_year_start": 1}
    data |= {f"{name}_links-{count}_FORMS": 0 for name in ("catch", "index") for count in ("TOTAL", "INITIAL")}
    client_of("scientist").post(reverse("admin:assessment_stock_add"), data)
    assert Stock.objects.get(slug="new").analyses.get().method_name == "production"


def test_the_admin_words_the_settings_and_leads_to_their_form(analysis, client_of):
    analysis.settings |= {"shape": "fox"}
    services.save(analysis)
    page, history = (
        client_of("scientist").get(reverse(f"admin:assessment_analysis_{name}", args=[analysis.pk])).text
        for name in ("change", "history")
    )
    assert reverse("assessment:analysis_edit", args=[analysis.pk]) in page
    for text in (page, history):
        assert ("Production curve" in text, "Fox" in text, "sd_log" in text) == (True, True, False)


def test_two_analyses_cannot_share_a_name(analysis, client_of):
    other = Analysis(stock=analysis.stock, method_name="production", name="Fox")
    services.save(other)
    page = client_of("scientist").post(reverse("admin:assessment_analysis_change", args=[other.pk]), {})
    assert "already has this analysis" in page.text


@pytest.mark.parametrize("is_reviewed", [False, True])
def test_a_stock_can_be_deleted_until_a_run_is_reviewed(stock, assess, approve, client_of, is_reviewed):
    run = assess()
    if is_reviewed:
        approve(run)
    client_of("scientist").post(reverse("admin:assessment_stock_delete", args=[stock.pk]), {"post": "yes"})
    assert Stock.objects.exists() == is_reviewed
