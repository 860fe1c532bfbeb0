from collections.abc import Callable
from dataclasses import dataclass, field

from assessment.methods.drawing import Chart
from assessment.methods.result import Result
from reports.contributors import Shown
from reports.document import Figure
from sampling.language import Language, Text


@dataclass
class Gallery:
    """A document's figures by file name, each drawn only when it is asked for."""

    simulated: bool
    drawings: dict[str, Callable[[Language], bytes]] = field(default_factory=dict)

    def add(self, name: str, chart: Chart, result: Result, unit: Text) -> Figure:
        self.drawings[f"{name}.svg"] = lambda language: chart.svg(result, language, unit, simulated=self.simulated)
        return Figure(name=name, title=chart.title, caption=chart.caption)

    def of_run(self, shown: Shown, *names: str) -> list[Figure]:
        """Those of its method's that the run has the rows for."""
        charts = shown.method.charts_of(shown.result)
        return [
            self.add(f"{name}-{shown.run.pk}", charts[name], shown.result, shown.unit)
            for name in names
            if name in charts
        ]

    def draw(self, language: Language) -> dict[str, bytes]:
        return {name: draw(language) for name, draw in self.drawings.items()}
