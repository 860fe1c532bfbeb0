"""The coverage of one year, laid out for its page."""

from itertools import groupby
from typing import Any

from assessment.methods.presenting.months import NAMES, month_spans
from assessment.methods.presenting.summarising import GEAR_KINDS
from assessment.methods.result import Record
from assessment.pages.dashboards.coverage import GAPS, OUTCOMES

#: So that no outcome is told by its colour alone.
_MARKS = {"met": "✓", "short": "▼", "missed": "✕"}


def layout(cells: list[Record]) -> dict[str, Any]:
    """A grid of ports by months for each kind of gear. A closed month has a column only if something was landed."""
    months = {cell["month"] for cell in cells if cell["outcome"] != "closed" or cell["landings"] or cell["waiting"]}
    shown = [{**cell, "text": _text(cell)} for cell in cells if cell["month"] in months]
    outcomes = [cell["outcome"] for cell in cells]
    gaps = sum(outcome in GAPS for outcome in outcomes)
    return {
        "grids": [
            {"gear": GEAR_KINDS[str(kind)], "ports": [list(row) for _, row in groupby(own, lambda cell: cell["code"])]}
            for kind, own in groupby(shown, lambda cell: cell["kind"])
        ],
        "months": [name for month, name in NAMES.items() if month in months],
        "closed": str(month_spans([month for month in NAMES if month not in months])),
        "gaps": gaps,
        "due": gaps + outcomes.count("met"),
    }


def _text(cell: Record) -> str:
    """Its lines: the outcome, the landings and the lobsters."""
    outcome = str(cell["outcome"])
    lines = [f"{_MARKS.get(outcome, '')} {OUTCOMES[outcome]}".strip()]
    if outcome not in ("closed", "future") or cell["landings"] or cell["waiting"]:
        for name in ("landings", "lobsters"):
            lines.append("/".join(str(each) for each in (cell[name], cell[f"{name}_target"]) if each is not None))
        lines[1] += f" +{cell['waiting']}" if cell["waiting"] else ""
    return "\n".join(lines)
