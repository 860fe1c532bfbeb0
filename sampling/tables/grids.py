"""From a file's bytes to rows of cells. The content decides the format, whatever the file is called."""

import codecs
import csv
import io
import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from python_calamine import CalamineError, CalamineWorkbook

from sampling.language import say
from sampling.tables.problems import BadInput, Problem

#: Text as written, or a number that a workbook stores as one.
Cell = str | float
Row = tuple[int, list[Cell]]

_SEPARATORS = ",;\t|"
_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
# The UTF-32 marks come first because the little-endian one begins like UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CODE_PAGES = ("cp1252", "cp850", "mac_roman")
#: An accented letter in UTF-8, or more accented letters in a row than any word has.
_NO_PORTUGUESE_CODE_PAGE = re.compile(rb"\xc3[\xa0-\xbf]|[\xa1-\xff]{4}")
_PORTUGUESE_LETTERS = re.compile("[áàâãçéêíóôõúÁÂÃÇÉÊÍÓÔÕÚ]")
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\x1a"))


@dataclass(frozen=True)
class Grid:
    """One way to see a file as a table: a sheet of a workbook, or a text file split at one separator."""

    rows: Callable[[], Iterator[Row]]
    sheet: str = ""
    separator: str = ""


def grids_of(content: bytes) -> list[Grid]:
    if content.startswith(_WORKBOOK_SIGNATURES):
        return _sheets(content)
    text = decode(content)
    return [Grid(partial(_split, text, separator), separator=separator) for separator in _SEPARATORS]


def as_written(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def decode(content: bytes) -> str:
    marked = next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None)
    if not marked and content.count(0) > len(content) / 4:
        marked = "utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"
    try:
        text = content.decode(marked or "utf-8")
    except UnicodeDecodeError as error:
        if marked or (b"\0" not in content and _NO_PORTUGUESE_CODE_PAGE.search(content)):
            cause = say("the text is damaged, or in an unknown encoding; save the file as UTF-8")
            raise BadInput(Problem(cause, line=content.count(b"\n", 0, error.start) + 1)) from None
        # Code pages carry no mark. The right one is the one that turns the odd bytes into Portuguese letters.
        readings = (content.decode(code_page, errors="replace") for code_page in _CODE_PAGES)
        text = max(readings, key=lambda reading: len(_PORTUGUESE_LETTERS.findall(reading)))
    if "\0" in text:
        raise BadInput(say("this is neither a text table nor a workbook; save it as CSV or xlsx"))
    return text.translate(_INVISIBLE)


def _split(text: str, separator: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            yield line, [_clean(cell) for cell in cells]
            line = reader.line_num + 1
    except csv.Error:
        raise BadInput(Problem(say("a quotation mark is never closed, or a cell is too long"), line=line)) from None


def _sheets(content: bytes) -> list[Grid]:
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = {name: workbook.get_sheet_by_name(name) for name in workbook.sheet_names}
    except CalamineError:
        raise BadInput(say("the workbook cannot be opened: it is damaged, has a password, or is no workbook")) from None

    def rows(name: str) -> Iterator[Row]:
        for line, cells in enumerate(sheets[name].to_python(skip_empty_area=False), start=1):
            yield line, [_workbook_cell(cell) for cell in cells]

    return [Grid(partial(rows, name), sheet=name) for name in sheets]


def _workbook_cell(cell: object) -> Cell:
    return float(cell) if isinstance(cell, int | float) and not isinstance(cell, bool) else _clean(str(cell))


def _clean(cell: str) -> str:
    cell = unicodedata.normalize("NFC", cell).translate(_INVISIBLE).strip()
    # ="1965" is how exports keep a spreadsheet from reformatting a value.
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell
