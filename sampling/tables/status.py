"""What a status column says of an annual catch."""

from enum import Enum, auto

from sampling.language import say
from sampling.tables.layout import fold


class Standing(Enum):
    REPORTED = auto()
    ESTIMATED = auto()
    PARTIAL = auto()
    #: FishStat writes 0 for a figure that is missing or withheld, and tells so only here.
    MISSING = auto()


_WORDS = {
    Standing.REPORTED: "a b n r official oficial reported declarada declarado final complete completa completo",
    Standing.ESTIMATED: "e i f p x estimated estimada estimado imputed imputada imputado provisional preliminar",
    Standing.PARTIAL: "partial parcial incomplete incompleta incompleto",
    Standing.MISSING: "l m o q missing ausente",
}
STANDINGS = {word: standing for standing, words in _WORDS.items() for word in words.split()}
UNKNOWN_STANDING = say("the status must be official, estimated, partial or missing, or one of FishStat's letters")


def standing_of(cell: object) -> Standing | None:
    """None for a word that means none of them."""
    return STANDINGS.get(fold(cell)) if isinstance(cell, str) else Standing.REPORTED
