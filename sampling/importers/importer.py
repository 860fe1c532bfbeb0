"""A kind of table, with its way in and its way out. The command and the browser are driven from it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from sampling.importers.job import Job
from sampling.language import Text
from sampling.tables import Layout

Store = Callable[[], None]


@dataclass(frozen=True)
class Importer:
    slug: str
    title: Text
    #: What a row is, and what the file needs.
    summary: Text
    #: Every column that a header can be mapped to, in the order of an export.
    layout: Layout
    #: Reads the file, with no transaction open, and returns the step that compares it with the database and writes.
    #: The parts of a file of records are converted and tidied only in that step.
    read: Callable[[Job], Store]
    #: The fields of `ImportOptions` that apply to it, besides those that apply to every kind.
    options: tuple[str, ...] = ()
    #: The stored rows, of one year or all, by column name. None for a kind that is only read.
    stored_rows: Callable[[int | None], Iterator[dict[str, Any]]] | None = None
    #: Columns that are read but never written, since another says the same.
    only_read: tuple[str, ...] = ()
    #: Whether a dry run writes and rolls back. The large kinds do not, so that checking one holds no lock.
    rehearses: bool = False

    @property
    def has_table(self) -> bool:
        return self.stored_rows is not None
