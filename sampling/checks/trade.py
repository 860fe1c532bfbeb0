from collections.abc import Iterator

from sampling.checks.dates import check_date
from sampling.checks.findings import Finding, found
from sampling.models import Declaration


def check_declaration(record: Declaration) -> Iterator[Finding]:
    yield from check_date(record)
    same = {name: getattr(record, name) for name in ("processor", "received_on", "species", "form", "weight_kg")}
    twins = record.others().filter(**same)
    if record.reference:
        twins = twins.filter(reference__in=("", record.reference))
    if twins.exists():
        yield found("likely_duplicate")
