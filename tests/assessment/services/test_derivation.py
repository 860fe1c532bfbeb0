import re
from datetime import timedelta

import pytest
from django.utils import timezone

from assessment.models import Derivation, PendingDerivation, Run, StockCatch
from assessment.services import derivation, execution, reruns
from assessment.services.stocks import link_series
from sampling import services
from sampling.models import CatchSeries, IndexSeries
from tests import records


@pytest.fixture
def settle(settings, quick_fits):
    """Plays scheduler and worker until nothing is left, and gives the methods that ran, in order."""
    settings.RERUN_QUIET_SECONDS = 0

    def settle():
        ran = []
        while runs := reruns.queue_due_reruns():
            ran += [run.analysis.method_name for run in runs if execution.execute(run.pk)]
        return ran

    return settle


@pytest.fixture
def assessed(argus, surveyed, settle):
    settle()
    for model in (CatchSeries, IndexSeries):
        link_series(argus, model.objects.get())
    settle()
    return argus.analyses.get(method_name="production")


def inputs(analysis):
    tables = analysis.runs.first().snapshot.inputs.tables
    return tables["catch"][0]["catch"], tables["index"][0]["value"]


def test_accepting_a_landing_changes_the_derived_series_and_reruns_what_depends_on_them(assessed, settle, send, decide):
    assert inputs(assessed) == pytest.approx((6, 0.2))
    before = assessed.runs.first()
    landing = send(
        records.landing(departed_on="2023-06-19", landed_on="2023-06-20", traps=50, catches=[records.line(100)])
    )
    assert (settle(), reruns.is_current(before)) == ([], True)

    accepted = decide(landing, "accept")
    assert not reruns.is_current(before)
    assert settle() == ["cpue", "production"]
    assert inputs(assessed)[0] == pytest.approx(7)
    assert inputs(assessed)[1] > 0.22

    decide(accepted, "void", "Entered by mistake.")
    assert settle() == ["cpue", "production"]
    assert inputs(assessed) == pytest.approx((6, 0.2))


def test_the_command_works_through_the_chain_in_order(assessed, load, manzua):
    load(
        "landings",
        "date,port,vessel,gear,traps,days fishing,days at "
        "sea,species,form,kg\n2023-06-20,Acaraú,C,trap,50,2,2,SLC,whole,100\n",
    )
    assert manzua("assess").status == 0
    assert (inputs(assessed)[0], reruns.is_current(assessed.runs.first())) == (pytest.approx(7), True)


def test_tables_that_cannot_be_made_hold_back_the_advice_that_rests_on_them(
    assessed, settle, send, decide, monkeypatch
):
    monkeypatch.setattr(derivation, "Work", lambda stock: 1 / 0)
    decide(send(records.landing(departed_on="2023-06-19", landed_on="2023-06-20")), "accept")
    assert settle() == ["cpue"]
    assert (PendingDerivation.objects.count(), reruns.is_current(assessed.runs.first())) == (1, False)


def test_a_new_year_has_the_tables_made_again(assessed, settle):
    Derivation.objects.update(as_of=timezone.now() - timedelta(days=367))
    settle()
    assert not Derivation.objects.filter(as_of__lt=timezone.now() - timedelta(days=1)).exists()


def test_a_derived_series_is_neither_edited_nor_imported_into_and_a_cpue_run_is_not_advice(assessed, client_of, load):
    series, client = CatchSeries.objects.get(), client_of("scientist")
    assert (
        client.post(f"/admin/sampling/annualcatch/{series.values.get().pk}/change/", {"tonnes": 1}).status_code == 403
    )
    load("catch", "year,catch\n2023,1\n", species="SLC", series=series.name)
    assert series.values.get().tonnes == 6
    run = Run.objects.filter(analysis__method_name="cpue").first()
    assert "Standardised CPUE in 2023" in client.get(run.get_absolute_url()).text
    assert not Run.objects.get(pk=run.pk).is_approved


def test_a_scientist_chooses_the_sources_on_their_pages(assessed, client_of, settle):
    client, link = client_of("scientist"), StockCatch.objects.get()
    page = client.get("/stocks/argus/catch/")
    row = {"id": link.pk, "series": link.series_id, "last_year": 2022}
    data = {f"catch_links-0-{name}": value for name, value in row.items()} | {"version": page.context["version"]}
    data |= {"catch_links-TOTAL_FORMS": 1, "catch_links-INITIAL_FORMS": 1}
    assert "The stock has no catch" in client.post("/stocks/argus/catch/", data, follow=True).text
    assert "Someone changed this" in client.post("/stocks/argus/catch/", data, follow=True).text
    cpue = assessed.stock.analyses.get(method_name="cpue")
    for button, links in (("drop", 0), ("use", 1)):
        client.post("/stocks/argus/cpue/", {button: cpue.pk})
        assert assessed.stock.index_links.count() == links
    services.delete(cpue)
    derivation.derive(assessed.stock)
    assert not IndexSeries.objects.get().values.exists()


def test_every_page_figure_and_download_opens_and_is_marked_as_simulated(argus, surveyed, load, settle, client_of):
    client = client_of("scientist")
    rows = "".join(f"2023-06-10,Acaraú,B0,trap,SLC,M,{60 + n},{100 + 2 * n},12\n" for n in range(30))
    load("specimens", f"date,port,vessel,gear,species,sex,CL,tail length,sample weight\n{rows}")
    argus.simulated = True
    services.save(argus)
    settle()
    for name in ("catch", "cpue", "lengths", "ages", "conversions"):
        page = client.get(f"/stocks/argus/{name}/").text
        figures, files = re.findall(r'src="(/[sr][tu][on][^"]+)"', page), re.findall(r'href="([^"]+\.csv)"', page)
        assert figures and files and "Simulated data" in page, name
        assert all("Simulated data" in client.get(each).getvalue().decode() for each in figures + files), name
    fit = "/stocks/argus/conversions/fit/?given=tail_mm&gives=cephalothorax_mm&sex=M"
    equation = client.get(fit).context["conversion"].equation.en
    assert "have changed" in client.post(fit, {"equation": "another"}).text
    client.post(fit, {"equation": equation})
    settle()
    assert equation in client.get("/stocks/argus/conversions/").text
