"""Finds the per-recruit runs that the what-if page and a report work from."""

from collections.abc import Iterable

from assessment.inputs.recipes import values
from assessment.inputs.recipes.feed import Feed
from assessment.methods.per_recruit import what_if
from assessment.methods.result import Result
from assessment.models import Analysis, Run, Stock
from sampling.language import Text


def runs_to_ask(stock: Stock) -> list[Run]:
    analyses = stock.analyses.filter(method_name="yield-per-recruit").order_by("-active", "pk")
    latest = (each.runs.filter(state=Run.State.FINISHED).select_related("snapshot").first() for each in analyses)
    return matching_runs(filter(None, latest))


def matching_runs(runs: Iterable[Run]) -> list[Run]:
    """The first of the females and of the males, if their lengths and recruits are alike; else one of both sexes."""
    latest: dict[str, Run] = {}
    for run in runs:
        if run.result and what_if.can_answer(run.result):
            latest.setdefault(run.analysis.sex, run)
    pair = [latest[sex] for sex in "FM" if sex in latest]
    shared = ("measure", "recruitment_age", "weight_unit")
    if len(pair) == 2 and len({tuple(run.settings[name] for name in shared) for run in pair}) == 1:
        return pair
    return [latest[""]] if "" in latest else []


def effect_of_minimum(runs: Iterable[Run], size: float, unit: Text) -> tuple[Result, Text]:
    """What obeying that minimum size would do, in figures and in words, by runs from `matching_runs`."""
    outcome = what_if.what_if([run.result for run in runs if run.result], what_if.Limits(size))
    return outcome, what_if.PRESENTATION.read(outcome, unit)


def legal_minimum(run: Run) -> float | None:
    """In the run's kind of length."""
    settings = {"measure": run.settings["measure"]}
    feed = Feed(Analysis(stock=run.analysis.stock, method_name="length-indicators", settings=settings))
    values.minimum_size(feed)
    return feed.inputs.settings.get("minimum_size")
