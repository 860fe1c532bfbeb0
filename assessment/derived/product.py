"""One page of derived data. The worker, the page, its figures and its downloads are driven from it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.db.models import Q, QuerySet

from assessment.inputs.records import StockRecords
from assessment.methods.presenting.display import Listing
from assessment.methods.presenting.drawing import Chart
from assessment.methods.raising.survey import Survey
from assessment.methods.result import Check, Result
from sampling.language import Text, say
from sampling.models import LengthCount

SEXES = {"M": say("male"), "F": say("female"), "U": say("unknown"), "": say("both")}
MEASURES = {
    "cephalothorax_mm": say("cephalothorax (mm)"),
    "tail_mm": say("tail length (mm)"),
    "total_mm": say("total length (mm)"),
    "whole_weight_g": say("whole weight (g)"),
    "tail_weight_g": say("tail weight (g)"),
}


class Work(StockRecords):
    """A stock's records, and what the products made so far have found."""

    @cached_property
    def results(self) -> dict[str, Result]:
        return {}

    @cached_property
    def surveys(self) -> dict[int, Survey]:
        return {}

    def length_counts(self) -> QuerySet[Any]:
        """The imported frequencies of the stock's species, from its states or from no stated port."""
        rows, states = self.tallies(LengthCount).filter(species=self.stock.species_id), self.stock.state_codes
        return rows.filter(Q(port__state__in=states) | Q(port=None)) if states else rows


@dataclass(frozen=True)
class Product:
    name: str
    title: Text
    #: How it is worked out.
    summary: Text
    #: What to do when there is nothing to show.
    if_empty: Text
    build: Callable[[Work], Result]
    #: By the name of the result's table.
    tables: Mapping[str, Listing]
    #: By the name of the table that each draws. A figure is left out while its table is empty.
    charts: Mapping[str, Chart]


def warning(name: str, title: Text, message: Text) -> Check:
    return Check(name=name, passed=False, value=None, title=title, message=message)
