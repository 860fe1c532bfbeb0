"""A small red lobster fishery with a known catch, port survey and measured lobsters, for models that read lengths."""

import math

from assessment.models import Analysis, Stock
from assessment.services.stocks import create_stock, link_series
from sampling import services
from sampling.models import AnnualCatch, CatchSeries, Conversion, IndexSeries, IndexValue, Species

YEARS = range(2004, 2024)
GEARS = {"trap": "trap", "diving": "compressor-diving"}
#: With growth and mortality as good as known, the sampler needs a third of the time.
QUICK = {"peels": 0, "size_limits": [], "linf_uncertainty": 0.01, "k_uncertainty": 0.02, "m_uncertainty": 0.02}


def create(catch=None, index=None):
    """With the size-structured analysis that it returns. Unless given by year, the catch is 100 t and the index 1."""
    species = Species.objects.get(code="SLC")
    create_stock(stock := Stock(slug="argus", name_pt="a", name_en="a", species=species, weight_basis="whole"))
    shared = {"species": species, "weight_basis": "whole", "source": "A test"}
    series = CatchSeries(name="Catch", **shared), IndexSeries(name="Index", **shared)
    for each in series:
        services.save(each)
        link_series(stock, each)
    for year, tonnes in (catch or dict.fromkeys(YEARS, 100)).items():
        services.save(AnnualCatch(series=series[0], year=year, tonnes=tonnes))
    for year, value in (index or dict.fromkeys(YEARS, 1)).items():
        services.save(IndexValue(series=series[1], year=year, value=value))
    for sex, a in (("M", 0.001), ("F", 0.0012)):
        equation = {"given": "cephalothorax_mm", "gives": "whole_weight_g", "form": "power", "a": math.log(a), "b": 3}
        services.save(Conversion(species=species, sex=sex, source="A test", **equation))
    services.save(analysis := Analysis(stock=stock, method_name="size-structured"))
    return analysis


def survey(load, year, kg, boats="ABC"):
    """A whole year in which each gear lands so many kilograms on every trip, and so its share of the catch."""
    cells = [(month, GEARS[kind], weight) for month in range(5, 11) for kind, weight in kg.items()]
    fleet = "".join(f"Acaraú,{year},{month},{gear},10,20,{day},5\n" for month, gear, _ in cells for day in (1, 2))
    load("fleet-months", f"port,year,month,gear,active boats,fishable days,day,boats out\n{fleet}")
    rows = "".join(
        f"{year}-{month:02}-1{day},Acaraú,{gear} {boat if gear != 'trap' else 'ABC'[day]},{gear},2,SLC,whole,{weight}\n"
        for month, gear, weight in cells
        for day, boat in enumerate((boats * 3)[:3])
    )
    load("landings", f"date,port,vessel,gear,days at sea,species,form,kg\n{rows}")


def measure(load, year, kind="trap", boats="ABC", lobsters=(("M", 81), ("F", 86), ("F", 92)), month=6, **options):
    """The same lobsters, each a sex and a length, from one landing of each boat."""
    gear = GEARS.get(kind, kind)
    rows = "".join(
        f"{year}-{month:02}-20,Acaraú,{gear} {boat},{gear},SLC,{sex},{mm}\n" for boat in boats for sex, mm in lobsters
    )
    load("specimens", f"date,port,vessel,gear,species,sex,CL\n{rows}", **options)


def tag(load):
    rows = "T1,release,2020-06-01,Acaraú,SLC,F,70\nT1,recapture,2021-06-01,Acaraú,SLC,F,87.3\n"
    load("tags", f"tag,event,date,port,species,sex,CL\n{rows}")
