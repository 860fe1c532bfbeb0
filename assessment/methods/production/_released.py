"""Functions of 0.1.0 whose shared successors take other arguments. Only `assessment._moved` leads here."""

from collections.abc import Sequence

from assessment.methods import rules
from assessment.methods.assessing.comparison import side_by_side
from assessment.methods.assessing.retrospective import mase, peel
from assessment.methods.assessing.scenarios import Scenario
from assessment.methods.assessing.series import StockData
from assessment.methods.findings import Findings
from assessment.methods.method import Progress
from assessment.methods.production.estimation import ProductionModel
from assessment.methods.production.inference import Fit
from assessment.methods.production.posterior import Posterior
from assessment.methods.production.projection import Future
from assessment.methods.production.settings import ModelSettings, ProductionSettings
from assessment.methods.result import Floats, Record
from assessment.methods.rules import Limits, PrecautionaryLimit

__all__ = [
    "Limits",
    "PrecautionaryLimit",
    "hockey_stick_catch",
    "limits",
    "look_back",
    "mase",
    "precautionary_limit",
    "tables",
]


def limits(future: Future, settings: ProductionSettings) -> Limits:
    return rules.limits(future.stock_draws(), settings)


def precautionary_limit(posterior: Posterior, percentile: float, buffer: float) -> PrecautionaryLimit:
    return rules.precautionary_limit(posterior.msy, posterior.share_of_msy, percentile, buffer)


def hockey_stick_catch(future: Future) -> Floats:
    return rules.hockey_stick_catch(future.stock_draws())


def look_back(
    data: StockData,
    scenarios: Sequence[Scenario[ModelSettings]],
    full: Posterior,
    settings: ProductionSettings,
    progress: Progress,
) -> Findings:
    return peel(ProductionModel(data, settings), scenarios, full, progress)


def tables(data: StockData, fits: Sequence[Fit], settings: ProductionSettings) -> dict[str, list[Record]]:
    return side_by_side(ProductionModel(data, settings), fits)
