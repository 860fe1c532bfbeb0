"""Months in words, and as people type them."""

import re
from collections.abc import Collection

from sampling.language import Text, say

_ALL = say("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec")
NAMES = {
    month: Text(pt=pt, en=en) for month, (pt, en) in enumerate(zip(_ALL.pt.split(), _ALL.en.split(), strict=True), 1)
}


def stretches(months: Collection[int]) -> list[tuple[int, int]]:
    """The first and last month of each, which may run over the new year."""
    months, found = {int(month) for month in months}, []
    for first in sorted(month for month in months if (month - 2) % 12 + 1 not in months):
        last = first
        while last % 12 + 1 in months:
            last = last % 12 + 1
        found.append((first, last))
    return [(1, 12)] if len(months) == len(NAMES) else found


def month_spans(months: Collection[int]) -> Text:
    """As in “Nov–Apr, Jul”."""
    return Text.joined(
        [Text.joined([NAMES[end] for end in dict.fromkeys(ends)], "–") for ends in stretches(months)], ", "
    )


def months_in(written: str) -> list[int]:
    """From numbers and stretches, as in “11-4, 7”. Raises `ValueError` for anything else."""
    months = set()
    for part in re.sub(r" *[-–] *", "-", written).replace(",", " ").replace(";", " ").split():
        ends = [int(end) for end in part.split("-")]
        if len(ends) > 2 or not set(ends) <= set(NAMES):
            raise ValueError(part)
        months |= {(ends[0] + step - 1) % 12 + 1 for step in range((ends[-1] - ends[0]) % 12 + 1)}
    return sorted(months)


def typed_spans(written: str) -> Text:
    """Or else as typed, for a form that names its row while it refuses the months."""
    try:
        return month_spans(months_in(written))
    except ValueError:
        return Text.of(written)


def written_months(months: Collection[int]) -> str:
    return ", ".join("-".join(map(str, dict.fromkeys(ends))) for ends in stretches(months))
