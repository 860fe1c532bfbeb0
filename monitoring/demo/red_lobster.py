"""A simulated monitoring programme for red lobster, brought in through the importers as a real one would be."""

from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from django.db import transaction
from django.db.models import Min
from django.utils import timezone

from assessment.derived import fitting
from assessment.methods.method import Progress
from assessment.methods.presenting.months import written_months
from assessment.methods.presenting.summarising import MODELS, TOPICS
from assessment.methods.result import records_of
from assessment.models import Analysis, SimulatedTruth, SpawningSeason, Stock, StockCatch, SuppliedTable
from assessment.services import execution, series
from assessment.services.stocks import create_stock, link_series
from assessment.services.usual_analyses import add_usual_analyses
from assessment.simulator import Scenario, Simulation, biology, observers, simulate
from sampling import services
from sampling.importers import IMPORTERS, ImportOptions, import_file
from sampling.language import say
from sampling.models import Batch, CatchSeries, IndexSeries, Measure, Series, Species, WeightBasis

SLUG = "argus-simulated"
_SOURCE = "Simulação / simulation"


def create(progress: Progress, scenario: Scenario | None = None) -> Stock:
    """It uses the old catch series and then the raised survey; the old index and the traps' CPUE.

    Like `add_biology`, it writes in short transactions and goes on from where an earlier call was cut off.
    """
    scenario = scenario or Scenario(until=_last_day())
    if (stock := Stock.objects.filter(slug=SLUG).first()) is None:
        simulation = simulate(scenario)
        stock = _add_stock(simulation, _import_records(simulation, progress))
    for analysis in execution.analyses_in_order(stock, progress):
        if analysis.gear_kind == "trap" and analysis.method_name == "cpue":
            execution.bring_up_to_date(analysis, progress)
            link_series(stock, IndexSeries.objects.get(derivation=series.index_key(analysis)))
    survey = CatchSeries.objects.get(derivation=series.catch_key(stock, "survey"))
    if not stock.catch_links.filter(series=survey).exists():
        services.save(StockCatch(stock=stock, series=survey, first_year=scenario.surveyed[0]))
    return stock


def add_biology(stock: Stock, progress: Progress) -> None:
    """The usual analyses and the other models, and growth from simulated lobsters of known age."""
    if not SpawningSeason.objects.filter(stock=stock).exists():
        months = written_months(biology.BREEDING_MONTHS)
        services.save(SpawningSeason(species=stock.species, stock=stock, months=months, source=_SOURCE, simulated=True))
    execution.analyses_in_order(stock, progress)
    if not stock.analyses.filter(method_name="growth-age").exists():
        _add_analyses(stock)


def _last_day() -> date:
    """Today or, if some files are in already, the day that they were simulated up to."""
    begun = Batch.objects.filter(by=None, options__simulated=True).aggregate(first=Min("imported_at"))["first"]
    return timezone.localdate(begun)


def _import_records(simulation: Simulation, progress: Progress) -> list[Series]:
    """Gives the catch and index series among them."""
    _leave_some_for_review(simulation)
    imported: list[Series] = []
    with TemporaryDirectory() as folder:
        for kind, path in simulation.write(Path(folder)).items():
            progress(say("Importing simulated data: {kind}", kind=IMPORTERS[kind].title))
            imported += import_file(kind, path, ImportOptions(simulated=True)).series
    return imported


@transaction.atomic
def _add_stock(simulation: Simulation, imported: list[Series]) -> Stock:
    stock = Stock(
        slug=SLUG,
        name_pt="Lagosta-vermelha (simulação)",
        name_en="Red lobster (simulation)",
        species=Species.objects.get(code="SLC"),
        weight_basis=WeightBasis.WHOLE,
        simulated=True,
        description_pt=(
            "Uma pescaria simulada, ajustada para lembrar o quadro publicado de Panulirus argus. Nenhum barco, "
            "desembarque ou número é real."
        ),
        description_en=(
            "A simulated fishery, tuned to resemble the published picture of Panulirus argus. No boat, landing or "
            "figure is real."
        ),
    )
    create_stock(stock)
    SimulatedTruth.objects.create(stock=stock, by_year=records_of(simulation.truth))
    for each in imported:
        link_series(stock, each)
    _fit_conversions(stock)
    return stock


@transaction.atomic
def _add_analyses(stock: Stock) -> None:
    for analysis in add_usual_analyses(stock, topics=[*TOPICS, MODELS]).added:
        if analysis.method_name == "growth-elefan":
            analysis.first_year = timezone.localdate().year - 3
            analysis.settings = {"seasonal": analysis.sex == "M", "bootstrap": 50}
        elif analysis.method_name == "growth-tags" and analysis.sex == "M":
            analysis.settings = {"individual_linf": True}
        services.save(analysis)
    services.save(aged := Analysis(stock=stock, method_name="growth-age", sex="F"))
    rows = records_of(observers.known_ages(np.random.default_rng(1), 300))
    services.save(
        SuppliedTable(
            analysis=aged, name="ages", rows=rows, measure=Measure.CEPHALOTHORAX, source=_SOURCE, simulated=True
        )
    )


def _leave_some_for_review(simulation: Simulation) -> None:
    """Those of one day in the last whole year, so that accepting them moves the advice."""
    days = simulation.tables["landings"]["landed_on"]
    day = max(day for day in days if day.year < simulation.scenario.until.year and day.day <= 20)
    for kind in ("landings", "specimens"):
        table = simulation.tables[kind]
        simulation.tables[kind] = table.assign(
            review_status=table["review_status"].mask(table["landed_on"] == day, "submitted")
        )


def _fit_conversions(stock: Stock) -> None:
    """The two that nobody has published."""
    for given, gives in ((Measure.TAIL, Measure.CEPHALOTHORAX), (Measure.CEPHALOTHORAX, Measure.WHOLE_WEIGHT)):
        for sex in "FM":
            if isinstance(proposal := fitting.propose(stock, given, gives, sex), fitting.Proposal):
                services.save(proposal.conversion)
