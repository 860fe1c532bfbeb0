"""Reads a DataFrame as a workbook's sheet is read, so that both take the same column names and checks."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, datetime
from decimal import Decimal
from functools import partial
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from sampling.language import Text, say
from sampling.tables import limits
from sampling.tables.grids import Cell, Grid, Row, clean
from sampling.tables.layout import Layout
from sampling.tables.options import ReadOptions
from sampling.tables.problems import BadInput, Problem
from sampling.tables.reader import read_grids
from sampling.tables.table import Table

#: Rows count from 0, so the header comes before that.
_HEADER = -1
#: The reader keeps line numbers in 32 bits.
_LARGEST_LABEL = 2**32 - 1


def read_frame(frame: pd.DataFrame, layout: Layout, options: ReadOptions | None = None) -> Table:
    """A named index counts as a column. Raises `BadInput`, whose lines `in_rows` words for a DataFrame."""
    limits.require_rows(len(frame))
    if {None, 0} & set(frame.columns):
        # What `groupby(...).size()` leaves. Passed over as unknown, it would make each group count as one animal.
        raise BadInput(say("a column has no name; give it one, such as “count”"))
    numbers = _row_numbers(frame.index)
    named = [name for name in frame.index.names if name is not None and name not in frame.columns]
    grid = Grid(partial(_rows, frame.reset_index(named) if named else frame, numbers), len(frame) + 1)
    return read_grids([grid], layout, options or ReadOptions())


def in_rows(problem: Problem) -> Problem:
    """The same problem, with rows in place of lines."""
    line = None if problem.line == _HEADER else problem.line
    return replace(problem, cause=with_rows(problem.cause), line=line, is_row=True)


def with_rows(text: Text) -> Text:
    """Portuguese has one word for both."""
    english = re.sub(r"\bline(?=s? [0-9])", "row", text.en)
    return Text(pt=text.pt, en=re.sub(r"^Line(?= [0-9])", "Row", english))


def _row_numbers(index: "pd.Index[Any]") -> list[int]:
    """The labels that pandas prints, where they can serve; otherwise the positions."""
    is_plain = index.name is None and pd.api.types.is_integer_dtype(index) and index.is_unique and not index.hasnans
    if is_plain and len(index) and index.min() >= 0 and index.max() <= _LARGEST_LABEL:
        return list(map(int, index))
    return list(range(len(index)))


def _rows(frame: pd.DataFrame, numbers: list[int]) -> Iterator[Row]:
    yield _HEADER, [_cell(name) for name in frame.columns]
    columns = (_values(column) for _, column in frame.items())
    for number, *values in zip(numbers, *columns, strict=True):
        yield number, [_cell(value) for value in values]


def _values(column: "pd.Series[Any]") -> Any:
    if str(column.dtype).lower() == "float32":  # Widened as it is, 0.1 would become 0.10000000149.
        return column.to_numpy(np.float32, na_value=np.nan).astype(str).astype(float)
    return column


def _cell(value: Any) -> Cell:
    if pd.api.types.is_scalar(value) and pd.isna(value):
        return ""
    if isinstance(value, Real | Decimal | np.bool_):
        return float(value) if math.isfinite(value) else str(value)
    if isinstance(value, pd.Interval):  # From `pd.cut`. A column of classes takes it by its midpoint.
        return f"{value.left}-{value.right}"
    if isinstance(value, date):
        return value.date() if isinstance(value, datetime) else value
    return clean(str(value))
