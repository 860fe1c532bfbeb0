import numpy as np
import pytest

from assessment.models import Analysis, Run, Stock
from assessment.services import derivation, execution
from assessment.services.stocks import create_stock
from assessment.simulator.studies import Females
from sampling import services
from sampling.models import Species

HEADER = "date,port,vessel,gear,species,sex,CL,reproductive state,whole weight\n"


def lobsters(rows, day="2023-06-10", gear="trap", boat="B1"):
    """Each row has a sex, a cephalothorax length and a reproductive state."""
    return "".join(f"{day},Acaraú,{boat},{gear},SLC,{sex},{mm},{state},{mm**3 / 1000:.0f}\n" for sex, mm, state in rows)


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


@pytest.fixture
def measure(load):
    return lambda rows, review="none", **where: load("specimens", HEADER + lobsters(rows, **where), review=review)


@pytest.fixture
def sampled(argus, measure):
    """400 females from traps in June 2023, with an L50 of 90 mm and a Z of 0.71."""
    rng, catch = np.random.default_rng(1), Females().catch(np.random.default_rng(1), 400, width=1)
    lengths = np.repeat(catch["length_mid"], catch["count"])
    is_mature = rng.logistic(90, 25 / np.log(19), 400) < lengths
    measure([("F", mm, "ovigerous" if mature else "no signs") for mm, mature in zip(lengths, is_mature, strict=True)])
    return argus


@pytest.fixture
def add(argus):
    def add(method, settings=None, stock=argus, **fields):
        services.save(analysis := Analysis(stock=stock, method_name=method, settings=settings or {}, **fields))
        return analysis

    return add


@pytest.fixture
def ran():
    def ran(analysis):
        execution.analyses_in_order(analysis.stock, lambda step: None)
        return Run.objects.get(pk=execution.bring_up_to_date(analysis, lambda step: None).pk)

    return ran
