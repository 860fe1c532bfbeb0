"""The real series of green lobster, 1965-1979. The README beside the data gives its source."""

import json
from pathlib import Path

import pandas as pd

from assessment.models import Stock
from assessment.services.stocks import create_stock, link_series
from sampling import services
from sampling.models import AnnualCatch, CatchSeries, IndexSeries, IndexValue, Species, WeightBasis

SLUG = "laevicauda-1965-1979"
FOLDER = Path(__file__).with_name("laevicauda")
_SOURCE = (
    "Fonteles-Filho, A. A. (1979). Biologia pesqueira e dinâmica populacional da lagosta Panulirus laevicauda "
    "(Latreille), no Nordeste setentrional do Brasil. Arquivos de Ciências do Mar 19(1/2): 1-43, tab. XVI."
)


def annual_totals() -> pd.DataFrame:
    """Tonnes of tails, and kilograms of tails per trap-day, by year."""
    totals = pd.read_csv(FOLDER / "catch_effort.csv").groupby("year")[["tail_weight_kg", "trap_days"]].sum()
    kilograms = totals["tail_weight_kg"]
    return pd.DataFrame({"tonnes": kilograms / 1000, "cpue": (kilograms / totals["trap_days"]).round(6)})


def create() -> Stock:
    species = Species.objects.get(code="NUL")
    stock = Stock(
        slug=SLUG,
        name_pt="Lagosta-verde, 1965–1979",
        name_en="Green lobster, 1965–1979",
        species=species,
        weight_basis=WeightBasis.TAIL,
        historical=True,
        first_year=1965,
        last_year=1979,
        description_pt=(
            "Pesca com covos no Nordeste setentrional do Brasil. O índice é a captura por covo-dia. Até 1972 as "
            "amostras vinham sobretudo de áreas costeiras, e a área a oeste de 42°W só passou a ser pescada em 1974. "
            "Os números foram transcritos por máquina a partir do artigo digitalizado."
        ),
        description_en=(
            "The trap fishery off northern Northeast Brazil. The index is the catch per trap-day. Until 1972 the "
            "samples came mainly from inshore grounds, and fishing began west of 42°W only in 1974. "
            "A machine transcribed the figures from a scan of the paper."
        ),
    )
    create_stock(stock, settings=json.loads((FOLDER / "production-settings.json").read_bytes()))
    shared = {"species": species, "source": _SOURCE, "weight_basis": WeightBasis.TAIL}
    catch = CatchSeries(name="Fonteles-Filho 1979", **shared)
    index = IndexSeries(name="CPUE", unit="kg/covo-dia", **shared)
    for series in (catch, index):
        services.save(series)
        link_series(stock, series)
    for year, tonnes, cpue in annual_totals().itertuples():
        services.save(AnnualCatch(series=catch, year=year, tonnes=tonnes))
        services.save(IndexValue(series=index, year=year, value=cpue))
    return stock
