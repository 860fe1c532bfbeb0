"""A method's entry in the registry. The command, the worker, the run page and the report are driven from it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Generic, Literal, TypeVar

import pandas as pd

from assessment.methods.presenting import units
from assessment.methods.presenting.display import Quantity, Summary
from assessment.methods.presenting.drawing import Chart
from assessment.methods.presenting.summarising import MODELS
from assessment.methods.result import Result
from assessment.methods.settings import Settings
from sampling.language import Text, say
from sampling.tables import Layout, Table

S = TypeVar("S", bound=Settings)
Tables = Mapping[str, pd.DataFrame]
Progress = Callable[[Text], None]
#: The ways in which an analysis can choose among a stock's records.
Selector = Literal["gear_kind", "sex", "years", "months"]
EVERY_SELECTOR: tuple[Selector, ...] = ("gear_kind", "sex", "years", "months")


@dataclass(frozen=True)
class Method(Generic[S]):
    name: str
    #: Raise it when the same input would give another result: every analysis then runs again.
    version: int
    title: Text
    inputs: Mapping[str, Layout]
    settings: type[S]
    #: Raises `BadInput`, with an input's name as the source, for tables that contradict themselves or each other.
    fit: Callable[[Tables, S, Progress], Result]
    #: Takes a result with estimates, and the unit of its weights or lengths.
    summarise: Callable[[Result, Text], Summary]
    charts: Mapping[str, Chart]
    assumptions: tuple[Text, ...]
    citations: tuple[str, ...]
    #: Slow methods have a queue of their own, so that quick ones never wait behind them.
    slow: bool = False
    #: Whether a run proposes a catch limit, and so is reviewed and published.
    gives_advice: bool = False
    #: The heading that it stands under on a stock's pages. The methods that lead to advice have none.
    topic: Text | None = None
    #: Why its results must not be taken as advice, for a method whose results look as if they could be.
    caveat: Text | None = None
    #: The wording of its estimates, by name.
    quantities: Mapping[str, Quantity] = field(default_factory=dict)
    #: The unit of its results, where it is given files.
    unit: Callable[[units.Headings], Text] = units.of_lengths
    optional_inputs: tuple[str, ...] = ()
    selectors: tuple[Selector, ...] = ()
    needed_selectors: tuple[Selector, ...] = ()

    @property
    def main_input(self) -> str:
        """The name of its first table, which is the one that a scientist may supply."""
        return next(iter(self.inputs))

    @property
    def turn(self) -> tuple[bool, bool]:
        """To sort by: first those that make series, then the advice, then the biology, which may read those series."""
        return bool(self.topic), self.gives_advice

    @property
    def is_stock_model(self) -> bool:
        """Whether it reads the stock's catch and index, and stands on the page of models."""
        return self.gives_advice or self.topic == MODELS

    @property
    def warning(self) -> Text | None:
        return self.caveat and say("Not for advice. {reason}", reason=self.caveat)

    def unit_of(self, tables: Mapping[str, Table]) -> Text:
        return self.unit({name: heading for table in tables.values() for name, heading in table.headings.items()})

    def charts_of(self, result: Result) -> dict[str, Chart]:
        """Those that the result has the rows for."""
        return {name: chart for name, chart in self.charts.items() if result.estimates and chart.suits(result)}
