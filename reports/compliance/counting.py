"""Breaches of the regulations, counted in the database for each vessel. It must agree with `sampling.checks.breaches`.

Each figure is out of those that could have been found in breach: a lobster with no rule for its species or its length,
a female that nobody examined and a landing of unknown gear are in neither of its two counts.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date
from functools import reduce
from operator import or_
from typing import Any, NamedTuple

from django.db.models import Count, Exists, OuterRef, Q

from sampling.checks.breaches import MEASURED_BY
from sampling.models import Catch, GearKind, Landing, Regulation, Sex, Specimen, Status

Kind = Regulation.Kind
KINDS = (*MEASURED_BY, Kind.BANNED_BERRIED, Kind.BANNED_GEAR)
_OF_LANDING = "sample__landing__"

#: Those in breach and those judged, by vessel. A landing that names no vessel is under `UNNAMED`.
Counts = dict[int, tuple[int, int]]
UNNAMED = 0


class Cell(NamedTuple):
    simulated: bool
    state: str
    year: int
    figure: str


def count_breaches() -> Iterator[tuple[Cell, Counts]]:
    """A year at a time, so that memory stays small."""
    rules = list(Regulation.objects.filter(kind__in=KINDS))
    for day in Landing.objects.filter(status=Status.ACCEPTED).dates("landed_on", "year"):
        yield from _cells(Specimen, _OF_LANDING, day.year, undersized=_undersized(rules), berried=_berried(rules))
        yield from _cells(Landing, "", day.year, banned_gear=_banned_gear(rules))


def _cells(model: Any, landing: str, year: int, **figures: tuple[Q, Q]) -> Iterator[tuple[Cell, Counts]]:
    rows = model.objects.filter(**{f"{landing}status": Status.ACCEPTED, f"{landing}landed_on__year": year})
    rows = rows.values_list(*(landing + name for name in ("simulated", "port__state", "vessel"))).order_by()
    sums = {f"{name}_{at}": Count("pk", filter=each) for name in figures for at, each in enumerate(figures[name])}
    cells: dict[Cell, Counts] = defaultdict(dict)
    for simulated, state, vessel, *counts in rows.annotate(**sums):
        for figure, in_breach, judged in zip(figures, counts[::2], counts[1::2], strict=True):
            if judged:
                cells[Cell(simulated, state, year, figure)][vessel or UNNAMED] = (in_breach, judged)
    yield from cells.items()


def _undersized(rules: list[Regulation]) -> tuple[Q, Q]:
    sizes = [(_covers_lobster(rule), MEASURED_BY[rule.kind], rule.value) for rule in rules if rule.kind in MEASURED_BY]
    return (
        _any(covered & Q(**{f"{length}__lt": minimum}) for covered, length, minimum in sizes),
        _any(covered & Q(**{f"{length}__isnull": False}) for covered, length, _ in sizes),
    )


def _berried(rules: list[Regulation]) -> tuple[Q, Q]:
    covered = _any(_covers_lobster(rule) for rule in rules if rule.kind == Kind.BANNED_BERRIED)
    is_examined = Q(sex=Sex.FEMALE) & ~Q(reproductive_state=Specimen.State.NOT_EXAMINED)
    return covered & Q(reproductive_state=Specimen.State.OVIGEROUS), covered & is_examined


def _banned_gear(rules: list[Regulation]) -> tuple[Q, Q]:
    bans = [(_covers_landing(rule), rule.gear_kind) for rule in rules if rule.kind == Kind.BANNED_GEAR]
    is_banned = _any(covered & Q(gear__kind=kind) for covered, kind in bans)
    return is_banned, is_banned | (_any(covered for covered, _ in bans) & ~Q(gear__kind=GearKind.OTHER))


def _covers_lobster(rule: Regulation) -> Q:
    return _in_force(rule, _OF_LANDING) & (Q(species=rule.species_id) if rule.species_id else Q())


def _covers_landing(rule: Regulation) -> Q:
    if rule.species_id is None:
        return _in_force(rule)
    caught = Catch.objects.filter(landing=OuterRef("pk"), species=rule.species_id)
    measured = Specimen.objects.filter(sample__landing=OuterRef("pk"), species=rule.species_id)
    return _in_force(rule) & (Q(Exists(caught)) | Q(Exists(measured)))


def _in_force(rule: Regulation, landing: str = "") -> Q:
    return Q(**{f"{landing}landed_on__range": (rule.valid_from or date.min, rule.valid_to or date.max)})


def _any(conditions: Iterable[Q]) -> Q:
    """An empty `Q` would let every row through."""
    return reduce(or_, conditions, Q(pk__isnull=True))
