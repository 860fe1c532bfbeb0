"""The input of a method with no query of its own: those of the tables `catch`, `index` and `lengths` that it reads."""

from assessment.inputs import production, recipes
from assessment.inputs.recipes import samples, values
from assessment.inputs.recipes.feed import UNITS, Feed, Lacking
from assessment.methods.method import SERIES
from assessment.methods.result import records_of
from assessment.models import Analysis
from assessment.models.inputs import Inputs
from sampling.language import say

#: What looks up each part of a life history, with the settings that it gives.
_LIFE_HISTORY = {
    values.growth: {"linf", "k", "t0"},
    values.natural_mortality: {"m", "m_range"},
    values.maturity: {"l50", "l95"},
}


def subjects(analysis: Analysis) -> set[str]:
    reads_only_series = SERIES.issuperset(analysis.method.reads)
    return production.subjects(analysis) if reads_only_series else recipes.subjects(analysis)


def build(analysis: Analysis) -> Inputs:
    feed, method = Feed(analysis), analysis.method
    if "index" in method.reads:
        feed.inputs = production.build(analysis)
    elif "catch" in method.reads:
        feed.inputs = production.catch_inputs(analysis.stock)
    try:
        _add_biology(feed)
    except Lacking as lacking:
        feed.inputs.problems.append(lacking.reason)
    if SERIES.intersection(method.reads):
        feed.inputs.result_unit = None  # Its results are weights, whatever else it reads.
    unmade = [name for name in method.inputs if name not in (*feed.inputs.tables, *method.optional_inputs)]
    if unmade and not feed.inputs.problems:
        feed.inputs.problems.append(say("No query makes these tables from a stock: {names}.", names=unmade))
    return feed.inputs


def _add_biology(feed: Feed) -> None:
    """Of the life history, it looks up only what the method has a setting for."""
    method = feed.analysis.method
    if "lengths" in method.reads:
        feed.table = samples.lengths(feed)
        feed.inputs.tables["lengths"] = records_of(feed.table)
        feed.inputs.result_unit = UNITS[feed.kind]
    if "life-history" in method.reads:
        for supply, settings in _LIFE_HISTORY.items():
            if settings & method.settings.model_fields.keys():
                supply(feed)
    feed.finish()
