"""Applies to a run the guard of each kind of data that it read. A kind that has no guard stops the report."""

from collections.abc import Iterator

from assessment.methods.method import SERIES
from reports.disclosure import FEWEST_CONTRIBUTORS
from reports.disclosure.lobsters import FROM_RECORDS, guard_lobsters
from reports.disclosure.series import guard_catch, guard_indices
from reports.disclosure.shown import Shown
from sampling.language import Text, say

#: The kinds of source that stand in for the stock's own records, and name no vessel.
_STAND_INS = ("length-counts", "supplied-table")
#: The others that no vessel or firm is behind. The empty one is a regulation or the like.
_HARMLESS = ("", "life-history")


def guard(shown: Shown, *, can_withhold_index: bool = False) -> None:
    guard_catch(shown)
    guard_lobsters(shown)
    if _has_index_table(shown):
        guard_indices(shown, can_withhold=can_withhold_index)
    if unchecked := list(dict.fromkeys(_unchecked(shown))):
        shown.problems.append(
            say(
                "{name} cannot be made public. It must rest on {count} vessels or more, and that cannot be checked "
                "for: {data}.",
                name=shown.run.analysis.title,
                count=FEWEST_CONTRIBUTORS,
                data=unchecked,
            )
        )


def _has_index_table(shown: Shown) -> bool:
    """An index that was worked into another table cannot be traced."""
    return bool(shown.run.snapshot.outline.sizes.get("index"))


def _unchecked(shown: Shown) -> Iterator[Text]:
    """The sources that have no guard, and the tables that no source accounts for."""
    outline = shown.run.snapshot.outline
    covered = {*_HARMLESS, *_STAND_INS, *FROM_RECORDS, "catch"}
    if _has_index_table(shown):
        covered.add("index")
    yield from (source.role for source in outline.sources if source.kind not in covered)
    if not any(source.kind in (*FROM_RECORDS, *_STAND_INS) for source in outline.sources):
        yield from (say("Input table “{name}”", name=name) for name in outline.sizes if name not in SERIES)
