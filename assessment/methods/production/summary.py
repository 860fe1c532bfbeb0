"""A production result in words, with its tables."""

from assessment.methods.assessing.summary import last_year, summary_of
from assessment.methods.presenting.display import Summary
from assessment.methods.production.advising import advice_of
from assessment.methods.production.listings import diagnostics, estimates, set_up
from assessment.methods.result import Result
from sampling.language import Text


def summarise(result: Result, unit: Text) -> Summary:
    tables = {
        "estimates": estimates.overall(result, last_year(result), unit),
        **diagnostics.tables(result),
        "model": set_up.model(result, unit),
        **({"changes": set_up.scenario_changes(result)} if result.settings["scenarios"] else {}),
    }
    return summary_of(result, advice_of(result), unit, tables=tables, by_year=estimates.by_year(result, unit))
