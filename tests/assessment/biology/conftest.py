import numpy as np
import pytest

from assessment.models import Analysis, Run
from assessment.services import execution
from assessment.simulator.studies import Females
from sampling import services

HEADER = "date,port,vessel,gear,species,sex,CL,reproductive state,whole weight\n"


def lobsters(rows, day="2023-06-10", gear="trap", boat="B1"):
    """Each row has a sex, a cephalothorax length and a reproductive state."""
    return "".join(f"{day},Acaraú,{boat},{gear},SLC,{sex},{mm},{state},{mm**3 / 1000:.0f}\n" for sex, mm, state in rows)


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
