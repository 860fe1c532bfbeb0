"""Each method's query, by the method's name."""

from collections.abc import Callable
from dataclasses import dataclass

from assessment.inputs import cpue, production, recipes
from assessment.models import Analysis
from assessment.models.inputs import Inputs


@dataclass(frozen=True)
class Query:
    build: Callable[[Analysis], Inputs]
    #: The subjects, besides the stock itself, whose changes can alter what `build` gives. A model stands for its rows.
    subjects: Callable[[Analysis], set[str]]
    #: Whether `build` reads every field record, which no page can wait for. The others read derived tables.
    reads_records: bool = False


QUERIES = {
    "production": Query(production.build, production.subjects),
    "cpue": Query(cpue.build, cpue.subjects, reads_records=True),
}
QUERIES |= dict.fromkeys(recipes.RECIPES, Query(recipes.build, recipes.subjects))


def inputs_of(analysis: Analysis) -> Inputs:
    return QUERIES[analysis.method_name].build(analysis)


def subjects_of(analysis: Analysis) -> set[str]:
    return {analysis.subject, analysis.stock.subject} | QUERIES[analysis.method_name].subjects(analysis)
