"""What is wrong with an input, and where."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Self

from sampling.language import Language, Text, active_language, say

#: Beyond this many, the file is not the table it was taken for, and more would only cost memory.
MOST_PROBLEMS = 5000
_LINES_IN_A_TRACEBACK = 20
_LONGEST_QUOTE = 60
_MOST_LINES_NAMED = 20


@dataclass(frozen=True)
class Problem:
    cause: Text
    source: str = ""
    line: int | None = None
    column: str = ""
    value: str = ""
    sheet: str = ""
    #: Whether `line` is a row of a DataFrame.
    is_row: bool = False

    @classmethod
    def on_lines(cls, cause: Text, lines: Sequence[int], column: str = "", value: str = "") -> Self:
        """One problem for a fault that several lines share."""
        first, *named = lines[: _MOST_LINES_NAMED + 1]
        if more := len(lines) - len(named) - 1:
            cause = say("{cause}; also on lines {lines} and {more:,} more", cause=cause, lines=named, more=more)
        elif named:
            cause = say("{cause}; also on: {lines}", cause=cause, lines=[say("line {line}", line=n) for n in named])
        return cls(cause, line=first, column=column, value=value)

    def describe(self) -> Text:
        place: list[str | Text] = [self.source] if self.source else []
        if self.sheet:
            place.append(say("sheet “{sheet}”", sheet=quotable(self.sheet)))
        if self.line is not None:
            place.append(say("row {row}", row=self.line) if self.is_row else say("line {line}", line=self.line))
        if self.column:
            place.append(say("column “{column}”", column=quotable(self.column)))
        if self.value:
            place.append(say("value “{value}”", value=quotable(self.value)))
        return say("{place}: {cause}", place=place, cause=self.cause) if place else self.cause


class BadInput(Exception):
    """Input that cannot be used as it is, with everything found wrong in it."""

    _language: Language | None = None
    _most_lines: int | None = None

    def __init__(self, *problems: Problem | Text) -> None:
        super().__init__(*problems)
        self.problems = [each if isinstance(each, Problem) else Problem(each) for each in problems]

    @classmethod
    def raise_if_any(cls, problems: Iterable[Problem]) -> None:
        if found := sorted(problems, key=lambda problem: (problem.sheet, problem.line or 0)):
            raise cls(*found)

    def within(self, source: str) -> Self:
        """The same problems, placed in `source` where they name no place of their own."""
        return type(self)(*(replace(problem, source=problem.source or source) for problem in self.problems))

    def on_sheet(self, sheet: str) -> Self:
        return type(self)(*(replace(problem, sheet=sheet) for problem in self.problems))

    def for_traceback(self, language: Language) -> Self:
        """With a message in this language, and short enough to read. `problems` keeps them all."""
        self._language = language
        self._most_lines = _LINES_IN_A_TRACEBACK
        return self

    def __str__(self) -> str:
        lines = [problem.describe() for problem in self.problems[: self._most_lines]]
        if more := len(self.problems) - len(lines):
            lines.append(say("Further problems, not shown: {count:,}.", count=more))
        return "\n".join(line[self._language or active_language()] for line in lines)


def quotable(text: str) -> str:
    """A user's text made fit for a one-line message: short, and without control characters."""
    shown = "".join(char if char.isprintable() else " " for char in text[:_LONGEST_QUOTE])
    return shown + "…" if len(text) > _LONGEST_QUOTE else shown
