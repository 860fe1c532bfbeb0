"""A fit's figures for the caller to keep. Importing this module loads Matplotlib."""

import io

from matplotlib.figure import Figure

from assessment.methods.presenting.drawing import Canvas, Chart, house_style
from assessment.methods.result import Result
from sampling.language import Language, Text


class _NotebookFigure(Figure):
    """A notebook shows a plain figure only once pyplot has made one."""

    def _repr_png_(self) -> bytes:
        output = io.BytesIO()
        self.savefig(output, format="png", dpi=130)
        return output.getvalue()


def draw(chart: Chart, result: Result, language: Language, unit: Text, *, simulated: bool) -> Figure:
    with house_style():
        figure = _NotebookFigure()
        chart.fill(Canvas(figure, language, unit), result, simulated=simulated)
        figure.draw_without_rendering()  # Ticks take their style when they are first drawn.
    return figure
