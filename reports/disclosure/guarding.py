"""Applies to a run the guard of each kind of data that it read. A kind that has no guard stops the report."""

from collections.abc import Sequence

from reports.disclosure import FEWEST_CONTRIBUTORS
from reports.disclosure.lobsters import FROM_RECORDS, guard_lobsters
from reports.disclosure.series import guard_catch, guard_indices
from reports.disclosure.shown import Shown
from sampling.language import say

#: The kinds of source that no vessel or firm stands behind. The empty one is a regulation or the like.
_HARMLESS = ("", "life-history", "length-counts", "supplied-table")


def guard(shown: Shown, index_tables: Sequence[str] = ()) -> None:
    outline = shown.run.snapshot.outline
    covered = {*_HARMLESS, "catch", *FROM_RECORDS}
    guard_catch(shown)
    guard_lobsters(shown)
    if outline.sizes.get("index"):  # An index that was worked into another table cannot be traced.
        covered.add("index")
        guard_indices(shown, index_tables)
    if unchecked := [source.role for source in outline.sources if source.kind not in covered]:
        shown.problems.append(
            say(
                "{name} cannot be made public. It must rest on {count} vessels or more, and that cannot be checked "
                "for: {data}.",
                name=shown.run.analysis.title,
                count=FEWEST_CONTRIBUTORS,
                data=list(dict.fromkeys(unchecked)),
            )
        )
