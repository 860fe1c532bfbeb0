from collections.abc import Callable
from dataclasses import dataclass, field

from assessment.methods.presenting.drawing import Chart, Data
from assessment.methods.result import Estimate
from reports.disclosure.shown import Shown
from reports.document import Figure
from sampling.language import Language, Text


@dataclass
class Gallery:
    """What a document shows besides words: figures, each drawn only when asked for, and numbers that are in no run."""

    simulated: bool
    drawings: dict[str, Callable[[Language], bytes]] = field(default_factory=dict)
    #: By the slug of a stock, or of the report for what concerns them all, and then by name.
    numbers: dict[str, dict[str, Estimate]] = field(default_factory=dict)

    def quote(self, slug: str, **numbers: float | Estimate) -> None:
        own = {name: each if isinstance(each, Estimate) else Estimate(value=each) for name, each in numbers.items()}
        self.numbers[slug] = self.numbers.get(slug, {}) | own

    def add(self, name: str, chart: Chart[Data], result: Data, unit: Text) -> Figure:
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
