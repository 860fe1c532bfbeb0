"""What most methods are given: a table from the stock's records or a supplied one, and settings from life history."""

from collections.abc import Callable
from dataclasses import dataclass

import pandas as pd

from assessment.inputs import production
from assessment.inputs.recipes import ages, samples, stock_models, values
from assessment.inputs.recipes.feed import Feed, Lacking
from assessment.methods.result import records_of
from assessment.models import LIFE_HISTORY, Analysis, Derivation
from assessment.models.inputs import Inputs


@dataclass(frozen=True)
class Recipe:
    #: Makes the method's first table, unless one is supplied. None is for an optional table that cannot be made.
    table: Callable[[Feed], pd.DataFrame | None]
    #: Each supplies settings, or further tables.
    settings: tuple[Callable[[Feed], object], ...] = ()


_MORTALITY = (values.growth, values.natural_mortality)
RECIPES = {
    "catch-at-age": Recipe(
        stock_models.catch_at_age, (values.natural_mortality, stock_models.indices_or_effort, stock_models.biology)
    ),
    "equilibrium": Recipe(stock_models.catch_and_effort),
    "removal": Recipe(stock_models.catch_and_effort),
    "maturity": Recipe(samples.maturity, (values.spawning_months, values.minimum_size)),
    "growth-elefan": Recipe(samples.monthly_lengths, (values.reach,)),
    "growth-tags": Recipe(samples.tags, (values.reach,)),
    "growth-age": Recipe(ages.known_ages, (values.reach,)),
    "growth-review": Recipe(values.studies, (values.largest_seen,)),
    "length-indicators": Recipe(samples.lengths_by_gear, (*_MORTALITY, values.maturity, values.minimum_size)),
    "length-comparison": Recipe(samples.lengths_by_gear),
    "lbspr": Recipe(samples.fine_lengths, (*_MORTALITY, values.maturity, values.m_over_k)),
    "catch-curve": Recipe(samples.lengths, _MORTALITY),
    "mean-length-z": Recipe(samples.lengths, _MORTALITY),
    "length-cohort": Recipe(samples.catch_at_length, (*_MORTALITY, values.open_class)),
    "catch-curve-age": Recipe(ages.catch_at_age, (values.natural_mortality,)),
    "cohort-survival": Recipe(ages.abundance_at_age, (values.natural_mortality,)),
    "yield-per-recruit": Recipe(
        samples.latest_catch, (values.first_capture, *_MORTALITY, values.weight, values.maturity)
    ),
    "sex-ratio": Recipe(samples.sexes),
    "spawning-season": Recipe(samples.states, (values.closed_months,)),
    "seasonality": Recipe(samples.mean_weights),
    "egg-production": Recipe(samples.ovigerous, (values.fecundity, values.minimum_size)),
    "stock-recruit": Recipe(ages.spawners_and_recruits),
}
_SUBJECTS = {"sampling.conversion", "sampling.regulation", "sampling.species"}


def subjects(analysis: Analysis) -> set[str]:
    own = {Derivation.subject_of(analysis.stock), *(model._meta.label_lower for model in LIFE_HISTORY)}
    return _SUBJECTS | own | production.subjects(analysis)


def build(analysis: Analysis) -> Inputs:
    feed, recipe = Feed(analysis), RECIPES[analysis.method_name]
    name = analysis.method.main_input
    try:
        feed.table = feed.supplied_table() if feed.supplied else recipe.table(feed)
        for supply in recipe.settings:
            supply(feed)
        feed.finish()
    except Lacking as lacking:
        feed.inputs.tables = {}
        feed.inputs.problems.append(lacking.reason)
    else:
        feed.inputs.tables = ({} if feed.table is None else {name: records_of(feed.table)}) | feed.inputs.tables
    return feed.inputs
