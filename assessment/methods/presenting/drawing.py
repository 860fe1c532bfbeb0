"""One style for every figure, drawn as SVG for both page and PDF.

Matplotlib is slow to load and most commands draw nothing, so here and elsewhere it is imported only where it is used.
"""

from __future__ import annotations

import io
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic

from typing_extensions import TypeVar

from assessment.methods.presenting.display import labelled
from assessment.methods.result import Result
from sampling.language import Language, Text, say

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from matplotlib.ticker import Locator

#: What a chart is drawn from.
Data = TypeVar("Data", default=Result)

FONT_FOLDER = Path(__file__).parent / "fonts"
FONT = "Source Sans 3"
STRONG: dict[str, Any] = {"fontfamily": FONT, "fontweight": 600}
ACCENT, INK, MUTED, RULE = "#0b5c75", "#1b2a30", "#55666d", "#dde4e6"
# From the Okabe-Ito palette, which stays distinct under the common colour-vision deficiencies.
GREEN, YELLOW, ORANGE, RED = "#009e73", "#f0e442", "#e69f00", "#d55e00"

# Narrow enough that the lettering is still legible when a phone scales the figure down.
_SIZE_INCHES = (4.6, 3.2)
_STYLE: dict[Any, Any] = {
    "font.family": [FONT, "DejaVu Sans"],
    "font.size": 11.5,
    "text.color": INK,
    "text.parse_math": False,  # A series may be called “US$ 5 to $10”.
    "axes.edgecolor": MUTED,
    "axes.labelcolor": INK,
    "axes.titlesize": 11.5,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "grid.color": RULE,
    "xtick.color": MUTED,
    "ytick.color": MUTED,
    "legend.frameon": False,
    "legend.fontsize": 10.5,
    "svg.hashsalt": "manzua",  # The same result gives the same bytes.
}
_SIMULATED = say("Simulated data")
# Matplotlib's style is global, and the web server draws on several threads.
_drawing = threading.Lock()


@dataclass(frozen=True)
class Canvas:
    figure: Figure
    language: Language
    unit: Text

    def word(self, text: Text) -> str:
        return text[self.language]

    def with_unit(self, label: Text) -> str:
        return self.word(labelled(label, self.unit))

    def number_axes(self, axes: Axes) -> None:
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(lambda value, _: self.word(Text.of(float(value), ",.10g")))

    def year_axes(self, axes: Axes, ticks: int = 6) -> None:
        """Years along the bottom and an amount from zero up. Call it after plotting."""
        self.number_axes(axes)
        axes.xaxis.set_major_locator(round_ticks(ticks, integer=True, steps=[1, 2, 5, 10]))
        axes.xaxis.set_major_formatter("{x:.0f}")
        axes.set_ylim(bottom=0)
        axes.grid(axis="y")

    def leave_headroom(self, axes: Axes) -> None:
        """For values that lie close together, far above zero."""
        axes.set_ylim(top=1.15 * axes.get_ylim()[1])

    def legend(self, axes: Axes, columns: int = 3) -> None:
        """Under the figure, where it covers no data."""
        if axes.get_legend_handles_labels()[0]:
            self.figure.legend(loc="outside lower center", ncols=columns, columnspacing=1, handletextpad=0.5)


@dataclass(frozen=True)
class Chart(Generic[Data]):
    """How to draw one figure from a method's result, or from data of another kind."""

    title: Text
    #: A sentence that says what the figure shows.
    caption: Text
    draw: Callable[[Canvas, Data], None]
    #: A table of the result that must have more than one row; with a value in `column`, if that is named.
    needs: str = ""
    column: str = ""
    #: Whether a page gives it a row to itself.
    is_wide: bool = False

    def suits(self, result: Result) -> bool:
        rows = result.tables.get(self.needs, ())
        return not self.needs or sum(not self.column or row.get(self.column) is not None for row in rows) > 1

    def svg(self, result: Data, language: Language, unit: Text, *, simulated: bool = False) -> bytes:
        from matplotlib.figure import Figure

        description = self.title[language]
        if simulated:
            description += f" ({_SIMULATED[language]})"
        output = io.BytesIO()
        with house_style():
            figure = Figure()
            self.fill(Canvas(figure, language, unit), result, simulated=simulated)
            figure.savefig(output, format="svg", metadata={"Title": description, "Date": None, "Creator": None})
        return output.getvalue()

    def fill(self, canvas: Canvas, result: Data, *, simulated: bool) -> None:
        """Draws on an empty figure. Call it within `house_style`."""
        width, height = _SIZE_INCHES
        canvas.figure.set_size_inches(2 * width if self.is_wide else width, height)
        canvas.figure.set_layout_engine("constrained")
        self.draw(canvas, result)
        if simulated:
            canvas.figure.suptitle(canvas.word(_SIMULATED).upper(), color=RED, fontsize=11, **STRONG)


@contextmanager
def house_style() -> Iterator[None]:
    import matplotlib as mpl

    with _drawing, mpl.rc_context(_STYLE):
        _load_fonts()
        yield


def round_ticks(most: int, **options: Any) -> Locator:
    """Ticks at round values, with at most so many gaps. The options are those of Matplotlib's `MaxNLocator`."""
    from matplotlib.ticker import MaxNLocator

    return MaxNLocator(most, **options)


@cache
def _load_fonts() -> None:
    from matplotlib import font_manager

    for path in FONT_FOLDER.glob("*.ttf"):
        font_manager.fontManager.addfont(path)
