from assessment.models.runs import PendingRerun, Review, Run, Snapshot
from assessment.models.stocks import Analysis, SeriesLink, Stock, StockCatch, StockIndex

__all__ = ["Analysis", "PendingRerun", "Review", "Run", "SeriesLink", "Snapshot", "Stock", "StockCatch", "StockIndex"]
