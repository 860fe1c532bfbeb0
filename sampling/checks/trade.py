from collections.abc import Iterator, Sequence

from sampling.checks.dates import check_date
from sampling.checks.findings import Finding, found
from sampling.models import Declaration


def check_declaration(record: Declaration, neighbours: Sequence[Declaration]) -> Iterator[Finding]:
    yield from check_date(record)
    twins = (other for other in neighbours if other.weight_kg == record.weight_kg)
    if any(not record.reference or other.reference in ("", record.reference) for other in twins):
        yield found("likely_duplicate")
