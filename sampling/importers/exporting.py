"""Writes a kind's stored rows, or its empty template, in the form that its importer reads."""

from collections.abc import Iterator
from typing import IO

from sampling.importers.importer import Importer
from sampling.importers.vocabularies import Vocabulary, list_of
from sampling.language import Language
from sampling.tables import Column
from sampling.tables.writer import Format, write_table

#: Only an export has a use for these.
_BOOKKEEPING = ("record_id", "review_status", "simulated")


def written_columns(importer: Importer) -> list[Column]:
    return [column for column in importer.layout.columns if column.name not in importer.only_read]


def template_columns(importer: Importer) -> list[Column]:
    return [column for column in written_columns(importer) if column.name not in _BOOKKEEPING]


def write_template(file: IO[bytes], importer: Importer, form: Format, language: Language) -> None:
    write_table(file, form, [column.header for column in template_columns(importer)], [], language)


def export(file: IO[bytes], importer: Importer, form: Format, language: Language, year: int | None = None) -> int:
    """Returns the number of rows."""
    columns, count = written_columns(importer), 0
    words = {column.name: Vocabulary(listed).words() for column in columns if (listed := list_of(column.name))}

    def rows() -> Iterator[list[object]]:
        nonlocal count
        assert importer.stored_rows, "the kind has no table of its own"
        for row in importer.stored_rows(year):
            count += 1
            cells = ((column.name, row.get(column.name)) for column in columns)
            yield [words[name].get(cell, cell) if name in words and cell != "" else cell for name, cell in cells]

    write_table(file, form, [column.header for column in columns], rows(), language)
    return count
