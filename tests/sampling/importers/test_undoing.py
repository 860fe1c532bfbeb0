import pytest

from assessment.services.stock_imports import import_for_stock
from sampling import services
from sampling.importers import ImportOptions
from sampling.importers.undoing import undo
from sampling.models import AnnualCatch, Batch, CatchSeries, Change, Export, Landing
from sampling.tables import BadInput
from tests import records

LANDING = "date,port,vessel,gear,species,form,kg\n2024-06-20,Acaraú,Barco de Teste,trap,SLC,whole,{}\n"
EXPORTS = "year,month,ncm,net_kg\n2023,6,03061190,{}\n"
CATCH = "year,catch (t),species\n2001,{},SLC\n"
STORED = {
    "landings": (LANDING, lambda: [each.catch_kg for each in Landing.objects.filter(status="accepted")]),
    "exports": (EXPORTS, lambda: [each.net_kg for each in Export.current()]),
    "catch": (CATCH, lambda: [each.tonnes for each in AnnualCatch.objects.all()]),
}


def take_back(outcome):
    return undo(Batch.objects.get(pk=outcome.batch))


@pytest.mark.parametrize("kind", STORED)
def test_imports_are_undone_last_first_and_can_be_made_again(load, kind):
    text, stored = STORED[kind]
    first, second = load(kind, text.format(40)), load(kind, text.format(45))
    with pytest.raises(BadInput, match=f"undo them first: {second.batch}"):
        take_back(first)
    for outcome, left in ((second, [40]), (first, [])):
        Change.objects.all().delete()
        take_back(outcome)
        assert (stored(), Change.objects.exists()) == (left, True)
    with pytest.raises(BadInput, match="already undone"):
        take_back(first)
    assert not CatchSeries.objects.exists()
    assert (load(kind, text.format(40)).created, stored()) == (1, [40])


def test_a_landing_from_the_phone_gets_its_lobsters_and_its_status_back(load, send, decide):
    decide(send(records.landing()), "accept")
    before = Landing.objects.get().content()
    outcome = load(
        "specimens", "date,port,vessel,species,CL (mm)\n2024-06-20,Acaraú,Barco de Teste,SLC,9\n", existing="replace"
    )
    assert Landing.objects.get().status == "submitted"
    take_back(outcome)
    landing = Landing.objects.get()
    assert (landing.content(), landing.status, landing.warnings_json) == (before, "accepted", [])
    assert [entry.action for entry in landing.log()] == ["submitted", "accepted", "imported", "undone"]


def test_what_someone_edited_since_is_left_and_counted(load, api_of, send):
    landings, catch = load("landings", LANDING.format(40)), load("catch", CATCH.format(40))
    send(api_of("scientist").get("/api/v1/landings/").json()["results"][0], role="scientist", notes="Checked.")
    value = AnnualCatch.objects.get()
    value.tonnes = 41
    services.save(value)
    assert [str(take_back(each)[0])[-2] for each in (landings, catch)] == ["1", "1"]
    assert (Landing.objects.get().status, AnnualCatch.objects.get().tonnes) == ("accepted", 41)


def test_a_series_imported_for_a_stock_goes_with_its_link(stock, write):
    take_back(import_for_stock(stock, "index", write("year,cpue\n1970,1\n"), ImportOptions(series="New")))
    assert [link.series.name for link in stock.index_links.all()] == ["CPUE"]
