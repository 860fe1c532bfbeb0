"""Columns that several importers share, with the names people give them."""

from dataclasses import replace
from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from sampling.language import Text, say
from sampling.models import Row, Specimen
from sampling.tables import Column, Kind, columns

# Each unit's size in the first. The second is the one that a file with no unit is most often in by mistake.
MILLIMETRES = {"mm": 1.0, "cm": 10.0, "milimetros": 1.0, "centimetros": 10.0}
GRAMS = {"g": 1.0, "kg": 1000.0, "gr": 1.0, "gramas": 1.0, "grams": 1.0}
KILOGRAMS = {"kg": 1.0, "t": 1000.0, "g": 0.001} | {unit: 1000 * t for unit, t in columns.TONNES_PER_UNIT.items()}
METRES = {"m": 1.0, "km": 1000.0, "metros": 1.0, "metres": 1.0}
NUMBERS = {"n": 1.0, "thousands": 1e3, "milhares": 1e3, "mil": 1e3, "x1000": 1e3, "millions": 1e6, "milhoes": 1e6}


def optional(name: str, kind: Kind, title: Text, aliases: str = "", **details: Any) -> Column:
    names = tuple(filter(None, aliases.split(", ")))
    return Column(name, kind, names, required=False, blank=True, title=title, **details)


def needed(column: Column) -> Column:
    return replace(column, required=True, blank=False)


def filled(column: Column) -> Column:
    """A file may lack it, but one that has it leaves no blank."""
    return replace(column, blank=False)


def of_field(model: type[Row], name: str, title: Text, aliases: str = "", **details: Any) -> Column:
    """An optional column for a model's number or text, within the field's own limits."""
    field = model.field(name)
    if not isinstance(field, models.FloatField | models.IntegerField):
        return optional(name, Kind.TEXT, title, aliases, longest=field.max_length, **details)
    least = max(each.limit_value for each in field.validators if isinstance(each, MinValueValidator))
    most = min(each.limit_value for each in field.validators if isinstance(each, MaxValueValidator))
    limits = {"at_least": least, "at_most": most, "whole": isinstance(field, models.IntegerField)}
    return optional(name, Kind.NUMBER, title, aliases, **(limits | details))


YEAR = replace(columns.YEAR, required=False, blank=True, short_years=True)
MONTH = optional("month", Kind.MONTH, say("Month"), "mês, mês/ano, ano/mês, mês de referência")
DAY = optional("day", Kind.NUMBER, say("Day"), "dia, dia do mês, day of month", whole=True, at_least=1, at_most=31)
DATE = optional("date", Kind.DATE, say("Date"), "data, dt, data da coleta, data da amostragem, sampling date")
#: Together they stand in for a date.
DATE_PARTS = (DAY, MONTH, YEAR)

SPECIES = optional(
    "species",
    Kind.TEXT,
    say("Species"),
    "espécie, esp., nome comum, nome vulgar, species name, common name, espécies, sp, species code, código da "
    "espécie, species alpha 3 code, scientific name, nome científico",
)
PORT = optional(
    "port",
    Kind.TEXT,
    say("Port"),
    "porto, porto de desembarque, praia, município, local de coleta, harbour, harbor, local de desembarque, "
    "localidade, comunidade, landing site, landing port",
)
GEAR = optional(
    "gear",
    Kind.TEXT,
    say("Gear"),
    "petrecho, arte de pesca, tipo de petrecho, método de pesca, fishing method, arte, aparelho, aparelho de "
    "pesca, petrecho de pesca, apetrecho, fishing gear, gear type",
)
SEX = optional("sex", Kind.TEXT, say("Sex"), "sexo, sexo M/F, gênero, gender")
FORM = optional("form", Kind.TEXT, say("Product form"), "forma, produto, apresentação, tipo de produto, product")
STATE = optional("state", Kind.TEXT, say("State (UF)"), "UF, estado")
PROCESSOR = optional(
    "processor", Kind.TEXT, say("Processor"), "empresa, indústria, frigorífico, company, plant", longest=120
)
WEIGHT = optional(
    "weight_kg",
    Kind.NUMBER,
    say("Weight"),
    "peso, captura, produção, kg desembarcados, peso desembarcado, peso líquido, peso total, captura total, kg, catch, "
    "landed weight, net weight",
    aliases_with_unit=("quantidade", "quantity"),
    units=KILOGRAMS,
    at_least=0,
    at_most=10**9,
)
SERIES = optional("series", Kind.TEXT, say("Series"), longest=120, labels=True)
SOURCE = optional("source", Kind.TEXT, say("Source"), verbatim=True)
SIMULATED = optional("simulated", Kind.TEXT, say("Simulated data"), "simulado")

CEPHALOTHORAX = of_field(
    Specimen,
    "cephalothorax_mm",
    say("Cephalothorax"),
    "CC, CF, CL, LC, comp. cef., comprimento cefalotorácico, cefalotórax, comprimento do cefalotórax, comp. "
    "cefalotórax, compr. cefalotórax, carapaça, "
    "comprimento da carapaça, comp. carapaça, cephalothorax length, carapace length, carapace",
    units=MILLIMETRES,
    least_median=25,
)
TAIL_LENGTH = of_field(
    Specimen,
    "tail_mm",
    say("Tail length"),
    "comprimento da cauda, comp. cauda, compr. cauda, comprimento do abdômen, comprimento abdominal",
    units=MILLIMETRES,
    least_median=35,
)
TOTAL_LENGTH = of_field(
    Specimen, "total_mm", say("Total length"), "CT, TL, comp. total, compr. total", units=MILLIMETRES, least_median=55
)
LENGTHS = (CEPHALOTHORAX, TAIL_LENGTH, TOTAL_LENGTH)
