"""Which rows differ between two versions of an input table."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from assessment.methods.presenting.display import TextTable
from assessment.methods.result import Record
from sampling.language import Text, say

#: The columns that say what a row is about, where the others say what was found.
_KEYS = {
    "year",
    "month",
    "date",
    "period",
    "series",
    "gear",
    "sex",
    "age",
    "length",
    "length_mid",
    "mature",
    "study",
    "tag",
}
#: Where these are present a row is one trip or animal, and nothing in it identifies it.
_OF_INDIVIDUALS = {"vessel"}
_MOST_SHOWN = 50
_WORDS = {"changed": say("Changed"), "removed": say("Removed"), "added": say("Added")}

Row = tuple[Any, ...]


@dataclass(frozen=True)
class RowChange:
    before: Row | None
    after: Row | None

    @property
    def kind(self) -> str:
        return "added" if self.before is None else "removed" if self.after is None else "changed"

    def cells(self) -> Iterator[Text]:
        for old, new in zip(self.before or self.after or (), self.after or self.before or (), strict=True):
            ends = [Text.of("–" if each is None else each) for each in dict.fromkeys((old, new))]
            yield Text.joined(ends, " → ")


class RowChanges:
    """Rows that nothing identifies are matched whole, so an edited one shows as removed and added."""

    def __init__(self, name: str, before: Sequence[Record], after: Sequence[Record]) -> None:
        self.name, self.sizes = name, (len(before), len(after))
        self.columns = list(dict.fromkeys(column for rows in (after, before) for row in rows[:1] for column in row))
        old, new = (Counter(tuple(map(row.get, self.columns)) for row in rows) for rows in (before, after))
        keys = [at for at, column in enumerate(self.columns) if column in _KEYS]

        def key(row: Row) -> Row:
            return tuple(row[at] for at in keys)

        self.is_keyed = bool(keys) and not _OF_INDIVIDUALS & set(self.columns)
        self.is_keyed &= all(len(set(map(key, rows))) == rows.total() for rows in (old, new))
        gone, come = list((old - new).elements()), list((new - old).elements())
        if self.is_keyed:
            was, now = ({key(row): row for row in rows} for rows in (gone, come))
            changes = [RowChange(was.get(each), now.get(each)) for each in was | now]
        else:
            changes = [*(RowChange(row, None) for row in gone), *(RowChange(None, row) for row in come)]
        self.changes = sorted(changes, key=lambda change: _order(key(change.before or change.after or ())))

    @property
    def reading(self) -> Text:
        counts = Counter(change.kind for change in self.changes)
        return say(
            "Input table “{name}”: from {before:,} rows to {after:,}. Changed: {changed:,}; removed: {removed:,}; "
            "added: {added:,}.",
            name=self.name,
            before=self.sizes[0],
            after=self.sizes[1],
            **{kind: counts[kind] for kind in _WORDS},
        )

    @property
    def table(self) -> TextTable:
        shown, notes = self.changes[:_MOST_SHOWN], []
        if len(shown) < len(self.changes):
            notes.append(say("The first {shown} rows of {total:,}.", shown=len(shown), total=len(self.changes)))
        if not self.is_keyed:
            notes.append(say("An edited row shows as one removed and one added."))
        first = shown[0].before or shown[0].after or ()
        return TextTable(
            caption=say("Rows that differ in “{name}”", name=self.name),
            headers=[say("Difference"), *map(Text.of, self.columns)],
            rows=[[_WORDS[change.kind], *change.cells()] for change in shown],
            numeric=[at for at, cell in enumerate(first, 1) if not isinstance(cell, str)],
            note=Text.joined(notes) if notes else None,
        )

    def spreadsheet(self) -> tuple[list[object], Iterator[list[object]]]:
        """A changed row comes twice, as it was and as it is."""
        rows: Iterator[list[object]] = (
            [_WORDS[change.kind], side, *row]
            for change in self.changes
            for side, row in ((say("Before"), change.before), (say("After"), change.after))
            if row is not None
        )
        return [say("Difference"), say("Version"), *self.columns], rows


def _order(values: Row) -> Row:
    """A column may mix numbers, text and gaps."""
    return tuple(
        (value is None, isinstance(value, str), value or 0 if not isinstance(value, str) else value) for value in values
    )
