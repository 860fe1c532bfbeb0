"""What was sampled in each port, month and kind of gear, against the targets."""

import calendar
from collections import defaultdict
from collections.abc import Collection, Iterator
from datetime import date
from typing import Any

from django.utils import timezone

from assessment.derived import dashboard_sums
from assessment.methods.presenting.display import Field, Listing, Tabulation
from assessment.methods.presenting.summarising import GEAR_KINDS
from assessment.methods.result import Record
from assessment.pages.dashboards.board import GEAR, MONTH, PLACE, YEAR, Board, result_of
from assessment.pages.dashboards.selection import Selection
from sampling.language import say
from sampling.models import Port, Regulation, SamplingTarget

OUTCOMES = {
    "met": say("met"),
    "short": say("short"),
    "missed": say("missed"),
    "under_way": say("under way"),
    "closed": say("closed"),
    "future": say("to come"),
    "no_target": say("no target"),
}
GAPS = ("short", "missed")
_RECENT_MONTHS = 3
_NOTHING = {"landings": 0, "lobsters": 0, "waiting": 0}


def recent_gaps(*, simulated: bool = False) -> int:
    """How many targets were not met in the last three whole months."""
    if dashboard_sums.head() is None:
        return 0
    today, months = timezone.localdate(), defaultdict(list)
    for back in range(1, _RECENT_MONTHS + 1):
        year, month = divmod(12 * today.year + today.month - 1 - back, 12)
        months[year].append(month + 1)
    return sum(cell["outcome"] in GAPS for year in months for cell in _cells(Selection(simulated), year, months[year]))


def usual_year(sampled: Collection[int], *, simulated: bool) -> int:
    """The last year with landings or, if later, with a month in which a target was due."""
    today, targets = timezone.localdate(), list(SamplingTarget.objects.filter(simulated=simulated))
    closures = _closures()
    months = (date(year, month, 1) for year in (today.year, today.year - 1) for month in range(12, 0, -1))
    due = (
        month.year
        for month in months
        if month <= today and any(each.is_in_force(month) for each in targets) and not _is_closed(month, closures)
    )
    return max([*sampled, next(due, 0)]) or today.year


def _build(selection: Selection) -> Tabulation:
    result = result_of()
    result.tables["cells"] = list(_cells(selection, selection.year or timezone.localdate().year, range(1, 13)))
    return result


def _cells(selection: Selection, year: int, months: Collection[int]) -> Iterator[Record]:
    """Of each port and kind of gear that has a landing or a target in the year."""
    rows: list[Any] = dashboard_sums.coverage(year, simulated=selection.simulated).to_dict("records")
    sampled = {(row["kind"], row["port"], row["month"]): {name: row[name] for name in _NOTHING} for row in rows}
    targets = {
        (target.gear_kind, target.port_id, month): target
        for target in SamplingTarget.objects.filter(simulated=selection.simulated).order_by("first_month")
        for month in months
        if target.is_in_force(date(year, month, 1))
    }
    strata, closures = {key[:2] for key in (*sampled, *targets)}, _closures()
    closed = {month for month in months if _is_closed(date(year, month, 1), closures)}
    ports = [
        port for port in Port.objects.all() if selection.port in (None, port) and selection.state in ("", port.state)
    ]
    this_month = timezone.localdate().replace(day=1)
    for kind in (kind for kind in GEAR_KINDS if selection.gear in ("", kind)):
        for port in (port for port in ports if (kind, port.pk) in strata):
            for month in months:
                key, is_open = (kind, port.pk, month), month not in closed
                found, target = sampled.get(key, _NOTHING), targets.get(key) if is_open else None
                yield {
                    **{"year": year, "month": month, "kind": kind, "code": port.code, "port": str(port), **found},
                    "landings_target": target.landings if target else None,
                    "lobsters_target": target.lobsters if target else None,
                    "outcome": _outcome(found, target, date(year, month, 1), this_month) if is_open else "closed",
                }


def _outcome(found: dict[str, int], target: SamplingTarget | None, month: date, this_month: date) -> str:
    if month > this_month:
        return "future"
    if target is None or not (target.landings or target.lobsters):
        return "no_target"
    if found["landings"] >= target.landings and found["lobsters"] >= target.lobsters:
        return "met"
    if month == this_month:
        return "under_way"
    return "short" if found["landings"] else "missed"


def _closures() -> list[Regulation]:
    """A closure for one species leaves the others to be sampled."""
    return list(Regulation.objects.filter(kind=Regulation.Kind.CLOSED_SEASON, species=None))


def _is_closed(month: date, closures: list[Regulation]) -> bool:
    days = (month.replace(day=day + 1) for day in range(calendar.monthrange(month.year, month.month)[1]))
    return all(any(rule.is_in_force(day) and rule.closes(day) for rule in closures) for day in days)


BOARD = Board(
    "coverage",
    say("Sampling coverage"),
    say(
        "Accepted landings and measured lobsters in each port and month, against the targets. Closed months, and "
        "those that are not over, are never gaps."
    ),
    say("Nothing was sampled, and no target was set, for these filters. Try another year, or set the targets."),
    ("year", *PLACE),
    _build,
    {
        "cells": Listing(
            say("Sampling coverage"),
            (
                YEAR,
                MONTH,
                Field("port", say("Port")),
                GEAR,
                Field("landings", say("Landings"), ",.0f"),
                Field("landings_target", say("Target of landings"), ",.0f"),
                Field("lobsters", say("Lobsters"), ",.0f"),
                Field("lobsters_target", say("Target of lobsters"), ",.0f"),
                Field("waiting", say("Awaiting review"), ",.0f"),
                Field("outcome", say("Outcome"), words=OUTCOMES),
            ),
        )
    },
)
