from collections.abc import Iterator, Sequence

from sampling.checks.dates import check_date
from sampling.checks.findings import Finding, found
from sampling.checks.specimens import check_length
from sampling.checks.thresholds import SHRINKAGE_MM
from sampling.models import Sex, TagEvent


def check_tag_event(record: TagEvent, same_tag: Sequence[TagEvent]) -> Iterator[Finding]:
    yield from check_date(record)
    if record.cephalothorax_mm is not None:
        yield from check_length(record.species, "cephalothorax_mm", record.cephalothorax_mm)
    releases = [other for other in same_tag if other.event == TagEvent.Event.RELEASE]
    if record.event == TagEvent.Event.RELEASE:
        if releases:
            yield found("likely_duplicate")
        return
    if any((other.event, other.happened_on) == (record.event, record.happened_on) for other in same_tag):
        yield found("likely_duplicate")
    earlier = (other for other in releases if other.happened_on <= record.happened_on)
    release = max(earlier, key=lambda other: other.happened_on, default=None)
    if release is None:
        yield found("tag_not_released", "tag", value=record.tag)
    elif _is_another_animal(release, record):
        yield found("tag_differs", "tag", value=record.tag)


def _is_another_animal(release: TagEvent, recapture: TagEvent) -> bool:
    before, after = release.cephalothorax_mm, recapture.cephalothorax_mm
    return (
        release.species_id != recapture.species_id
        or {release.sex, recapture.sex} == {Sex.MALE, Sex.FEMALE}
        or bool(before and after and before - after > SHRINKAGE_MM)
    )
