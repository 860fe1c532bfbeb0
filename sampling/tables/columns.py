"""Columns that several kinds of table share, with the names people give them."""

from sampling.language import say
from sampling.tables.layout import Column, Kind

_TONNE = ("t", "ton", "tons", "tonne", "tonnes", "tonelada", "toneladas", "metric tons", "q tlw", "tlw")
_KILOGRAM = ("kg", "kgs", "kilograms", "quilos", "quilogramas")
TONNES_PER_UNIT = dict.fromkeys(_TONNE, 1.0) | dict.fromkeys(_KILOGRAM, 0.001)

TAIL_WEIGHT_NAMES = ("tail weight", "peso de cauda", "peso da cauda", "peso de caudas", "peso cauda")
WHOLE_WEIGHT_NAMES = ("whole weight", "live weight", "peso inteiro", "peso vivo")
_CATCH_NAMES = ("catches", "total catch", "landings", "weight", "value", "quantity")
_CATCH_NAMES_PT = (
    "captura",
    "capturas",
    "captura total",
    "desembarque",
    "desembarques",
    "produção",
    "peso",
    "valor",
    "quantidade",
)

YEAR = Column("year", Kind.YEAR, ("ano", "yr", "years", "anos", "period"), title=say("Year"))
CATCH = Column(
    "catch",
    Kind.NUMBER,
    (*_CATCH_NAMES, *_CATCH_NAMES_PT, *TAIL_WEIGHT_NAMES, *WHOLE_WEIGHT_NAMES, "tonnes", "toneladas", "kg"),
    at_least=0,
    at_most=1e15,
    unit_words=frozenset(TONNES_PER_UNIT),
    title=say("Catch"),
)
SERIES = Column("series", Kind.TEXT, ("série", "fleet", "frota"), required=False, labels=True, title=say("Series"))
UNIT = Column("unit", Kind.TEXT, ("unidade", "measure", "medida"), required=False, blank=True, title=say("Unit"))
STATUS = Column("status", Kind.TEXT, ("situação",), required=False, blank=True, title=say("Status"))
INDEX_VALUE = Column(
    "value", Kind.NUMBER, ("valor", "index", "índice", "cpue"), blank=True, above=0, title=say("Value")
)
# On the log scale. A larger figure is nearly always an error in the index's own units, or a percentage.
LARGEST_LOG_SE = 2
INDEX_SE = Column(
    "se",
    Kind.NUMBER,
    ("log se", "se log", "standard error", "erro padrão", "ep", "cv"),
    required=False,
    blank=True,
    at_least=0,
    at_most=LARGEST_LOG_SE,
    takes_unit=False,
    title=say("Standard error of the log"),
)
