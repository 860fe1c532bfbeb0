"""A run's estimates beside published values."""

from typing import Any

from assessment.methods.presenting.display import TextTable, interval
from assessment.methods.result import Estimate, Result
from assessment.models import PublishedValue, Run
from sampling.language import Text, say


def beside_published(run: Run) -> TextTable | None:
    quantities, unit, rows = run.analysis.method.quantities, run.snapshot.outline.unit, []
    for published in run.analysis.published.filter(quantity__in=list(quantities)):
        quantity, ours = quantities[published.quantity], _ours(run.result, published) if run.result else None
        rows.append(
            [
                Text.joined([quantity.label, *([Text.of(published.year)] if published.year else [])], ", "),
                quantity.value(published.value, unit),
                quantity.value(ours.value, unit) if ours else Text.of("–"),
                interval(ours, quantity.spec) if ours else Text.of(""),
                Text.of(published.source),
            ]
        )
    headers = [say("Quantity"), say("Published value"), say("This run"), say("Interval"), say("Source")]
    return (
        TextTable(caption=say("Beside the published values"), headers=headers, rows=rows, numeric=[1, 2, 3])
        if rows
        else None
    )


def _ours(result: Result, published: PublishedValue) -> Estimate | None:
    name = published.quantity
    if not published.year:
        return result.estimates.get(name)
    row: Any = next((row for row in result.tables.get("by_year", ()) if row["year"] == published.year), {})
    if row.get(name) is None:
        return None
    return Estimate(value=row[name], lower=row.get(f"{name}_lower"), upper=row.get(f"{name}_upper"))
