"""Measures what a ZIP archive or a zipped workbook holds, before anything loads it into memory."""

import re
from collections.abc import Iterator
from zipfile import ZipFile, ZipInfo

from sampling.tables import limits

_BLOCK = 2**22
#: An xlsx cell that holds something. One that is only formatted closes its own tag.
_XLSX_CELL = re.compile(rb'<(?:\w+:)?c [^<>]*?\br="([A-Z]{1,4})([0-9]{1,9})"[^<>]*(?<!/)>')
_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)\b(?!-)([^<>]*)>")
_ODS_REPEATS = re.compile(rb'number-(?:rows|columns)-repeated="([0-9]{1,12})"')


def is_workbook(archive: ZipFile) -> bool:
    return any(name == "content.xml" or name.startswith("xl/") for name in archive.namelist())


def text_members(archive: ZipFile) -> list[ZipInfo]:
    return [
        member
        for member in archive.infolist()
        if member.filename.lower().endswith((".csv", ".txt", ".tsv")) and not member.filename.startswith("__MACOSX")
    ]


def require_within_limits(archive: ZipFile) -> None:
    limits.require_unpacked_size(sum(member.file_size for member in archive.infolist()))
    if is_workbook(archive):
        # Every member is read to its end, where one that understates its size fails its checksum.
        cells = 0
        for member in archive.infolist():
            span = _ods_cells if member.filename == "content.xml" else _xlsx_cells
            cells += span(_whole_tags(archive, member))
            limits.require_workbook_cells(cells)


def _whole_tags(archive: ZipFile, member: ZipInfo) -> Iterator[bytes]:
    """Blocks of XML, cut between tags."""
    rest = b""
    with archive.open(member) as file:
        while block := file.read(_BLOCK):
            text, bracket, tail = (rest + block).rpartition(b"<")
            rest = bracket + tail if len(tail) < _BLOCK else b""
            yield text
    yield rest


def _xlsx_cells(blocks: Iterator[bytes]) -> int:
    rows = columns = 0
    for block in blocks:
        if cells := _XLSX_CELL.findall(block):
            rows = max(rows, *(int(row) for _, row in cells))
            columns = max(columns, *map(_column_number, {letters for letters, _ in cells}))
            limits.require_workbook_cells(rows * columns)
    return rows * columns


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters)))


def _ods_cells(blocks: Iterator[bytes]) -> int:
    finished = rows = columns = row = column = 0
    for block in blocks:
        for tag, attributes in _ODS_TAG.findall(block):
            repeats = int(match[1]) if (match := _ODS_REPEATS.search(attributes)) else 1
            if tag == b"table":
                finished, rows, columns, row = finished + rows * columns, 0, 0, 0
            elif tag == b"table-row":
                row, column = row + repeats, 0
            else:
                column += repeats
                if b"value-type" in attributes:
                    rows, columns = row, max(columns, column)
    return finished + rows * columns
