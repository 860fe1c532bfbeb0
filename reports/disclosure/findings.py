"""What the public may see of a run that a report quotes beside the limit."""

from typing import Any

from assessment.methods.method import Quotation
from assessment.methods.result import Result
from assessment.models import Run
from reports.disclosure.guarding import guard
from reports.disclosure.shown import Shown


def shown_finding(run: Run) -> Shown:
    quotation = run.analysis.method.quoted
    assert run.result and quotation, "only a quotable run with estimates can be in a report"
    shown = Shown(run, _coarse(run.result, quotation), (*quotation.tables, *quotation.curves))
    guard(shown)
    return shown


def _coarse(result: Result, quotation: Quotation) -> Result:
    """Rounded, and without counts. An exact interval gives its sample's size, and two reports' sizes one landing's."""

    def rounded(values: dict[str, Any], is_p: bool = False) -> dict[str, Any]:
        return {
            key: (float(f"{x:.3g}") if is_p or abs(x) >= 1 else round(x, 2)) if isinstance(x, float) else x
            for key, x in values.items()
            if key not in ("count", "females")
        }

    estimates = {
        name: each.model_copy(update=rounded(each.model_dump(), name.rpartition("_")[2] == "p"))
        for name, each in result.estimates.items()
    }
    tables = {name: [*map(rounded, rows)] for name in quotation.tables if (rows := result.tables.get(name))}
    tables |= {name: rows for name in quotation.curves if (rows := result.tables.get(name))}
    checks = [check.model_copy(update={"value": None, "message": check.title}) for check in result.checks]
    return result.model_copy(update={"estimates": estimates, "tables": tables, "checks": checks})
