"""A method's entry in the registry. The command, the worker, the run page and the report are driven from it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Generic, Literal, TypeVar

import pandas as pd

from assessment.methods.advice import Advice
from assessment.methods.presenting import advising, units
from assessment.methods.presenting.display import Quantity, Summary
from assessment.methods.presenting.drawing import Chart
from assessment.methods.presenting.summarising import MODELS
from assessment.methods.result import Judgement, Result
from assessment.methods.settings import Settings
from sampling.language import Text, say
from sampling.tables import Layout, Table

S = TypeVar("S", bound=Settings)
Tables = Mapping[str, pd.DataFrame]
Progress = Callable[[Text], None]
#: The ways in which an analysis can choose among a stock's records.
Selector = Literal["gear_kind", "sex", "years", "months"]
EVERY_SELECTOR: tuple[Selector, ...] = ("gear_kind", "sex", "years", "months")

#: A kind of data that a stock has. “lengths” stands for all that is noted of measured lobsters, and “breeding” for
#: the females among them whose reproductive state was examined. “life-history” takes in the regulations.
Reading = Literal["catch", "index", "trips", "lengths", "breeding", "ages", "tags", "life-history"]
#: Those that come from the tables which a worker derives from the stock's records.
DERIVED: frozenset[Reading] = frozenset({"lengths", "breeding", "ages", "tags"})
#: The yearly series that are linked to the stock.
SERIES: frozenset[Reading] = frozenset({"catch", "index"})
#: A method that does not say what it reads waits for everything, and none of its input is made public.
_UNDECLARED: tuple[Reading, ...] = ("catch", "index", "lengths", "ages", "tags", "life-history")


@dataclass(frozen=True)
class Quotation:
    """What a report shows of a method's finding, beside the limit. What is not named here is not made public."""

    #: Its place among a report's findings. The lowest comes first.
    order: int
    #: The name of the chart to show, and a caption if its own would speak of something that is withheld.
    figure: str = ""
    caption: Text | None = None
    #: The tables to give out, rounded. One finer than a year or a month can rest on one boat.
    tables: tuple[str, ...] = ()
    #: Their columns besides `year`, `month` and those named as the method's quantities. Never list a count.
    columns: tuple[str, ...] = ()
    #: Tables that hold only a fitted curve, and are given out as they are.
    curves: tuple[str, ...] = ()
    #: Whether nothing that it shows is of one year alone, so that only all the years together need enough vessels.
    pools_years: bool = False


@dataclass(frozen=True)
class Method(Generic[S]):
    #: As the command line and the Python API take it. It is stored with every analysis, so it never changes.
    name: str
    #: Raise it when the same input would give another result: every analysis then runs again.
    version: int
    title: Text
    #: The columns of each of its tables, by the table's name.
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
    #: Whether a run proposes a catch limit, and so is reviewed and published. Giving `advice` sets it.
    gives_advice: bool = False
    #: The heading that it stands under on a stock's pages, and nothing more. With none it leads towards the limit.
    topic: Text | None = None
    #: Why its results must not be taken as advice, for a method whose results look as if they could be.
    caveat: Text | None = None
    #: The wording of its estimates, by name.
    quantities: Mapping[str, Quantity] = field(default_factory=dict)
    #: The unit of its results, where it is given files.
    unit: Callable[[units.Headings], Text] = units.of_lengths
    optional_inputs: tuple[str, ...] = ()
    #: The choices among the stock's records that an analysis may make, and those that it must.
    selectors: tuple[Selector, ...] = ()
    needed_selectors: tuple[Selector, ...] = ()
    #: What it takes from a stock. Its waiting, its turn, the checking of its settings and its confidentiality follow.
    reads: tuple[Reading, ...] = _UNDECLARED
    #: Whether it is usually run on all lobsters together or on each sex, or holds for females alone.
    sexes: Literal["together", "each", "females"] = "together"
    #: For a model that proposes a catch limit. It takes a result with estimates.
    advice: Callable[[Result], Advice] | None = None
    #: For another method that has a reference point. It gives None where a result does not allow a judgement.
    verdict: Callable[[Result], Judgement | None] | None = None
    #: For a method whose findings a report can quote.
    quoted: Quotation | None = None
    #: Its estimates that mean the same in every method that lists them here, and are set side by side.
    comparable: tuple[str, ...] = ()
    #: The part of a stock's life history that its estimates can become.
    adoptable_as: Literal["growth", "maturity", "spawning-season"] | None = None

    def __post_init__(self) -> None:
        if self.gives_advice and self.advice is None:
            # In 0.1.0 the flag stood alone, and meant a result with the production model's keys.
            from assessment.methods.production.advising import advice_of

            object.__setattr__(self, "advice", advice_of)
        object.__setattr__(self, "gives_advice", self.advice is not None)

    @property
    def main_input(self) -> str:
        """The name of its first table, which is the one that a scientist may supply."""
        return next(iter(self.inputs))

    @property
    def turn(self) -> tuple[bool, bool]:
        """To sort by: first those that make an index from trips, then the advice, then the rest."""
        return "trips" not in self.reads, not self.gives_advice

    @property
    def is_stock_model(self) -> bool:
        """Whether it stands on the page of models."""
        return self.gives_advice or self.topic == MODELS

    def judgement(self, result: Result) -> Judgement | None:
        """Is fishing too heavy? None if the method does not say."""
        if self.advice:
            return advising.verdict(self.advice(result))
        return self.verdict(result) if self.verdict else None

    @property
    def warning(self) -> Text | None:
        return self.caveat and say("Not for advice. {reason}", reason=self.caveat)

    def unit_of(self, tables: Mapping[str, Table]) -> Text:
        return self.unit({name: heading for table in tables.values() for name, heading in table.headings.items()})

    def charts_of(self, result: Result) -> dict[str, Chart]:
        """Those that the result has the rows for."""
        return {name: chart for name, chart in self.charts.items() if result.estimates and chart.suits(result)}
