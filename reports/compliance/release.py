"""The public figures. The worker decides what they are, and the page, the files and the JSON only repeat them."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.utils import timezone

from assessment.inputs.boats import boats_of_vessels
from reports.compliance.counting import count_breaches
from reports.compliance.ranges import Ledger, Range
from sampling.models import Gear, Port, Regulation, Vessel
from sampling.services.summaries import Family

_LEDGERS = "ledgers"


@dataclass(frozen=True)
class Row:
    simulated: bool
    state: str
    year: int
    #: By figure. One that is withheld is absent, and so is a row that has none.
    ranges: dict[str, Range]


def refresh(*, when_quiet: bool = False) -> bool:
    """Count again if anything has changed. The worker waits for a quiet moment; a command does not."""
    return _FAMILY.refresh(when_quiet=when_quiet)


def published() -> tuple[list[Row], date | None]:
    """The rows, newest year first, and the day of the last count. Its hour would point to a landing."""
    head = _FAMILY.head()
    if head is None:
        return [], None
    rows = sorted((Row(*row) for row in head.content), key=lambda row: (-row.year, row.state))
    return rows, timezone.localdate(head.as_of)


def _build() -> dict[str, Any]:
    # A figure keeps its ledger when its records are gone, since they may come back with one vessel more.
    ledgers, boats = _FAMILY.part(_LEDGERS) or {}, boats_of_vessels()
    rows: dict[tuple[bool, str, int], dict[str, Range]] = defaultdict(dict)
    for cell, counts in count_breaches():
        key = "/".join(map(str, cell))
        ledger = Ledger.model_validate_json(ledgers.get(key, "{}"))
        if shown := ledger.release(counts, boats):
            rows[cell.simulated, cell.state, cell.year][cell.figure] = shown
            ledgers[key] = ledger.model_dump_json()
    return {"": [[*key, ranges] for key, ranges in rows.items()], _LEDGERS: ledgers}


_FAMILY = Family("compliance", 1, (Port, Gear, Vessel, Regulation), _build)
