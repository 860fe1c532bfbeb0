"""Looks into a ZIP archive or a zipped workbook, before anything loads it into memory."""

import re
from collections.abc import Iterator
from pathlib import PurePosixPath
from xml.etree import ElementTree
from zipfile import ZipFile, ZipInfo

from sampling.tables import limits

_BLOCK = 2**22
#: An xlsx cell that holds something. One that is only formatted closes its own tag.
_XLSX_CELL = re.compile(rb'<(?:\w+:)?c [^<>]*?\br="([A-Z]{1,4})([0-9]{1,9})"[^<>]*(?<!/)>')
_XLSX_ERROR = re.compile(rb'<c r="([A-Z]{1,3})([0-9]{1,7})"[^<>]* t="e"[^<>]*>(?:<f[^>]*>[^<]*(?:</f>)?)?<v>([^<]*)')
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


def error_cells(archive: ZipFile) -> dict[str, dict[int, dict[int, str]]]:
    """By sheet, line and column from 1, an xlsx's cells such as #REF!, which the workbook reader gives as blanks."""
    try:
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).findall("{*}sheets/{*}sheet")
    except (KeyError, ElementTree.ParseError):
        return {}
    files = {link.get("Id"): PurePosixPath(link.get("Target", "")).name for link in links}
    names = {
        files.get(value): sheet.get("name", "")
        for sheet in sheets
        for key, value in sheet.items()
        if key.endswith("}id")
    }
    errors: dict[str, dict[int, dict[int, str]]] = {}
    for member in archive.infolist():
        if "worksheets/" in member.filename and (sheet := names.get(PurePosixPath(member.filename).name)):
            for block in (block for block in _whole_tags(archive, member) if b' t="e"' in block):
                for letters, line, text in _XLSX_ERROR.findall(block):
                    errors.setdefault(sheet, {}).setdefault(int(line), {})[_column_number(letters)] = text.decode(
                        "latin-1"
                    )
    return errors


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
