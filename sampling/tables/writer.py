"""Writes tables so that a spreadsheet shows users' text as text, and so that the reader gets them back unchanged."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import IO, Any, Literal

from xlsxwriter import Workbook

from sampling.language import Language, Text, say
from sampling.tables.grids import FORMULA_OPENINGS
from sampling.tables.problems import BadInput

Format = Literal["csv", "xlsx"]
FORMATS: tuple[Format, ...] = ("csv", "xlsx")
Rows = Iterable[Sequence[object]]

_MOST_XLSX_ROWS = 1_048_576


def write_table(
    file: IO[bytes], form: Format, headers: Sequence[object], rows: Rows, language: Language = "en"
) -> None:
    """Cells are text, `Text`, numbers, dates or None. A Portuguese CSV has semicolons and decimal commas."""
    (_write_csv if form == "csv" else _write_xlsx)(file, headers, rows, language)


def write_csv(path: Path, rows: Sequence[Mapping[str, object]]) -> None:
    headers = list(rows[0]) if rows else []
    with path.open("wb") as file:
        write_table(file, "csv", headers, ([row.get(name) for name in headers] for row in rows))


def _write_csv(file: IO[bytes], headers: Sequence[object], rows: Rows, language: Language) -> None:
    def spelt(value: object) -> object:
        if isinstance(value, float):
            return repr(float(value)).removesuffix(".0").replace(".", "," if language == "pt" else ".")
        value = value[language] if isinstance(value, Text) else value
        return f"'{value}" if isinstance(value, str) and value.lstrip("'").startswith(FORMULA_OPENINGS) else value

    # The byte-order mark is what makes Excel read accents correctly.
    text = io.TextIOWrapper(file, encoding="utf-8-sig", newline="")
    writer = csv.writer(text, delimiter=";" if language == "pt" else ",")
    writer.writerow(map(spelt, headers))
    writer.writerows(map(spelt, row) for row in rows)
    text.detach()


def _write_xlsx(file: IO[bytes], headers: Sequence[object], rows: Rows, language: Language) -> None:
    with Workbook(file, {"constant_memory": True}) as book:
        sheet, bold = book.add_worksheet(), book.add_format({"bold": True})
        as_date = book.add_format({"num_format": "dd/mm/yyyy" if language == "pt" else "yyyy-mm-dd"})
        sheet.freeze_panes(1, 0)
        for at, header in enumerate(headers):
            title = header[language] if isinstance(header, Text) else str(header)
            sheet.set_column(at, at, max(len(title), 10) + 2)
            sheet.write_string(0, at, title, bold)
        for line, row in enumerate(rows, start=1):
            if line == _MOST_XLSX_ROWS:
                raise BadInput(say("the table has more rows than a workbook holds; take it as CSV, or by year"))
            for at, value in enumerate(row):
                if isinstance(value, date):
                    sheet.write_datetime(line, at, value, as_date)
                elif isinstance(value, int | float):
                    sheet.write_number(line, at, value)
                elif value:
                    _write_text(sheet, line, at, value[language] if isinstance(value, Text) else str(value))


def _write_text(sheet: Any, line: int, at: int, text: str) -> None:
    # XlsxWriter takes a string within these tags for ready-made markup. The reader strips the space.
    sheet.write_string(line, at, f" {text}" if text.startswith("<r>") else text)
