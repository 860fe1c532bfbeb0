"""A simulated monitoring programme for red lobster, brought in through the importers as a real one would be."""

from pathlib import Path
from tempfile import TemporaryDirectory

from django.utils import timezone

from assessment.derived import fitting
from assessment.methods.method import Progress
from assessment.models import Stock, StockCatch
from assessment.services import execution, series
from assessment.services.stocks import create_stock, link_series
from assessment.simulator import Scenario, Simulation, simulate
from sampling import services
from sampling.importers import IMPORTERS, ImportOptions, import_file
from sampling.language import say
from sampling.models import CatchSeries, IndexSeries, Measure, Species, WeightBasis

SLUG = "argus-simulated"


def create(progress: Progress, scenario: Scenario | None = None) -> Stock:
    """It uses the old catch series and then the raised survey; the old index and the traps' CPUE."""
    scenario = scenario or Scenario(until=timezone.localdate())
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
    simulation = simulate(scenario)
    _leave_some_for_review(simulation)
    with TemporaryDirectory() as folder:
        for kind, path in simulation.write(Path(folder)).items():
            progress(say("Importing simulated data: {kind}", kind=IMPORTERS[kind].title))
            for each in import_file(kind, path, ImportOptions(simulated=True)).series:
                link_series(stock, each)
    _fit_conversions(stock)
    for analysis in execution.analyses_in_order(stock, progress):
        if analysis.gear_kind == "trap":
            execution.bring_up_to_date(analysis, progress)
            link_series(stock, IndexSeries.objects.get(derivation=series.index_key(analysis)))
    survey = CatchSeries.objects.get(derivation=series.catch_key(stock, "survey"))
    services.save(StockCatch(stock=stock, series=survey, first_year=scenario.surveyed[0]))
    return stock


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
