from sampling.models.reference import Named, Species, WeightBasis
from sampling.models.series import AnnualCatch, AnnualValue, CatchSeries, IndexSeries, IndexValue, Series
from sampling.models.tracking import Change, Tracked

__all__ = [
    "AnnualCatch",
    "AnnualValue",
    "CatchSeries",
    "Change",
    "IndexSeries",
    "IndexValue",
    "Named",
    "Series",
    "Species",
    "Tracked",
    "WeightBasis",
]
