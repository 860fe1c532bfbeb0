"""What a file's headers and words stand for: by the lists, as the user says now, or as one said for an earlier file."""

from itertools import islice
from typing import Any

from sampling import services
from sampling.importers.base import Account, ColumnReading, ImportOptions, ValueReading
from sampling.importers.sheet import Sheet
from sampling.importers.vocabularies import Vocabulary, list_of
from sampling.language import Text, say
from sampling.models import Synonym
from sampling.tables import Layout
from sampling.tables.cells import is_missing
from sampling.tables.grids import as_written
from sampling.tables.header import Header
from sampling.tables.layout import plain
from sampling.tables.problems import quotable

_PREVIEW_ROWS = 8
_MOST_VALUES_ASKED = 100


class Meanings:
    def __init__(self, kind: str, options: ImportOptions, account: Account) -> None:
        self._options, self._account = options, account
        self._columns_scope = f"columns:{kind}"
        self._remembered = {(each.scope, each.written): each.meaning for each in Synonym.objects.all()}
        self._vocabularies: dict[str, Vocabulary] = {}

    @property
    def columns(self) -> dict[str, str]:
        """The column that each explained header stands for."""
        earlier = {written: name for (scope, written), name in self._remembered.items() if scope == self._columns_scope}
        return {**earlier, **self._options.read.columns}

    def note_columns(self, header: Header, layout: Layout) -> None:
        """Tell the user how each column is read."""
        below = [cells for _, cells in islice((row for row in header.grid.rows() if row[0] > header.line), 20)]
        self._account.missing += [column.name for column in header.missing]
        for at, written in header.written.items():
            heading, by_name = header.headings.get(at), layout.match(written)
            if (heading and heading.column.key is not None) or not layout.names_in(written):
                continue
            example = next((as_written(cells[at]) for cells in below if at < len(cells) and cells[at] != ""), "")
            names = {"name": heading.column.name if heading else "", "by_name": by_name.column.name if by_name else ""}
            self._account.columns.append(ColumnReading(written=written, example=quotable(example), **names))
            if names["name"] != names["by_name"] and plain(written) not in self._options.read.columns:
                meaning = heading.column.header if heading else say("not used")
                self._tell_remembered(written, meaning)

    def vocabulary(self, name: str) -> Vocabulary:
        if name not in self._vocabularies:
            self._vocabularies[name] = Vocabulary(name)
        return self._vocabularies[name]

    def look_up(self, sheet: Sheet) -> None:
        """Replace the words of the columns that have a list by what they stand for."""
        for name in sheet.table.headings:
            if listed := list_of(name):
                self._look_up(sheet, name, listed)

    def code_for(self, listed: str, text: str) -> str | None:
        term = self.vocabulary(listed).find(text)
        return self._told(listed, text) or (term.code if term else None)

    def _told(self, listed: str, text: str) -> str | None:
        """The code that a user gave a word, now or for an earlier file."""
        code = self._options.values.get(listed, {}).get(plain(text), self._remembered.get((listed, plain(text))))
        return code if code == "" or code in self.vocabulary(listed).terms else None

    def _look_up(self, sheet: Sheet, name: str, listed: str) -> None:
        vocabulary, written = self.vocabulary(listed), sheet[name]
        unknown = []

        def meaning(text: str) -> Any:
            code = self._told(listed, text)
            term = vocabulary.find(text) if code is None else vocabulary.terms.get(code)
            is_unknown = code is None and not term and not is_missing(text)
            if is_unknown or code is not None:
                self._ask(ValueReading(vocabulary=listed, written=text, code=code))
            if code is not None and plain(text) not in self._options.values.get(listed, {}):
                self._tell_remembered(text, term.label if term else say("blank"))
            if is_unknown:
                unknown.append(text)
            return term.value if term else None

        sheet.recode(name, meaning)
        cause = say(
            "this is not in the list; say what it stands for (--value {name}:WORD=CODE, with one of: {codes})",
            codes=list(vocabulary.terms)[:30],
            name=listed,
        )
        sheet.refuse(written.isin(unknown), name, cause)
        if not sheet.layout[name].blank:
            sheet.require(name)

    def _ask(self, value: ValueReading) -> None:
        if len(self._account.values) < _MOST_VALUES_ASKED and value not in self._account.values:
            self._account.values.append(value)

    def _tell_remembered(self, written: str, meaning: Text) -> None:
        self._account.outcome.warn(
            say("As remembered, “{written}” is read as: {meaning}.", written=quotable(written), meaning=meaning)
        )

    def preview(self, sheet: Sheet) -> None:
        """Show the user the first rows, as they were understood."""
        names = [name for name in sheet.table.headings if name in sheet][:15]
        words = {name: self.vocabulary(listed).words() for name in names if (listed := list_of(name))}
        self._account.preview = [[say("Line"), *(sheet.table.headings[name].column.header for name in names)]]
        for row in sheet.values(sheet.frame.head(_PREVIEW_ROWS)):
            cells = (words.get(name, {}).get(row[name], row[name]) for name in names)
            self._account.preview.append([Text.of("" if cell is None else cell) for cell in (row["at"].line, *cells)])

    def remember(self, by: Any, reason: str) -> None:
        """Keep the user's explanations of this file's columns and values, for the files to come."""
        told = {
            (self._columns_scope, plain(each.written)): None if each.name == each.by_name else each.name
            for each in self._account.columns
            if plain(each.written) in self._options.read.columns
        }
        told |= {(each.vocabulary, plain(each.written)): each.code for each in self._account.values}
        for (scope, written), meaning in told.items():
            synonym = Synonym.objects.filter(scope=scope, written=written).first()
            if meaning is not None and 0 < len(written) <= Synonym.LONGEST:
                synonym = synonym or Synonym(scope=scope, written=written)
                synonym.meaning = meaning
                services.save(synonym, by, reason)
            elif synonym:
                services.delete(synonym, by, reason)
