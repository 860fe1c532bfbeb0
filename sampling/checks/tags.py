from collections.abc import Iterator

from sampling.checks.dates import check_date
from sampling.checks.findings import Finding, found
from sampling.checks.specimens import check_length
from sampling.checks.thresholds import SHRINKAGE_MM
from sampling.models import Sex, TagEvent


def check_tag_event(record: TagEvent) -> Iterator[Finding]:
    yield from check_date(record)
    if record.cephalothorax_mm is not None:
        yield from check_length(record.species, "cephalothorax_mm", record.cephalothorax_mm)
    same_tag = record.others().filter(tag__iexact=record.tag)
    releases = same_tag.filter(event=TagEvent.Event.RELEASE)
    if record.event == TagEvent.Event.RELEASE:
        if releases.exists():
            yield found("likely_duplicate")
        return
    if same_tag.filter(event=record.event, happened_on=record.happened_on).exists():
        yield found("likely_duplicate")
    release = releases.filter(happened_on__lte=record.happened_on).order_by("happened_on").last()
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
