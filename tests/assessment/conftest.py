import pytest

from assessment.models import Stock
from assessment.services import derivation
from assessment.services.stocks import create_stock
from sampling import services
from sampling.models import Species


@pytest.fixture
def argus(installed):
    stock = Stock(slug="argus", name_pt="a", name_en="a", species=Species.objects.get(code="SLC"), weight_basis="whole")
    create_stock(stock)
    return stock


@pytest.fixture
def derived(argus):
    """One of the stock's derived results as the records now stand, after changing any of the stock's fields."""

    def derived(name, **fields):
        vars(argus).update(fields)
        services.save(argus)
        derivation.derive(argus)
        return argus.derivations.get(name=name).result

    return derived


@pytest.fixture
def surveyed(load):
    """A whole 2023 in Acaraú: each open month has 100 boat-days, and three landings of 10 kg a day. So 6 t."""
    months = range(5, 11)
    fleet = "".join(f"Acaraú,2023,{month},trap,10,20,{day},5\n" for month in months for day in (1, 2))
    load("fleet-months", f"port,year,month,gear,active boats,fishable days,day,boats out\n{fleet}")
    rows = "".join(f"2023-{month:02}-1{n},Acaraú,B{n},trap,50,2,2,SLC,whole,20\n" for month in months for n in range(3))
    load("landings", f"date,port,vessel,gear,traps,days fishing,days at sea,species,form,kg\n{rows}")
