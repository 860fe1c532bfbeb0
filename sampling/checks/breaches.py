"""Breaches of the regulations. They are worked out on reading, so correcting a regulation corrects its flags."""

from collections.abc import Iterator, Sequence

from sampling.checks.findings import Finding, found
from sampling.models import Landing, Record, Regulation, Specimen, Voyage

Kind = Regulation.Kind
MEASURED_BY: dict[str, str] = {Kind.MINIMUM_CEPHALOTHORAX: "cephalothorax_mm", Kind.MINIMUM_TAIL: "tail_mm"}


def flags_of(record: Record, regulations: Sequence[Regulation]) -> list[Finding]:
    if not isinstance(record, Voyage):
        return []
    rules = [rule for rule in regulations if rule.is_in_force(record.landed_on)]
    specimens = record.specimens if isinstance(record, Landing) else []
    catches = record.catches if isinstance(record, Landing) else []
    species = {None, *(each.species_id for each in specimens), *(each.species_id for each in catches)}
    codes = dict.fromkeys(_trip_breaches(record, [rule for rule in rules if rule.species_id in species]))
    counts = {
        "undersized": sum(any(_is_undersized(each, rule) for rule in rules) for each in specimens),
        "berried": sum(any(_is_berried(each, rule) for rule in rules) for each in specimens),
    }
    return [*map(found, codes), *(found(code, count=count) for code, count in counts.items() if count)]


def _trip_breaches(voyage: Voyage, rules: Sequence[Regulation]) -> Iterator[str]:
    for rule in rules:
        if rule.kind == Kind.CLOSED_SEASON and rule.closes(voyage.landed_on):
            yield "closed_season"
        elif rule.kind == Kind.BANNED_GEAR and rule.gear_kind == voyage.gear.kind:
            yield "banned_gear"
        elif rule.kind == Kind.BANNED_MARAMBAIAS and voyage.marambaias:
            yield "marambaias"


def _is_undersized(specimen: Specimen, rule: Regulation) -> bool:
    if rule.kind not in MEASURED_BY or rule.species_id not in (None, specimen.species_id):
        return False
    length = getattr(specimen, MEASURED_BY[rule.kind])
    return length is not None and length < rule.value


def _is_berried(specimen: Specimen, rule: Regulation) -> bool:
    applies = rule.kind == Kind.BANNED_BERRIED and rule.species_id in (None, specimen.species_id)
    return applies and specimen.reproductive_state == Specimen.State.OVIGEROUS
