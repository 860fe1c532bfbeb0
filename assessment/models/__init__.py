from assessment.models.derivations import Derivation, PendingDerivation
from assessment.models.life_history import GrowthCurve
from assessment.models.runs import PendingRerun, Review, Run, Snapshot
from assessment.models.stocks import Analysis, SeriesLink, Stock, StockCatch, StockIndex

__all__ = [
    "Analysis",
    "Derivation",
    "GrowthCurve",
    "PendingDerivation",
    "PendingRerun",
    "Review",
    "Run",
    "SeriesLink",
    "Snapshot",
    "Stock",
    "StockCatch",
    "StockIndex",
]
