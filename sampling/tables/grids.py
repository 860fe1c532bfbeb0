"""From a file to streams of rows. The content decides the format, whatever the file is called."""

import csv
import io
import unicodedata
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date, datetime
from functools import partial
from lzma import LZMAError
from pathlib import Path, PurePosixPath
from typing import IO
from zipfile import BadZipFile, ZipFile

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook

from sampling.language import say
from sampling.tables import archives, limits
from sampling.tables.encodings import INVISIBLE, examine
from sampling.tables.problems import BadInput, Problem

#: Text as written, or a number or date that a workbook stores as one.
Cell = str | float | date
Row = tuple[int, list[Cell]]

#: What a spreadsheet takes for the start of a formula. The writer puts an apostrophe before these.
FORMULA_OPENINGS = ("=", "+", "-", "@", "\t", "\r")

_SEPARATORS = ",;\t|"
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
#: A damaged archive can name any place to seek to, any compression, and any bytes as a file's name.
_UNREADABLE = (CalamineError, BadZipFile, zlib.error, LZMAError, EOFError, OSError, RuntimeError, ValueError)


@dataclass(frozen=True)
class Grid:
    """One way to see a file as a table: a sheet of a workbook, or a text file split at one separator.

    A text file in a ZIP archive counts as a sheet. Only one grid of a file may be read at a time.
    """

    rows: Callable[[], Iterator[Row]]
    lines: int
    sheet: str = ""
    separator: str = ""


def grids_of(file: IO[bytes]) -> list[Grid]:
    """Refuses a file beyond the limits before reading its rows."""
    file.seek(0)
    signature = file.read(4)
    if signature not in (_ZIP, _OLE):
        return _text_grids(file)
    try:
        return _sheets(file, {}) if signature == _OLE else _zipped_grids(file)
    except _UNREADABLE:
        raise BadInput(say("the workbook cannot be opened: it is damaged, has a password, or is no workbook")) from None


def open_file(path: Path) -> IO[bytes]:
    """The file, within the limit on size, and able to be read more than once."""
    try:
        if path.is_file():
            limits.require_size(path.stat().st_size)
            return path.open("rb")
        with path.open("rb") as pipe:
            content = pipe.read(limits.MOST_BYTES + 1)
    except OSError as error:
        raise unreadable(error) from None
    limits.require_size(len(content))
    return io.BytesIO(content)


def unreadable(error: OSError) -> BadInput:
    if isinstance(error, FileNotFoundError):
        return BadInput(say("there is no such file"))
    return BadInput(say("the file cannot be read ({reason})", reason=error.strerror))


def as_written(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell
    return cell.isoformat() if isinstance(cell, date) else f"{cell:.15g}"


def clean(text: str) -> str:
    return unicodedata.normalize("NFC", text).translate(INVISIBLE).strip()


def _zipped_grids(file: IO[bytes]) -> list[Grid]:
    archive = ZipFile(file)
    archives.require_within_limits(archive)
    if archives.is_workbook(archive):
        return _sheets(file, archives.error_cells(archive))
    if not (members := archives.text_members(archive)):
        raise BadInput(say("the archive holds no CSV file; unpack it and take the table itself"))
    grids = []
    for member in members:
        try:
            grids += _text_grids(archive.open(member), PurePosixPath(member.filename).stem)
        except BadInput as bad:
            raise bad.on_sheet(member.filename) from None
    return grids


def _text_grids(file: IO[bytes], sheet: str = "") -> list[Grid]:
    encoding, lines = examine(file)
    limits.require_rows(lines - 1)
    return [Grid(partial(_split, file, encoding, separator), lines, sheet, separator) for separator in _SEPARATORS]


def _split(file: IO[bytes], encoding: str, separator: str) -> Iterator[Row]:
    reader = csv.reader(_lines(file, encoding), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            joined = "".join(cells)
            is_plain = joined.isascii() and "=" not in joined and "'" not in joined and "\x1a" not in joined
            yield line, list(map(str.strip if is_plain else _text_cell, cells))
            line = reader.line_num + 1
    except csv.Error:
        raise BadInput(Problem(say("a quotation mark is never closed, or a cell is too long"), line=line)) from None


def _lines(file: IO[bytes], encoding: str) -> Iterator[str]:
    file.seek(0)
    text = io.TextIOWrapper(file, encoding, errors="replace", newline="")
    try:
        while line := text.readline(limits.LONGEST_LINE):
            if len(line) == limits.LONGEST_LINE:
                raise csv.Error
            yield line.lstrip("\ufeff")  # Files that were joined together each bring their mark.
    finally:
        if not text.closed:
            text.detach()  # Or it would close the file, which the other grids share.


def _text_cell(cell: str) -> str:
    cell = cell.strip() if cell.isascii() and "\x1a" not in cell else clean(cell)
    # ="1965" is how exports keep a spreadsheet from reformatting a value.
    if cell.startswith('="') and cell.endswith('"'):
        return cell[2:-1]
    return cell[1:] if cell.startswith("'") and cell.lstrip("'").startswith(FORMULA_OPENINGS) else cell


def _sheets(file: IO[bytes], errors: dict[str, dict[int, dict[int, str]]]) -> list[Grid]:
    file.seek(0)
    workbook = CalamineWorkbook.from_filelike(file)
    sheets = {name: workbook.get_sheet_by_name(name) for name in workbook.sheet_names}
    return [
        Grid(partial(_sheet_rows, sheet, errors.get(name, {})), sheet.total_height + 1, name)
        for name, sheet in sheets.items()
    ]


def _sheet_rows(sheet: CalamineSheet, errors: dict[int, dict[int, str]]) -> Iterator[Row]:
    for line, cells in enumerate(sheet.iter_rows() if sheet.start else (), start=1):
        row = [_workbook_cell(cell) for cell in cells]
        for column, text in errors.get(line, {}).items():
            # A row may or may not begin with the empty columns left of the table, but it ends with the table.
            if sheet.end and -len(row) <= (at := column - sheet.end[1] - 2) < 0:
                row[at] = text
        yield line, row


def _workbook_cell(cell: object) -> Cell:
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return float(cell)
    if isinstance(cell, date):
        return cell.date() if isinstance(cell, datetime) else cell
    return clean(str(cell))
