"""Every number that a report prints or draws, for programs. Reports store it as JSON: only add fields."""

from collections.abc import Iterator
from typing import Any

from pydantic import BaseModel, Field

from assessment.methods.result import Check, Estimate, Record
from reports.assembly import Assembly
from reports.composition.gallery import Gallery
from reports.models import Report
from sampling.language import Text
from sampling.models import WeightBasis

COLUMNS = (
    *("report", "status", "simulated", "stock", "run", "method", "unit"),
    *("table", "row", "year", "label", "quantity", "value", "lower", "upper"),
)
#: The columns of tables that are weights or lengths, besides the estimates that are.
_MEASURED = ("catch", "length", "from", "to")


class RunNumbers(BaseModel):
    run: int
    stock: str
    method: str
    title: Text
    unit: Text
    in_unit: list[str] = Field(description="The quantities that are in that unit.")
    settings: dict[str, Any]
    estimates: dict[str, Estimate]
    tables: dict[str, list[Record]]
    checks: list[Check]


class Numbers(BaseModel):
    runs: list[RunNumbers]
    advice: dict[str, dict[str, Estimate]] = Field(description="What the report works out itself, by stock.")


def numbers_of(assembly: Assembly, gallery: Gallery) -> Numbers:
    return Numbers(
        advice=gallery.numbers,
        runs=[
            RunNumbers(
                run=each.run.pk,
                stock=each.run.analysis.stock.slug,
                method=each.method.name,
                title=each.run.analysis.title,
                unit=each.unit,
                in_unit=[*_MEASURED, *(name for name, own in each.method.quantities.items() if own.has_unit)],
                settings=each.result.settings,
                estimates=each.result.estimates,
                tables=each.public_tables,
                checks=each.result.checks,
            )
            for each in assembly.shown
        ],
    )


def rows_of(report: Report, status: str, numbers: Numbers) -> Iterator[list[object]]:
    """One for each number, under `COLUMNS`."""
    unit = WeightBasis(report.weight_basis).unit
    limit: dict[str, object] = {"unit": unit, "table": "advice", "year": report.year, "quantity": "catch_limit"}
    cells = [limit | {"stock": report.slug, "value": report.catch_limit_t}]
    if len(parts := report.parts.select_related("stock")) > 1:
        cells += [limit | {"stock": part.stock.slug, "value": part.factor * part.catch_limit_t} for part in parts]
    for slug, own_numbers in numbers.advice.items():
        cells += [
            {"stock": slug, "table": "advice", "quantity": name, **each.model_dump()}
            for name, each in own_numbers.items()
        ]
    for run in numbers.runs:
        own = {"stock": run.stock, "run": run.run, "method": run.method}
        cells += [own | each | {"unit": run.unit if each["quantity"] in run.in_unit else None} for each in _cells(run)]
    shared = {"report": str(report), "status": status, "simulated": int(report.simulated)}
    return ([(shared | each).get(column) for column in COLUMNS] for each in cells)


def _cells(run: RunNumbers) -> Iterator[dict[str, object]]:
    for name, estimate in run.estimates.items():
        yield {"table": "estimates", "quantity": name, **estimate.model_dump()}
    for check in run.checks:
        yield {
            "table": "checks",
            "label": "passed" if check.passed else "failed",
            "quantity": check.name,
            "value": check.value,
        }
    for name, setting in _leaves(run.settings):
        yield {"table": "settings", "quantity": name, "value": setting}
    for table, rows in run.tables.items():
        for at, row in enumerate(rows, 1):
            label = "; ".join(cell for cell in row.values() if isinstance(cell, str))
            for name, value in row.items():
                if isinstance(value, int | float) and name != "year" and not name.endswith(("_lower", "_upper")):
                    place = {"table": table, "row": at, "year": row.get("year"), "label": label, "quantity": name}
                    yield place | {"value": value, "lower": row.get(f"{name}_lower"), "upper": row.get(f"{name}_upper")}


def _leaves(value: Any, name: str = "") -> Iterator[tuple[str, float]]:
    """The numbers in nested settings, under names such as “r_prior.median”."""
    if isinstance(value, dict | list):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _leaves(inner, f"{name}.{key}".lstrip("."))
    elif isinstance(value, int | float):
        yield name, float(value)
