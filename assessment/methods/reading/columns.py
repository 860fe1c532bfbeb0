"""Columns that the biological methods share, with the names people give them."""

from dataclasses import replace
from typing import Any

from sampling.language import say
from sampling.tables import Column, Kind, Layout, columns, fold

#: The headers that tell the kind of length.
KINDS_OF_LENGTH = {
    "cephalothorax": (
        *("cephalothorax", "cephalothorax length", "carapace length", "CL", "CC", "CF", "LC"),
        *("cefalotórax", "comprimento do cefalotórax", "comprimento da carapaça"),
    ),
    "total": ("total length", "TL", "CT", "comprimento total"),
    "tail": ("tail length", "comprimento da cauda"),
}
LENGTH_WORDS = {"cephalothorax": say("cephalothorax length"), "total": say("total length"), "tail": say("tail length")}
LENGTH_UNITS = frozenset({"mm", "cm"})


def number(name: str, aliases: str = "", **details: Any) -> Column:
    limits: dict[str, Any] = {"at_least": 0, "at_most": 1e15} | details
    return Column(name, Kind.NUMBER, tuple(filter(None, aliases.split(", "))), **limits)


def length(name: str, aliases: str, **details: Any) -> Column:
    return number(name, aliases, above=0, at_most=1e6, unit_words=LENGTH_UNITS, **details)


def duration(name: str, aliases: str, **details: Any) -> Column:
    """In years, from whichever unit the header names."""
    words = {1: "years anos year ano y yr", 1 / 12: "months meses", 1 / 365.25: "days dias"}
    return number(name, aliases, units={word: size for size, own in words.items() for word in own.split()}, **details)


_ANY_LENGTH = ", ".join(
    ("comprimento, tamanho, size, comp", *(name for names in KINDS_OF_LENGTH.values() for name in names))
)
LENGTH = length("length", _ANY_LENGTH, title=say("Length"))
LENGTH_MID = length(
    "length_mid",
    f"ponto médio, midpoint, mid length, midLengths, centro de classe, classe, classe de comprimento, length class, "
    f"length, {_ANY_LENGTH}",
    classes=True,
    title=say("Class midpoint"),
)
COUNT = number(
    "count",
    "frequência, número, n, nº, quantidade, contagem, indivíduos, frequency, freq, number, catch",
    title=say("Count"),
)
NUMBER = number("number", "número, n, nº, count, quantidade, frequência, catch, captura, cpue", title=say("Number"))
EFFORT = number("effort", "esforço, trap days, covos-dia, diver hours", title=say("Effort"))
AGE = duration("age", "idade, grupo de idade, age group", at_most=500, title=say("Age"))
YEAR = columns.YEAR
OPTIONAL_YEAR = replace(YEAR, required=False)
MONTH = Column("month", Kind.MONTH, ("mês",), title=say("Month"))
DATE = Column("date", Kind.DATE, ("data", "dates", "data da coleta", "data da amostragem"), title=say("Date"))
SEX = Column("sex", Kind.TEXT, ("sexo",), required=False, blank=True, labels=True, title=say("Sex"))
GEAR = Column("gear", Kind.TEXT, ("petrecho", "arte de pesca", "aparelho"), required=False, labels=True)
MEASURE = Column("measure", Kind.TEXT, ("medida", "kind of length", "tipo de comprimento"), required=False, labels=True)


def is_length(column: Column) -> bool:
    return column.unit_words == LENGTH_UNITS


def has_lengths(layout: Layout) -> bool:
    return any(map(is_length, layout.columns))


def kind_of_length(*texts: str) -> str | None:
    """From a header's name and what its brackets hold, as in “Length (CL, mm)”, or from a cell."""
    words = {fold(text) for text in texts} | {word for text in texts[1:] for word in fold(text).split()}
    kinds = (kind for kind, names in KINDS_OF_LENGTH.items() if words & {kind, f"{kind} mm", *map(fold, names)})
    return next(kinds, None)
