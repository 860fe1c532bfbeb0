"""A method's entry in the registry. The command, the worker, the run page and the report are driven from it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar

import pandas as pd

from assessment.methods.display import Summary
from assessment.methods.drawing import Chart
from assessment.methods.result import Result
from assessment.methods.settings import Settings
from sampling.language import Text
from sampling.tables import Layout

S = TypeVar("S", bound=Settings)
Tables = Mapping[str, pd.DataFrame]
Progress = Callable[[Text], None]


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
    #: Takes a result with estimates, and the unit of weight.
    summarise: Callable[[Result, Text], Summary]
    charts: Mapping[str, Chart]
    assumptions: tuple[Text, ...]
    citations: tuple[str, ...]
    #: Slow methods have a queue of their own, so that quick ones never wait behind them.
    slow: bool = False
    #: Whether a run proposes a catch limit, and so is reviewed and published.
    gives_advice: bool = False
