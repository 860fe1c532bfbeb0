from sampling.models.effort import BoatCount, FleetMonth, Trip, Voyage
from sampling.models.fleet import EFFORT_FIELDS, Gear, GearKind, Port, Processor, Vessel
from sampling.models.landings import Catch, Landing, Sample, Specimen
from sampling.models.records import LogEntry, ProductForm, Record, Row, Sex, Status
from sampling.models.reference import Named, Species, WeightBasis
from sampling.models.regulations import Regulation
from sampling.models.series import AnnualCatch, AnnualValue, CatchSeries, IndexSeries, IndexValue, Series
from sampling.models.tags import TagEvent
from sampling.models.tracking import Change, Tracked
from sampling.models.trade import Declaration

__all__ = [
    "EFFORT_FIELDS",
    "AnnualCatch",
    "AnnualValue",
    "BoatCount",
    "Catch",
    "CatchSeries",
    "Change",
    "Declaration",
    "FleetMonth",
    "Gear",
    "GearKind",
    "IndexSeries",
    "IndexValue",
    "Landing",
    "LogEntry",
    "Named",
    "Port",
    "Processor",
    "ProductForm",
    "Record",
    "Regulation",
    "Row",
    "Sample",
    "Series",
    "Sex",
    "Species",
    "Specimen",
    "Status",
    "TagEvent",
    "Tracked",
    "Trip",
    "Vessel",
    "Voyage",
    "WeightBasis",
]
