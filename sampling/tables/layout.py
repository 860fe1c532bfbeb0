"""The columns a table is expected to have, and how a header is recognised as one of them."""

import re
import unicodedata
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

from sampling.language import Text, say

_BRACKETED = re.compile(r"[(\[](.*)[)\]]")


def fold(text: str) -> str:
    """Lower case words without accents or punctuation, so that “Espécie_” equals “especie”."""
    return " ".join(re.findall(r"[^\W_]+|%", plain(text)))


def plain(text: str) -> str:
    """Lower case without accents. Punctuation stays, since “<10 m” and “>10 m” are two fleets."""
    return "".join(char for char in unicodedata.normalize("NFKD", text) if not unicodedata.combining(char)).casefold()


class Kind(Enum):
    TEXT = auto()
    NUMBER = auto()
    YEAR = auto()


@dataclass(frozen=True)
class Column:
    name: str
    kind: Kind
    aliases: tuple[str, ...] = ()
    #: Whether the file must have this column.
    required: bool = True
    #: Whether a cell may be empty, which means unknown and never zero.
    blank: bool = False
    above: float | None = None
    at_least: float | None = None
    at_most: float | None = None
    #: Words that may follow the name without brackets, as in “catch_kg”.
    unit_words: frozenset[str] = frozenset()
    #: Whether its text names groups, so that “covo” and “Covo” are one.
    labels: bool = False
    #: Whether the header may carry a unit at all; “se (%)” must not pass for “se”.
    takes_unit: bool = True

    @cached_property
    def spellings(self) -> frozenset[str]:
        return frozenset(fold(name) for name in (self.name, *self.aliases))

    def match(self, header: str) -> "Heading | None":
        if fold(header) in self.spellings and not _BRACKETED.search(header):
            return Heading(self, header, fold(header), "")
        if bracketed := _BRACKETED.search(header):
            name = fold(_BRACKETED.sub(" ", header))
            unit = re.sub(r"(?i)^(em|in) ", "", bracketed[1].strip())
            return Heading(self, header, name, unit) if name in self.spellings else None
        name, _, unit = fold(header).rpartition(" ")
        name = name.removesuffix(" em").removesuffix(" in")
        return Heading(self, header, name, unit) if name in self.spellings and unit in self.unit_words else None

    def fault(self, value: float) -> Text | None:
        if self.above is not None and value <= self.above:
            return say("it must be greater than {limit}", limit=self.above)
        if self.at_least is not None and value < self.at_least:
            return say("it cannot be less than {limit}", limit=self.at_least)
        if self.at_most is not None and value > self.at_most:
            return say("it cannot be more than {limit}", limit=self.at_most)
        return None


@dataclass(frozen=True)
class Heading:
    """A header cell recognised as a column."""

    column: Column
    written: str
    spelling: str
    unit: str


@dataclass(frozen=True)
class Layout:
    columns: tuple[Column, ...]
    #: No two rows may agree in all of these columns that the file has.
    key: tuple[str, ...] = ()

    def match(self, header: str) -> Heading | None:
        return next((heading for column in self.columns if (heading := column.match(header))), None)
