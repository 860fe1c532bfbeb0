"""One attempt at importing one file: what every importer needs to read it, and to leave a way back."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import islice
from typing import IO, Any

from django.core.exceptions import ValidationError
from django.db.models import Model, QuerySet

from sampling import services
from sampling.importers.base import Account, ImportOptions
from sampling.importers.meanings import Meanings
from sampling.importers.sheet import Reading, Sheet
from sampling.language import Text, say
from sampling.models import Batch, StoredFile, Tracked
from sampling.tables import BadInput, Layout, Problem, ReadOptions, fold
from sampling.tables.body import Sieve
from sampling.tables.grids import Grid, grids_of
from sampling.tables.header import Header, find_header
from sampling.tables.reader import Scan

#: Given the step under way and the share of it that is done.
Progress = Callable[[Text, float], None]

ROWS_A_PART = 50_000


class Job:
    def __init__(self, batch: Batch, file: IO[bytes], options: ImportOptions, progress: Progress | None = None) -> None:
        """The batch need not be saved yet."""
        self._batch, self._file, self.options = batch, file, options
        self.progress: Progress = progress or (lambda step, share: None)
        self.account = Account()
        self.outcome = self.account.outcome
        self.meanings = Meanings(batch.kind, options, self.account)
        self.readings: list[Reading] = []
        self.has_written = self.has_simulated_rows = False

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
        return replace(self.options.read, columns=self.meanings.columns, units=tuple(fold(self.options.unit).split()))

    def read(self, layout: Layout, sieve_for: Callable[[Header], Sieve] | None = None) -> Sheet:
        """The file's one table, whole, with its words looked up."""
        header, options = self._find_table(layout)
        (sheet,) = self.scan(header, layout, options, sieve_for(header) if sieve_for else None).sheets()
        return self.look_up(sheet)

    def read_in_parts(self, layout: Layout) -> Iterator[Sheet]:
        """The same, in bounded memory. The file is gone through at once, and each part is made when it is asked for."""
        header, options = self._find_table(layout)
        return self._looked_up(self.scan(header, layout, options, rows_a_part=ROWS_A_PART))

    def _find_table(self, layout: Layout) -> tuple[Header, ReadOptions]:
        """Options stand in for the columns of the same name."""
        stated = {name: getattr(self.options, name) for name in ("species", "series", "source") if name in layout}
        options = self.with_constants(stated)
        header = find_header(self.grids, layout, options)
        self.warn_of_other_sheets(header, layout)
        return header, options

    def _looked_up(self, reading: Reading) -> Iterator[Sheet]:
        for at, sheet in enumerate(reading.sheets()):
            self.progress(say("Sorting the rows"), at / len(reading.scan.body.parts))
            yield self.look_up(sheet, previewed=at == 0)

    def look_up(self, sheet: Sheet, *, previewed: bool = True) -> Sheet:
        self.meanings.look_up(sheet)
        self.has_simulated_rows |= bool(sheet["simulated"].any())
        if previewed:
            self.meanings.preview(sheet)
        return sheet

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
        *,
        rows_a_part: int | None = None,
        may_be_empty: bool = False,
    ) -> Reading:
        self.meanings.note_columns(header, layout)
        step = say("Reading the file")

        def progress(line: int, lines: int) -> None:
            self.progress(step, line / max(lines, line))

        try:
            scan = Scan(header, layout, options, sieve, progress, rows_a_part)
        except BadInput as bad:
            raise bad.on_sheet(header.grid.sheet) from None
        if not (scan.body.rows or scan.body.sieved_out or scan.problems or may_be_empty):
            raise BadInput(say("there are no rows under the header"))
        self.outcome.read += scan.body.rows + scan.body.sieved_out
        self.outcome.skipped += scan.body.sieved_out
        self.outcome.warnings += scan.warnings
        self.readings.append(Reading(scan))
        return self.readings[-1]

    def warn(self, warning: Text) -> None:
        self.outcome.warn(warning)

    def warn_if_no_unit(self, sheet: Sheet, *weights: str) -> None:
        headings = (sheet.table.headings[name] for name in weights)
        if not self.options.unit and any(not each.unit and each.spelling != "kg" for each in headings):
            self.warn(say("The weights state no unit, and were read as kilograms."))

    @property
    def problems(self) -> list[Problem]:
        return [problem for reading in self.readings for problem in reading.problems]

    @property
    def has_problems(self) -> bool:
        return any(reading.scan.problems for reading in self.readings)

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


def stored_fields(model: type[Model], pk: int | None) -> dict[str, Any] | None:
    return model._default_manager.filter(pk=pk).values().first()
