"""A size-structured result in words, with its tables."""

from assessment.methods.assessing.listings import diagnostics
from assessment.methods.assessing.listings.set_up import scenario_changes
from assessment.methods.assessing.summary import summary_of
from assessment.methods.presenting.display import Summary
from assessment.methods.result import Result
from assessment.methods.size_structured import listings, set_up
from assessment.methods.size_structured.advising import advice_of
from assessment.methods.size_structured.quantities import PARAMETERS
from assessment.methods.size_structured.settings import ChangeableSettings
from sampling.language import Text


def summarise(result: Result, unit: Text) -> Summary:
    tables = {
        "estimates": listings.overall(result, unit),
        **diagnostics.tables(result, PARAMETERS),
        "model": set_up.model(result),
    }
    if scenarios := result.settings["scenarios"]:
        tables["changes"] = scenario_changes(scenarios, ChangeableSettings)
    options = listings.size_options(result, unit)
    at_every_catch = options.pop("all_size_options", None)
    by_year = listings.by_year(result, unit)
    summary = summary_of(result, advice_of(result), unit, tables=tables, by_year=by_year, options=options)
    if at_every_catch:
        summary.appendices["all_size_options"] = at_every_catch
    return summary
