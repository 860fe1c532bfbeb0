"""The columns a table is expected to have, and how a header is recognised as one of them."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property, lru_cache

from sampling.language import Text, say

_BRACKETED = re.compile(r"[(\[](.*)[)\]]")
_JOINING_WORDS = frozenset({"de", "da", "do", "das", "dos", "of", "the"})


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Lower case words without accents or punctuation, so that “Espécie_” equals “especie”."""
    return " ".join(re.findall(r"[^\W_]+|%", plain(text)))


def plain(text: str) -> str:
    """Lower case without accents. Punctuation stays, since “<10 m” and “>10 m” are two fleets."""
    return "".join(char for char in unicodedata.normalize("NFKD", text) if not unicodedata.combining(char)).casefold()


def _gist(text: str) -> str:
    """“Comprimento do cefalotórax”, “comprimento_cefalotorax” and “ComprimentoCefalotorax” are one name."""
    return "".join(word for word in fold(text).split() if word not in _JOINING_WORDS)


class Kind(Enum):
    TEXT = auto()
    NUMBER = auto()
    YEAR = auto()
    DATE = auto()
    #: Read as the month's number, or as 100 * year + month where the cell gives both.
    MONTH = auto()


@dataclass(frozen=True, eq=False)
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
    #: Its name in templates, exports and the browser. Both languages are recognised too.
    title: Text | None = None
    #: The units that the reader converts from, each with its size in the first, which it converts to.
    units: Mapping[str, float] = field(default_factory=dict)
    #: With no unit stated, a column whose median is below this is probably in a larger one, and is refused.
    least_median: float = 0
    whole: bool = False
    #: Names that are this column only with a unit: “quantity” alone may be a count.
    aliases_with_unit: tuple[str, ...] = ()
    #: Whether a year may have two digits.
    short_years: bool = False
    #: Whether “70-75” is read as a class, by its midpoint.
    classes: bool = False
    longest: int | None = None
    #: Whether line breaks and runs of spaces are kept.
    verbatim: bool = False
    #: For one of several columns made by `Layout.spread`: what its header stands for, such as a date or an age.
    key: object = None

    @cached_property
    def _spellings(self) -> dict[str, str]:
        titles = (self.title.pt, self.title.en) if self.title else ()
        return {_gist(name): fold(name) for name in (*titles, self.name, *self.aliases)}

    @property
    def header(self) -> Text:
        """As the product writes it."""
        title = self.title or Text.of(self.name)
        return Text.joined([title, Text.of(f"({next(iter(self.units))})")]) if self.units else title

    def match(self, header: str) -> "Heading | None":
        name, unit = self._split(header)
        spelling = self._spellings.get(_gist(name))
        if not spelling and unit and name in self.aliases_with_unit:
            spelling = name
        if not spelling and not _BRACKETED.search(header):
            spelling = self._spellings.get(_gist(header))
        return Heading(self, header, spelling, unit) if spelling else None

    def heading(self, header: str) -> "Heading":
        """The header taken for this column, whatever it says."""
        return Heading(self, header, *self._split(header))

    def fault(self, value: float) -> Text | None:
        if self.whole and not value.is_integer():
            return say("it must be a whole number")
        if self.above is not None and value <= self.above:
            return say("it must be greater than {limit}", limit=self.above)
        if self.at_least is not None and value < self.at_least:
            return say("it cannot be less than {limit}", limit=self.at_least)
        if self.at_most is not None and value > self.at_most:
            return say("it cannot be more than {limit}", limit=self.at_most)
        return None

    def _split(self, header: str) -> tuple[str, str]:
        if bracketed := _BRACKETED.search(header):
            # The brackets may also abbreviate the name, as in “Carapace length (CL, mm)”.
            parts = re.split(r"[)\]] *[(\[]|[,;]", bracketed[1])
            units = (
                [part for part in parts if _gist(part) not in self._spellings or fold(part) in self.units]
                if self.units
                else [bracketed[1]]
            )
            return fold(_BRACKETED.sub(" ", header)), re.sub(r"(?i)^(em|in) ", "", ",".join(units).strip())
        name, _, unit = fold(header).rpartition(" ")
        if name and (unit in self.unit_words or unit in self.units):
            return name.removesuffix(" em").removesuffix(" in"), unit
        return fold(header), ""


@dataclass(frozen=True)
class Heading:
    """A header cell recognised as a column."""

    column: Column
    written: str
    spelling: str
    unit: str


#: Stands in `Layout.any_of` for the columns made by `Layout.spread`.
SPREAD = "*"


@dataclass(frozen=True)
class Layout:
    columns: tuple[Column, ...]
    #: No two rows may agree in all of these columns that the file has.
    key: tuple[str, ...] = ()
    #: Of each group, the file needs at least one column. The first is the one that messages ask for.
    any_of: tuple[tuple[str, ...], ...] = ()
    #: Makes a column of a header that is itself a value, such as a date; or gives None.
    spread: Callable[[str], Column | None] | None = None
    #: Whether other columns are to be expected, and need no warning.
    expects_others: bool = False
    #: The names to try for a header, best first, where it carries more than its name.
    names_in: Callable[[str], list[str]] = lambda header: [header]

    def __getitem__(self, name: str) -> Column:
        return {column.name: column for column in self.columns}[name]

    def __contains__(self, name: str) -> bool:
        return any(column.name == name for column in self.columns)

    def match(self, header: str) -> Heading | None:
        for name in self.names_in(header) if header else ():
            found = next((heading for column in self.columns if (heading := column.match(name))), None)
            if not found and self.spread and (column := self.spread(name)):
                found = column.heading(name)
            if found:
                return Heading(found.column, header, found.spelling, found.unit)
        return None

    def missing(self, found: set[str]) -> list[Column]:
        wanted = [column for column in self.columns if column.required and column.name not in found]
        return wanted + [self[group[0]] for group in self.any_of if found.isdisjoint(group)]
