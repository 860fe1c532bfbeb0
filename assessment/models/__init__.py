from assessment.models.derivations import Derivation
from assessment.models.life_history import (
    LIFE_HISTORY,
    Fecundity,
    GrowthCurve,
    LifeValue,
    MaturityOgive,
    NaturalMortality,
    SpawningSeason,
)
from assessment.models.literature import PublishedValue, SuppliedTable
from assessment.models.pending import PendingDerivation, PendingRerun
from assessment.models.runs import Review, Run, RunFile, Snapshot
from assessment.models.stocks import Analysis, SeriesLink, Stock, StockCatch, StockIndex
from assessment.models.truth import SimulatedTruth

__all__ = [
    "LIFE_HISTORY",
    "Analysis",
    "Derivation",
    "Fecundity",
    "GrowthCurve",
    "LifeValue",
    "MaturityOgive",
    "NaturalMortality",
    "PendingDerivation",
    "PendingRerun",
    "PublishedValue",
    "Review",
    "Run",
    "RunFile",
    "SeriesLink",
    "SimulatedTruth",
    "Snapshot",
    "SpawningSeason",
    "Stock",
    "StockCatch",
    "StockIndex",
    "SuppliedTable",
]
