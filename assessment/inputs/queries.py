"""How each method's input is made from a stock."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from assessment.inputs import cpue, production, recipes, size_structured, usual
from assessment.methods.method import Method
from assessment.models import Analysis
from assessment.models.inputs import Inputs


@dataclass(frozen=True)
class Query:
    build: Callable[[Analysis], Inputs]
    #: The subjects, besides the stock itself, whose changes can alter what `build` gives. A model stands for its rows.
    subjects: Callable[[Analysis], set[str]]
    #: Whether `build` reads every field record, which no page can wait for. The others read derived tables.
    reads_records: bool = False


#: By the name of the method. One that is not listed gets the usual tables of what it reads.
QUERIES = {
    "production": Query(production.build, production.subjects),
    "size-structured": Query(size_structured.build, recipes.subjects),
    "cpue": Query(cpue.build, cpue.subjects, reads_records=True),
}
QUERIES |= dict.fromkeys(recipes.RECIPES, Query(recipes.build, recipes.subjects))


def query_of(method: Method[Any]) -> Query:
    return QUERIES.get(method.name) or Query(usual.build, usual.subjects)


def inputs_of(analysis: Analysis) -> Inputs:
    return query_of(analysis.method).build(analysis)


def subjects_of(analysis: Analysis) -> set[str]:
    return {analysis.subject, analysis.stock.subject} | query_of(analysis.method).subjects(analysis)
