"""Text in Brazilian Portuguese and English at once, without Django.

A result is computed once and read in either language, possibly years later, so `say` words a message in both
straight away and the pair is what gets stored. The translations come from the project's one gettext catalogue.
"""

import gettext
import math
import string
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any, Literal, Self

from pydantic import BaseModel, ConfigDict

Language = Literal["pt", "en"]
LANGUAGES: tuple[Language, ...] = ("pt", "en")
LOCALE_FOLDER = Path(__file__).parent.parent / "monitoring" / "locale"

_PORTUGUESE_MARKS = str.maketrans(",.", ".,")
_language_source: Callable[[], str | None] | None = None
_spoken: ContextVar[Language | None] = ContextVar("spoken", default=None)


def follow_language(source: Callable[[], str | None]) -> None:
    """Let `source`, such as Django's `get_language`, decide which language `str(text)` gives."""
    global _language_source
    _language_source = source


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    """Within the block `str(text)` gives this language, whatever the source says."""
    before = _spoken.set(language)
    try:
        yield
    finally:
        _spoken.reset(before)


def active_language() -> Language:
    if spoken := _spoken.get():
        return spoken
    code = _language_source() if _language_source else None
    return "pt" if code and code.startswith("pt") else "en"


class Text(BaseModel):
    """One message in both languages. It prints in the active one."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    pt: str
    en: str

    @classmethod
    def of(cls, value: object, spec: str = "") -> Self:
        """A value on its own, formatted as `say` would format `{value:spec}`."""
        return cls(**{language: _Formatter(language).format_field(value, spec) for language in LANGUAGES})

    @classmethod
    def joined(cls, parts: Sequence["Text"], separator: str = " ") -> Self:
        return cls(**{language: separator.join(part[language] for part in parts) for language in LANGUAGES})

    def __getitem__(self, language: Language) -> str:
        return {"pt": self.pt, "en": self.en}[language]

    def __str__(self) -> str:
        return self[active_language()]


def say(template: str, /, **values: object) -> Text:
    """Translate an English `str.format` template and fill it in, with numbers and dates as each language writes them.

    Besides Python's own formats, `{x:amount}` rounds to three significant digits but never beyond the unit, and
    `{x:four}` to four; `{x:chance}` gives a percentage that never rounds to certainty, and `{x:p}` a p-value. Lists
    are joined by commas.
    """
    return Text(
        pt=_Formatter("pt").vformat(_catalogue().gettext(template), (), values),
        en=_Formatter("en").vformat(template, (), values),
    )


def year_range(ends: Iterable[int | None]) -> str:
    """A first and a last year, written once when they are the same: 1970–1974, or 1970."""
    return "–".join(map(str, dict.fromkeys(ends)))


def year_spans(years: Iterable[int]) -> list[str]:
    """Years for a message, with a stretch of three or more shortened: 1965, 1970–1974."""
    spans = []
    for _, group in groupby(enumerate(sorted(set(years))), key=lambda pair: pair[1] - pair[0]):
        stretch = [str(year) for _, year in group]
        spans += [f"{stretch[0]}–{stretch[-1]}"] if len(stretch) > 2 else stretch
    return spans


def localised(data: Any, language: Language) -> Any:
    """JSON-like data with every dumped `Text` replaced by its wording in one language."""
    if isinstance(data, list):
        return [localised(item, language) for item in data]
    if not isinstance(data, dict):
        return data
    if data.keys() == set(LANGUAGES):
        return data[language]
    return {key: localised(value, language) for key, value in data.items()}


@cache
def _catalogue() -> gettext.NullTranslations:
    return gettext.translation("django", LOCALE_FOLDER, ["pt_BR"])


class _Formatter(string.Formatter):
    def __init__(self, language: Language) -> None:
        self.language = language

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Text):
            return value[self.language]
        if isinstance(value, list | tuple):
            return ", ".join(self.format_field(item, format_spec) for item in value)
        if isinstance(value, date):
            return value.strftime("%d/%m/%Y" if self.language == "pt" else "%Y-%m-%d")
        if isinstance(value, int | float):
            number = _format_number(value, format_spec)
            return number.translate(_PORTUGUESE_MARKS) if self.language == "pt" else number
        return format(value, format_spec)


def _format_number(value: float, spec: str) -> str:
    if spec in ("amount", "four"):
        decimals = (2 if spec == "amount" else 3) - math.floor(math.log10(abs(value))) if value else 0
        return f"{value:,.{max(decimals, 0)}f}"
    if spec == "p":
        return "<0.001" if value < 0.001 else f"{value:.3f}"
    if spec == "chance":
        return ">99%" if value > 0.99 else "<1%" if value < 0.01 else f"{value:.0%}"
    return format(value, spec or (".10g" if isinstance(value, float) else ""))
