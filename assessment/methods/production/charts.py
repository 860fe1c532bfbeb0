"""The production model's figures, drawn from a result's tables."""

import math

from assessment.methods.assessing.charts import INDEX_FIT, LEGEND, STATUS
from assessment.methods.assessing.diagnostic_charts import CHECKS, OPTIONS
from assessment.methods.presenting.drawing import ACCENT, INK, Canvas, Chart, round_ticks
from assessment.methods.production.quantities import PARAMETERS
from assessment.methods.result import Result
from sampling.language import say


def _priors(canvas: Canvas, result: Result) -> None:
    labels = PARAMETERS | {"k": say("K ({unit})", unit=canvas.unit)}
    parameters = list(result.frame("densities").groupby("parameter", sort=False))
    for position, (name, rows) in enumerate(parameters, start=1):
        axes, label = canvas.figure.add_subplot(math.ceil(len(parameters) / 2), 2, position), labels[str(name)]
        (prior,) = axes.plot(rows["value"], rows["prior"], color=INK, linestyle="--", linewidth=1.2)
        posterior = axes.fill_between(rows["value"], rows["posterior"], color=ACCENT, alpha=0.45, linewidth=0)
        canvas.number_axes(axes)
        axes.xaxis.set_major_locator(round_ticks(3))
        axes.set(title=canvas.word(label), yticks=[], ylim=(0, None))
        axes.spines["left"].set_visible(False)
    canvas.figure.legend([prior, posterior], [canvas.word(say("Prior")), canvas.word(say("Posterior"))], **LEGEND)


CHARTS = {
    **STATUS,
    **OPTIONS,
    **INDEX_FIT,
    **CHECKS,
    "priors": Chart(
        say("Priors and posteriors"),
        say(
            "What was assumed before the data, and what is believed after. Where they coincide, the data added little."
        ),
        _priors,
    ),
}
