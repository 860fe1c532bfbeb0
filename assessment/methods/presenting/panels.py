"""Figures with a panel for each index."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

import pandas as pd

from assessment.methods.presenting.drawing import Canvas

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def by_series(canvas: Canvas, rows: pd.DataFrame) -> Iterator[tuple[Axes, pd.DataFrame, int]]:
    """Each series' axes and rows, and how many ticks have room along the bottom."""
    series = list(rows.groupby("series"))
    columns = 1 if len(series) < 3 else 2
    lines = math.ceil(len(series) / columns)
    canvas.figure.set_figheight(max(canvas.figure.get_figheight(), 1.6 * lines))
    for position, (name, own) in enumerate(series, start=1):
        axes = canvas.figure.add_subplot(lines, columns, position)
        axes.set_title(shortened(name, 50 // columns))
        yield axes, own, 6 // columns


def shortened(name: object, longest: int) -> str:
    """A leading underscore would hide it from a legend."""
    text = str(name).lstrip("_")
    return text if len(text) <= longest else f"{text[: longest - 1]}…"
