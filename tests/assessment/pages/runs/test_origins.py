import io

import openpyxl
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from assessment.models import Analysis, GrowthCurve
from assessment.pages.runs import field_records, tracing_views
from assessment.pages.runs.origins import Origins
from assessment.services import derivation, reruns
from assessment.services.stocks import link_series
from monitoring.demo import green_biology
from sampling import services
from sampling.language import Text
from sampling.models import CatchSeries, Landing, Status
from sampling.services import records

HEADER = "date,port,vessel,gear,traps,days fishing,species,form,kg\n"


def queued(analysis):
    reruns.collect_changes()
    return reruns.refresh(analysis, ring=False)


def landings(run):
    return field_records.behind(Origins(run).scopes["landings"], run.records_as_of)


@pytest.fixture
def cpue_run(argus, surveyed, load):
    load("landings", f"{HEADER}2023-06-20,Natal,N,trap,50,2,SLC,whole,9\n2021-06-20,Acaraú,B1,trap,50,2,SLC,whole,9\n")
    load("landings", f"{HEADER}2023-06-21,Acaraú,D,diving,,2,SLC,whole,9\n")
    argus.states, argus.first_year = "CE", 2022
    services.save(argus)
    derivation.derive(argus)
    return queued(argus.analyses.get(method_name="cpue"))


def test_the_records_listed_are_those_that_went_in_whatever_the_stock_has_become(cpue_run, argus, client_of):
    argus.states = "RN"
    services.save(argus)
    assert (landings(cpue_run).count(), len(cpue_run.snapshot.inputs.tables["trips"]), Landing.objects.count()) == (
        18,
        18,
        21,
    )
    page = client_of("scientist").get(reverse("assessment:run_records", args=[cpue_run.pk, "landings"]))
    assert reverse("sampling:record", args=["landings", landings(cpue_run).first().uuid]) in page.text
    assert len(Origins(cpue_run).imports()) == 1
    assert client_of("scientist").get(f"/runs/{cpue_run.pk}/files/%00").status_code == 404


def test_it_says_which_records_changed_after_the_run(cpue_run, load, scientist, client_of):
    voided, returned = landings(cpue_run)[:2]
    records.decide(voided, Status.VOIDED, scientist, voided.revision, "Twice")
    for status in (Status.RETURNED, Status.ACCEPTED):
        returned.refresh_from_db()
        records.decide(returned, status, scientist, returned.revision, "Check")
    load("landings", f"{HEADER}2023-07-20,Acaraú,B1,trap,50,2,SLC,whole,9\n")
    assert field_records.counts_by_fate(landings(cpue_run), cpue_run.records_as_of) == {
        "": 16,
        "withdrawn": 1,
        "changed": 1,
        "added": 1,
    }
    client = client_of("scientist")
    assert "at the time of the run: 18" in client.get(reverse("assessment:origins", args=[cpue_run.pk])).text
    page = client.get(
        reverse("assessment:run_records", args=[cpue_run.pk, "landings"]), {"fate": "withdrawn", "page": "\0"}
    )
    assert list(page.context["page"]) == [voided]


def test_the_pages_of_records_hold_each_of_them_once(cpue_run, client_of, monkeypatch):
    monkeypatch.setattr(tracing_views, "_RECORDS_PER_PAGE", 9)
    client, address = client_of("scientist"), reverse("assessment:run_records", args=[cpue_run.pk, "landings"])
    pages = [client.get(address, {"page": number}).context for number in (1, 2, 999_999_999)]
    assert [each["next_page"] for each in pages] == [2, None, None]
    assert sorted(record.pk for each in pages for record in each["page"]) == sorted(
        each.pk for each in landings(cpue_run)
    )


def test_queries_do_not_grow_with_the_records(cpue_run, load, client_of):
    client, pages = client_of("scientist"), (("origins", []), ("run_records", ["landings"]))

    def count():
        with CaptureQueriesContext(connection) as queries:
            for name, more in pages:
                client.get(reverse(f"assessment:{name}", args=[cpue_run.pk, *more]))
        return len(queries)

    before = count()
    load("landings", HEADER + "".join(f"2023-08-20,Acaraú,V{n},trap,50,2,SLC,whole,9\n" for n in range(20)))
    assert count() == before


