"""A file's rows as typed values, with the way back to what was written."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from sampling.language import Text, say
from sampling.tables.grids import as_written
from sampling.tables.layout import Heading
from sampling.tables.problems import MOST_PROBLEMS, Problem


@dataclass
class Table:
    """All of a file's rows, or some. The parts of one file share its headings, warnings and problems."""

    #: The columns that the file has, under the layout's names, indexed by line number. A faulty cell is empty.
    frame: pd.DataFrame
    #: The same rows and columns, as the file has them.
    cells: pd.DataFrame
    headings: dict[str, Heading]
    warnings: list[Text]
    problems: list[Problem]
    #: The lines that have a problem.
    faulty: set[int] = field(default_factory=set)

    def refuse(self, lines: Any, name: str, cause: Text) -> None:
        """Note a problem in a column at these lines: once for each value, with the lines that repeat it."""
        lines = np.asarray(lines, dtype=np.int64)
        self.faulty.update(lines.tolist())
        if not len(lines) or len(self.problems) >= MOST_PROBLEMS:
            return
        if name not in self.cells:
            self.problems.append(Problem.on_lines(cause, lines.tolist()))
            return
        lines_by_value: dict[str, list[int]] = {}
        for line, cell in zip(lines.tolist(), self.cells[name].loc[lines], strict=True):
            lines_by_value.setdefault(as_written(cell), []).append(line)
        for value, same in list(lines_by_value.items())[: MOST_PROBLEMS - len(self.problems)]:
            self.problems.append(Problem.on_lines(cause, same, self.headings[name].written, value))


def repeated_rows(frame: pd.DataFrame, key: tuple[str, ...]) -> Iterator[Problem]:
    """A problem for each row that repeats an earlier one in those of the key's columns that the frame has."""
    names = [name for name in key if name in frame]
    first_lines: dict[tuple[object, ...], int] = {}
    for line, *values in frame[names].itertuples() if names else ():
        if (first := first_lines.setdefault(tuple(values), line)) != line:
            what = [value for value in values if value]
            yield Problem(say("{what} is already on line {first}", what=what, first=first), line=line)
