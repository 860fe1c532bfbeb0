"""The line through the falling limb of a catch curve, which both kinds of curve share."""

import numpy as np
import pandas as pd

from assessment.methods.findings import Findings
from assessment.methods.numerics.intervals import Line
from assessment.methods.presenting import plots
from assessment.methods.presenting.display import Field
from assessment.methods.presenting.drawing import ACCENT, MUTED, Canvas
from assessment.methods.result import Estimate, NotEstimable
from sampling.language import Text, say

FEWEST_POINTS = 3
POINTS_FIELD = Field("points", say("Points used"), ".0f")
#: This project's own threshold.
_LEAST_R_SQUARED = 0.8


def fit_line(points: pd.DataFrame) -> tuple[Estimate, Line]:
    """Z, from the rows with `used` among those with `age` and `log_number`."""
    used = points[points["used"] == 1]
    if used["age"].nunique() < FEWEST_POINTS:
        raise NotEstimable(say("The catch curve has fewer than three points past its peak. Sample more large animals."))
    line = Line.through(used["age"].to_numpy(float), used["log_number"].to_numpy(float))
    if line.slope.value >= 0:
        raise NotEstimable(say("The numbers do not fall with age. Take points past the peak, or sample older animals."))
    return line.slope.mapped(lambda slope: -slope), line


def check_line(r_squared: float, found: Findings) -> None:
    found.check(
        "straight",
        say("Fit of the line"),
        r_squared >= _LEAST_R_SQUARED,
        r_squared,
        say("R² is {value:.2f}.", value=r_squared),
        say(
            "R² is only {value:.2f}. Choose other points; mortality or recruitment may not be steady.", value=r_squared
        ),
    )


def draw(canvas: Canvas, points: pd.DataFrame, title: Text, x_label: Text) -> None:
    axes, used, unused = plots.axes_of(canvas, title, x_label), points[points["used"] == 1], points[points["used"] == 0]
    axes.plot(used["age"], used["log_number"], "o", color=ACCENT, label=canvas.word(say("Used")))
    axes.plot(
        unused["age"], unused["log_number"], "o", color=MUTED, fillstyle="none", label=canvas.word(say("Left out"))
    )
    axes.plot(used["age"], np.polyval(np.polyfit(used["age"], used["log_number"], 1), used["age"]), color=ACCENT)
    for _, end in used.iloc[[0, -1]].iterrows() if "length_mid" in used else ():
        label = canvas.word(Text.of(float(end["length_mid"]), "g"))
        axes.annotate(label, (end["age"], end["log_number"]), (4, 5), textcoords="offset points", color=ACCENT)
    axes.margins(y=0.15)
    canvas.legend(axes)
