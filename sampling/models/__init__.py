from sampling.models.conversions import Conversion, Measure
from sampling.models.effort import BoatCount, FleetMonth, Trip, Voyage
from sampling.models.fleet import EFFORT_FIELDS, EFFORT_UNITS, Gear, GearKind, Port, Processor, Vessel
from sampling.models.imports import Batch, StoredFile, Synonym
from sampling.models.landings import Catch, Landing, Sample, Specimen
from sampling.models.records import LogEntry, ProductForm, Record, Row, Sex, Status
from sampling.models.reference import Named, Species, WeightBasis
from sampling.models.regulations import Regulation
from sampling.models.series import AnnualCatch, AnnualValue, CatchSeries, IndexSeries, IndexValue, Series
from sampling.models.summaries import StoredSummary
from sampling.models.tags import TagEvent
from sampling.models.tallies import CatchAtAge, Export, GradeLength, GradeWeight, LengthCount, Tally
from sampling.models.targets import SamplingTarget
from sampling.models.tracking import Change, Tracked
from sampling.models.trade import Declaration

__all__ = [
    "EFFORT_FIELDS",
    "EFFORT_UNITS",
    "AnnualCatch",
    "AnnualValue",
    "Batch",
    "BoatCount",
    "Catch",
    "CatchAtAge",
    "CatchSeries",
    "Change",
    "Conversion",
    "Declaration",
    "Export",
    "FleetMonth",
    "Gear",
    "GearKind",
    "GradeLength",
    "GradeWeight",
    "IndexSeries",
    "IndexValue",
    "Landing",
    "LengthCount",
    "LogEntry",
    "Measure",
    "Named",
    "Port",
    "Processor",
    "ProductForm",
    "Record",
    "Regulation",
    "Row",
    "Sample",
    "SamplingTarget",
    "Series",
    "Sex",
    "Species",
    "Specimen",
    "Status",
    "StoredFile",
    "StoredSummary",
    "Synonym",
    "TagEvent",
    "Tally",
    "Tracked",
    "Trip",
    "Vessel",
    "Voyage",
    "WeightBasis",
]