def test_an_administrator_reaches_no_field_record(cpue_run, client_of):
    client = client_of("administrator")
    for name in ("origins", "run"):
        assert "Acaraú" not in client.get(reverse(f"assessment:{name}", args=[cpue_run.pk])).text
    for name, more in (("run_records", ["landings"]), ("input_table", ["trips", "csv"])):
        address = reverse(f"assessment:{name}", args=[cpue_run.pk, *more])
        assert (client.get(address).status_code, client_of("scientist").get(address).status_code) == (403, 200)


def test_a_derived_catch_leads_to_its_landings_and_fleet_counts(argus, surveyed):
    derivation.derive(argus)
    link_series(argus, CatchSeries.objects.get(derivation="argus/survey"))
    origins = Origins(queued(argus.analyses.get(method_name="production")))
    assert (list(origins.scopes), len(origins.imports())) == (["landings", "fleet-months"], 2)


def test_measured_lobsters_are_those_of_the_analysis(argus, load):
    rows = [
        ("2023-06-03", "SLC", "F"),
        ("2023-06-04", "SLC", "M"),
        ("2023-06-05", "NUL", "F"),
        ("2023-07-03", "SLC", "F"),
    ]
    load(
        "specimens",
        "date,port,vessel,species,sex,CL\n" + "".join(f"{day},Natal,V,{code},{sex},80\n" for day, code, sex in rows),
    )
    derivation.derive(argus)
    services.save(analysis := Analysis(stock=argus, method_name="length-comparison", sex="F", months="6"))
    assert [str(each.landed_on) for each in landings(queued(analysis))] == ["2023-06-03"]


def test_series_tables_and_life_history_are_reached_with_what_changed(stock, analysis, edit_catch, client_of):
    green_biology.add(stock)
    advice, per_recruit, supplied = (
        queued(stock.analyses.get(method_name=name)) for name in ("production", "yield-per-recruit", "sex-ratio")
    )
    for source in (*advice.snapshot.outline.sources, *per_recruit.snapshot.outline.sources):
        source.role = source.name = source.credit = Text.of("As another release worded it")
    edit_catch(1979, tonnes=900.0)
    services.delete(stock.index_links.get())
    curve = GrowthCurve.objects.get(stock=stock)
    curve.k = 0.2
    services.save(curve)
    assert [(each.role.en, each.has_changed) for each in Origins(advice).series] == [
        ("Catch", True),
        ("Abundance index", False),
    ]
    assert [each.record.pk for each in Origins(per_recruit).life_history if each.has_changed] == [curve.pk]
    assert ([each.record.analysis_id for each in Origins(supplied).tables], Origins(supplied).scopes) == (
        [supplied.analysis_id],
        {},
    )

    client = client_of("administrator")
    page = client.get(reverse("assessment:origins", args=[per_recruit.pk])).text
    assert reverse("admin:assessment_growthcurve_history", args=[curve.pk]) in page
    file = client.get(reverse("assessment:input_table", args=[advice.pk, "catch", "xlsx"]))
    header, *rows = openpyxl.load_workbook(io.BytesIO(file.getvalue())).active.values
    assert [dict(zip(header, row, strict=True)) for row in rows] == advice.snapshot.inputs.tables["catch"]


def test_an_imported_series_leads_to_its_import(argus, load):
    batch = load("catch", "year,catch (t)\n2000,5\n", species="SLC", weight_basis="whole", series="Mine").batch
    load("catch", "year,catch (t)\n2000,6\n", species="SLC", weight_basis="whole", series="Another")
    link_series(argus, CatchSeries.objects.get(name="Mine"))
    assert [each.pk for each in Origins(queued(argus.analyses.get())).imports()] == [batch]
