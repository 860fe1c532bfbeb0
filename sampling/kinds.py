"""The kinds of field record. The API, the phone's form and the review queue are driven from this list."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from sampling.checks.effort import check_fleet_month, check_voyage
from sampling.checks.findings import Finding
from sampling.checks.landings import check_landing
from sampling.checks.tags import check_tag_event
from sampling.checks.trade import check_declaration
from sampling.models import Declaration, FleetMonth, Landing, Record, TagEvent, Trip


@dataclass(frozen=True)
class RecordKind:
    #: Its name in addresses.
    slug: str
    model: type[Record]
    #: Takes a record and its `Neighbours`.
    check: Callable[[Any, Any], Iterator[Finding]]
    #: What to prefetch in order to read a record whole.
    nested: tuple[str, ...] = ()
    for_samplers: bool = True

    @property
    def name(self) -> str:
        return str(self.model._meta.verbose_name)

    @property
    def plural(self) -> str:
        return str(self.model._meta.verbose_name_plural)


KINDS = {
    kind.slug: kind
    for kind in (
        RecordKind(
            "landings",
            Landing,
            check_landing,
            nested=("catch_set__species", "sample_set__species", "sample_set__specimen_set__species"),
        ),
        RecordKind("trips", Trip, check_voyage),
        RecordKind("fleet-months", FleetMonth, check_fleet_month, nested=("boatcount_set",)),
        RecordKind("tags", TagEvent, check_tag_event),
        RecordKind("declarations", Declaration, check_declaration, for_samplers=False),
    )
}


def kind_of(record: Record) -> RecordKind:
    return next(kind for kind in KINDS.values() if isinstance(record, kind.model))
