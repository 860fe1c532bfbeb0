"""One attempt at importing one file: what every importer needs to read it, and to leave a way back."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from itertools import islice
from typing import IO, Any

from django.core.exceptions import ValidationError
from django.db.models import Model, QuerySet

from sampling import services
from sampling.importers.base import Account, ColumnReading, ImportOptions, ValueReading
from sampling.importers.sheet import Sheet
from sampling.importers.vocabularies import Vocabulary, list_of
from sampling.language import Text, say
from sampling.models import Batch, StoredFile, Synonym, Tracked
from sampling.tables import BadInput, Layout, Problem, ReadOptions, fold
from sampling.tables.body import Sieve
from sampling.tables.cells import is_missing
from sampling.tables.grids import Grid, as_written, grids_of
from sampling.tables.header import Header, find_header
from sampling.tables.layout import plain
from sampling.tables.problems import quotable
from sampling.tables.reader import scan

#: Given the step under way and the share of it that is done.
Progress = Callable[[Text, float], None]

_PREVIEW_ROWS = 8
_MOST_VALUES_ASKED = 100


class Job:
    def __init__(self, batch: Batch, file: IO[bytes], options: ImportOptions, progress: Progress | None = None) -> None:
        """The batch need not be saved yet."""
        self._batch, self._file, self.options = batch, file, options
        self.progress: Progress = progress or (lambda step, share: None)
        self.account = Account()
        self.outcome = self.account.outcome
        self.sheets: list[Sheet] = []
        self.has_written = False
        self._columns_scope = f"columns:{batch.kind}"
        self._remembered = {(each.scope, each.written): each.meaning for each in Synonym.objects.all()}
        self._vocabularies: dict[str, Vocabulary] = {}

    @property
    def file_name(self) -> str:
        return self._batch.file_name

    @property
    def by(self) -> Any:
        return self._batch.by

    # Reading

    @cached_property
    def grids(self) -> list[Grid]:
        grids = grids_of(self._file)
        self.account.sheets = list(dict.fromkeys(grid.sheet for grid in grids if grid.sheet))
        return grids

    @cached_property
    def read_options(self) -> ReadOptions:
        own = self.options.read
        columns = {written: name for (scope, written), name in self._remembered.items() if scope == self._columns_scope}
        return replace(own, columns={**columns, **own.columns}, units=tuple(fold(self.options.unit).split()))

    def read(self, layout: Layout, sieve_for: Callable[[Header], Sieve] | None = None) -> Sheet:
        """The file's one table, with its words looked up. Options stand in for the columns of the same name."""
        stated = {name: getattr(self.options, name) for name in ("species", "series", "source") if name in layout}
        options = self.with_constants(stated)
        header = find_header(self.grids, layout, options)
        self.warn_of_other_sheets(header, layout)
        return self.look_up(self.scan(header, layout, options, sieve_for(header) if sieve_for else None))

    def warn_of_other_sheets(self, header: Header, layout: Layout) -> None:
        others = [grid for grid in self.grids if grid.sheet != header.grid.sheet]
        filled = (grid.sheet for grid in others if any(any(cells) for _, cells in islice(grid.rows(), 100)))
        if not (layout.expects_others or self.options.read.sheet) and (names := list(dict.fromkeys(filled))):
            self.warn(
                say("Only the sheet “{sheet}” was read. Not read: {names}.", sheet=header.grid.sheet, names=names)
            )

    def with_constants(self, stated: dict[str, str]) -> ReadOptions:
        constants = {name: value for name, value in stated.items() if value} | dict(self.options.read.constants)
        return replace(self.read_options, constants=constants)

    def scan(
        self,
        header: Header,
        layout: Layout,
        options: ReadOptions,
        sieve: Sieve | None = None,
        may_be_empty: bool = False,
    ) -> Sheet:
        self.note_columns(header, layout)
        step = say("Reading the file")
        try:
            table = scan(
                header, layout, options, sieve, lambda line, lines: self.progress(step, line / max(lines, line))
            )
        except BadInput as bad:
            raise bad.on_sheet(header.grid.sheet) from None
        if table.frame.empty and not (table.problems or table.sieved_out or may_be_empty):
            raise BadInput(say("there are no rows under the header"))
        self.outcome.read += len(table.frame) + table.sieved_out
        self.outcome.skipped += table.sieved_out
        self.outcome.warnings += table.warnings
        self.sheets.append(Sheet(header, layout, table))
        return self.sheets[-1]

    def note_columns(self, header: Header, layout: Layout) -> None:
        """Tell the user how each column is read."""
        below = [cells for _, cells in islice((row for row in header.grid.rows() if row[0] > header.line), 20)]
        self.account.missing += [column.name for column in header.missing]
        for at, written in header.written.items():
            heading, by_name = header.headings.get(at), layout.match(written)
            if (heading and heading.column.key is not None) or not layout.names_in(written):
                continue
            example = next((as_written(cells[at]) for cells in below if at < len(cells) and cells[at] != ""), "")
            names = {"name": heading.column.name if heading else "", "by_name": by_name.column.name if by_name else ""}
            self.account.columns.append(ColumnReading(written=written, example=quotable(example), **names))
            if names["name"] != names["by_name"] and plain(written) not in self.options.read.columns:
                meaning = heading.column.header if heading else say("not used")
                self._tell_remembered(written, meaning)

    def vocabulary(self, name: str) -> Vocabulary:
        if name not in self._vocabularies:
            self._vocabularies[name] = Vocabulary(name)
        return self._vocabularies[name]

    def look_up(self, sheet: Sheet) -> Sheet:
        """Replace the words of the columns that have a list by what they stand for."""
        for name in sheet.table.headings:
            if listed := list_of(name):
                self._look_up(sheet, name, listed)
        self._preview(sheet)
        return sheet

    def code_for(self, listed: str, text: str) -> str | None:
        term = self.vocabulary(listed).find(text)
        return self._told(listed, text) or (term.code if term else None)

    def _told(self, listed: str, text: str) -> str | None:
        """The code that a user gave a word, now or for an earlier file."""
        code = self.options.values.get(listed, {}).get(plain(text), self._remembered.get((listed, plain(text))))
        return code if code == "" or code in self.vocabulary(listed).terms else None

    def _look_up(self, sheet: Sheet, name: str, listed: str) -> None:
        vocabulary, written = self.vocabulary(listed), sheet[name]
        unknown = []

        def meaning(text: str) -> Any:
            code = self._told(listed, text)
            term = vocabulary.find(text) if code is None else vocabulary.terms.get(code)
            is_unknown = code is None and not term and not is_missing(text)
            if (is_unknown or code is not None) and len(self.account.values) < _MOST_VALUES_ASKED:
                self.account.values.append(ValueReading(vocabulary=listed, written=text, code=code))
            if code is not None and plain(text) not in self.options.values.get(listed, {}):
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

    def _tell_remembered(self, written: str, meaning: Text) -> None:
        self.warn(say("As remembered, “{written}” is read as: {meaning}.", written=quotable(written), meaning=meaning))

    def _preview(self, sheet: Sheet) -> None:
        names = [name for name in sheet.table.headings if name in sheet][:15]
        words = {name: self.vocabulary(listed).words() for name in names if (listed := list_of(name))}
        self.account.preview = [[say("Line"), *(sheet.table.headings[name].column.header for name in names)]]
        for row in sheet.values(sheet.frame.head(_PREVIEW_ROWS)):
            cells = (words.get(name, {}).get(row[name], row[name]) for name in names)
            self.account.preview.append([Text.of("" if cell is None else cell) for cell in (row["at"].line, *cells)])

    def warn(self, warning: Text) -> None:
        if warning not in self.outcome.warnings:
            self.outcome.warnings.append(warning)

    def warn_if_no_unit(self, sheet: Sheet, *weights: str) -> None:
        headings = (sheet.table.headings[name] for name in weights)
        if not self.options.unit and any(not each.unit and each.spelling != "kg" for each in headings):
            self.warn(say("The weights state no unit, and were read as kilograms."))

    @property
    def problems(self) -> list[Problem]:
        return [problem for sheet in self.sheets for problem in sheet.problems]

    @property
    def has_problems(self) -> bool:
        return any(sheet.table.problems for sheet in self.sheets)

    @cached_property
    def earlier(self) -> Batch | None:
        """An import of this very file that still stands."""
        same = self._standing.filter(file__sha256=StoredFile.digest(self._file))
        return next(
            (each for each in same if each.options.get("read", {}).get("sheet") == self.options.read.sheet), None
        )

    @cached_property
    def namesake(self) -> Batch | None:
        return self._standing.filter(file_name=self.file_name).first()

    @property
    def _standing(self) -> QuerySet[Batch]:
        """The imports of this kind that saved something, and are not undone."""
        imported = Batch.objects.filter(kind=self._batch.kind, state=Batch.State.IMPORTED)
        return imported.exclude(account_json__outcome__batch=None).defer("account_json", "edits")

    # Writing

    @property
    def saves(self) -> bool:
        return not self.options.dry_run and not self.has_problems

    def writing_batch(self) -> Batch:
        """The batch, for rows to point to. A command's is stored only once there is something to undo."""
        if self._batch.pk is None:
            self._batch.file = StoredFile.of(self._file)
            self._batch.save()
        self.has_written = True
        return self._batch

    @property
    def reason(self) -> str:
        return f"import {self.file_name}"

    def save(self, record: Tracked) -> bool:
        """As `services.save`, noting the edit so that it can be undone."""
        before = stored_fields(type(record), record.pk)
        try:
            if not services.save(record, self.by, self.reason):
                return False
        except ValidationError as error:
            raise BadInput(Problem(Text.of(" ".join(error.messages)), value=str(record))) from None
        if not self.options.dry_run:
            after = stored_fields(type(record), record.pk)
            self.writing_batch().edits.append([record._meta.label_lower, record.pk, before, after])
        return True

    def remember(self) -> None:
        """Keep the user's explanations of this file's columns and values, for the files to come."""
        told = {
            (self._columns_scope, plain(each.written)): None if each.name == each.by_name else each.name
            for each in self.account.columns
            if plain(each.written) in self.options.read.columns
        }
        told |= {(each.vocabulary, plain(each.written)): each.code for each in self.account.values}
        for (scope, written), meaning in told.items():
            synonym = Synonym.objects.filter(scope=scope, written=written).first()
            if meaning is not None and 0 < len(written) <= Synonym.LONGEST:
                synonym = synonym or Synonym(scope=scope, written=written)
                synonym.meaning = meaning
                services.save(synonym, self.by, self.reason)
            elif synonym:
                services.delete(synonym, self.by, self.reason)


def stored_fields(model: type[Model], pk: int | None) -> dict[str, Any] | None:
    return model._default_manager.filter(pk=pk).values().first()
