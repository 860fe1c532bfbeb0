"""What the public may see of a run that a report quotes beside the limit."""

from collections.abc import Iterable

from assessment.methods.method import Quotation
from assessment.methods.result import Result
from assessment.models import Run
from reports.disclosure.guarding import guard
from reports.disclosure.rounding import rounded
from reports.disclosure.shown import Shown


def shown_finding(run: Run) -> Shown:
    quotation = run.analysis.method.quoted
    assert run.result and quotation, "only a quotable run with estimates can be in a report"
    shown = Shown(
        run, _coarse(run.result, quotation, run.analysis.method.quantities), (*quotation.tables, *quotation.curves)
    )
    guard(shown)
    return shown


def _coarse(result: Result, quotation: Quotation, quantities: Iterable[str]) -> Result:
    """Rounded, and without counts. An exact interval gives its sample's size, and two reports' sizes one landing's."""
    named = ("year", "month", *quantities, *quotation.columns)
    columns = {f"{name}{side}" for name in named for side in ("", "_lower", "_upper")}
    estimates = {
        name: each.model_copy(update=rounded(each.model_dump(), is_p=name.rpartition("_")[2] == "p"))
        for name, each in result.estimates.items()
    }
    tables = {
        name: [rounded({key: value for key, value in row.items() if key in columns}) for row in rows]
        for name in quotation.tables
        if (rows := result.tables.get(name))
    }
    tables |= {name: rows for name in quotation.curves if (rows := result.tables.get(name))}
    checks = [check.model_copy(update={"value": None, "message": check.title}) for check in result.checks]
    return result.model_copy(update={"estimates": estimates, "tables": tables, "checks": checks})
