"""Applies to a run the guard of each kind of data that it read. A kind that has no guard stops the report."""

from collections.abc import Iterator

from assessment.methods.advice import Contents
from assessment.methods.method import SERIES
from reports.disclosure import FEWEST_CONTRIBUTORS
from reports.disclosure.lobsters import FROM_RECORDS, guard_lobsters
from reports.disclosure.samples import guard_samples
from reports.disclosure.series import guard_catch, guard_indices
from reports.disclosure.shown import Shown
from sampling.language import Text, say

#: The kinds of source that stand in for the stock's own records, and name no vessel.
_STAND_INS = ("length-counts", "supplied-table")
#: The others that no vessel or firm is behind. The empty one is a regulation or the like.
_HARMLESS = ("", "life-history")


def guard(shown: Shown, contents: Contents | None = None) -> None:
    """`contents` says what a model's report can do without. With none, nothing can be left out."""
    contents, covered = contents or Contents(), {*_HARMLESS, *_STAND_INS, *FROM_RECORDS, "catch"}
    guard_catch(shown)
    if contents.sample_tables is None:
        guard_lobsters(shown)
    else:
        guard_samples(shown, contents.sample_tables)
        covered.add("catch-by-gear")
    if _has_index_table(shown):
        guard_indices(shown, can_withhold=contents.can_withhold_index)
        covered.add("index")
    if contents.tag_tables is not None:
        # A tag's record names no vessel, so none is ever shown.
        shown.result.tables |= {name: [] for name in contents.tag_tables}
        covered.add("tags")
    if unchecked := list(dict.fromkeys(_unchecked(shown, covered))):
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


def _unchecked(shown: Shown, covered: set[str]) -> Iterator[Text]:
    """The sources that have no guard, and the tables that no source accounts for."""
    outline = shown.run.snapshot.outline
    yield from (source.role for source in outline.sources if source.kind not in covered)
    if not any(source.kind in (*FROM_RECORDS, *_STAND_INS) for source in outline.sources):
        yield from (say("Input table “{name}”", name=name) for name in outline.sizes if name not in SERIES)
