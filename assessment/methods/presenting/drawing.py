"""One style for every figure, drawn as SVG for both page and PDF.

Matplotlib is slow to load and most commands draw nothing, so here and elsewhere it is imported only where it is used.
"""

from __future__ import annotations

import io
import threading
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from assessment.methods.presenting.display import labelled
from assessment.methods.result import Result
from sampling.language import Language, Text, say

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from matplotlib.ticker import Locator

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
class Chart:
    title: Text
    #: A sentence that says what the figure shows.
    caption: Text
    draw: Callable[[Canvas, Result], None]
    #: A table of the result that must have more than one row; with a value in `column`, if that is named.
    needs: str = ""
    column: str = ""
    #: Whether a page gives it a row to itself.
    is_wide: bool = False

    def suits(self, result: Result) -> bool:
        rows = result.tables.get(self.needs, ())
        return not self.needs or sum(not self.column or row.get(self.column) is not None for row in rows) > 1

    def svg(self, result: Result, language: Language, unit: Text, *, simulated: bool = False) -> bytes:
        import matplotlib as mpl
        from matplotlib.figure import Figure

        output = io.BytesIO()
        with _drawing, mpl.rc_context(_STYLE):
            _load_fonts()
            figure = Figure(figsize=(_SIZE_INCHES[0] * (1 + self.is_wide), _SIZE_INCHES[1]), layout="constrained")
            self.draw(Canvas(figure, language, unit), result)
            description = self.title[language]
            if simulated:
                warning = say("Simulated data")[language]
                figure.suptitle(warning.upper(), color=RED, fontsize=11, **STRONG)
                description += f" ({warning})"
            figure.savefig(output, format="svg", metadata={"Title": description, "Date": None, "Creator": None})
        return output.getvalue()


def round_ticks(most: int, **options: Any) -> Locator:
    """Ticks at round values, with at most so many gaps. The options are those of Matplotlib's `MaxNLocator`."""
    from matplotlib.ticker import MaxNLocator

    return MaxNLocator(most, **options)


@cache
def _load_fonts() -> None:
    from matplotlib import font_manager

    for path in FONT_FOLDER.glob("*.ttf"):
        font_manager.fontManager.addfont(path)
