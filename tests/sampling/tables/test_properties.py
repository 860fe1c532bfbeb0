"""A known table, written here with nothing of the product's, reads back equal or is refused. It is never different.

For a thorough run: MANZUA_TEST_DEPTH=10 pytest tests/sampling/tables/test_properties.py
"""

import csv
import io
import os
import zipfile
from contextlib import suppress
from datetime import date
from decimal import Decimal

import openpyxl
import pandas as pd
import pytest
from babel.dates import format_date
from hypothesis import Phase, given, note, settings
from hypothesis import strategies as st

from sampling.tables import BadInput, Column, Kind, Layout, ReadOptions, read_table
from sampling.tables.dates import ORDERS, parse_date, parse_month
from sampling.tables.numbers import is_ambiguous, parse_number, parse_with_either_mark

deeply = settings(max_examples=100 * int(os.environ.get("MANZUA_TEST_DEPTH") or 1), phases=[Phase.generate])

LAYOUT = Layout(
    (
        Column("date", Kind.DATE, ("data",)),
        Column("vessel", Kind.TEXT, ("barco",)),
        Column("weight", Kind.NUMBER, ("peso",), blank=True),
    )
)
#: The thousands separator, then the decimal mark.
CONVENTIONS = (",.", ".,", "\u00a0,", "'.", " ,")
DATE_PATTERNS = {
    "day-first": ("dd/MM/yyyy", "d/M/yy", "dd.MM.yyyy", "dd-MM-yy", "d 'de' MMMM 'de' yyyy", "dd-MMM-yy", "full"),
    "month-first": ("MM/dd/yyyy", "M/d/yy", "MMMM d, yyyy"),
    "year-first": ("yyyy-MM-dd", "yyyy/M/d", "yyyyMMdd", "yy-MM-dd"),
}
ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp850", "mac_roman")
NAMES = ("Acaraú", "São João", "Conceição", "ÍRIS", "Fé, Luz; Mar", 'O "Grande"', "D'Água", "NA", "Três Irmãos", "Nº 7")

days = st.dates(date(1950, 1, 1), date(2049, 12, 31))
numbers = st.builds(
    lambda digits, places: Decimal(digits).scaleb(-places),
    st.integers(0, 9999) | st.integers(-(10**9), 10**9),
    st.integers(0, 4),
)
tables = st.lists(st.tuples(days, st.sampled_from(NAMES), st.none() | numbers), min_size=1, max_size=6)
date_styles = st.sampled_from([(order, pattern) for order in ORDERS for pattern in DATE_PATTERNS[order]])
number_patterns = st.sampled_from(["f", ",f", ",.4f"])


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("properties") / "table"

    def read(content, **options):
        path.write_bytes(content)
        frame = read_table(path, LAYOUT, ReadOptions(**options)).frame[["date", "vessel", "weight"]]
        return [tuple(None if pd.isna(cell) else cell for cell in row) for row in frame.itertuples(index=False)]

    return read


def written(number, pattern, marks):
    return format(number, pattern).translate(str.maketrans(",.", marks))


def as_floats(rows):
    return [(day, name, None if number is None else float(number)) for day, name, number in rows]


def as_workbook(rows):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in [("date", "vessel", "weight"), *rows]:
        book.active.append(row)
    book.save(file)
    return file.getvalue()


@st.composite
def files(draw):
    """The rows, the bytes, and the options that state the file's conventions."""
    rows, marks = draw(tables), draw(st.sampled_from(CONVENTIONS))
    (order, pattern), digits = draw(date_styles), draw(number_patterns)
    # As spreadsheets save: a comma or a semicolon only with the other decimal mark, and month first only in English.
    is_american = order == "month-first"
    marks = ",." if is_american else marks
    separator = draw(st.sampled_from(",\t|" if marks[1] == "." else ";\t|"))
    header = ("date", "vessel", "weight") if is_american or draw(st.booleans()) else ("Data", "Barco", "PESO")
    language = "en_US" if header[0] == "date" else "pt_BR"
    blank, columns = draw(st.sampled_from(["", "NA", "-"])), draw(st.permutations(range(3)))
    text = io.StringIO(newline="")
    writer = csv.writer(
        text,
        delimiter=separator,
        quoting=draw(st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])),
        lineterminator=draw(st.sampled_from(["\n", "\r\n", "\r"])),
    )
    writer.writerows(draw(st.sampled_from([[], [["Desembarques"], []]])))
    writer.writerow([header[at] for at in columns])
    for day, name, number in rows:
        weight = blank if number is None else written(number, digits, marks)
        writer.writerow([(format_date(day, pattern, language), name, weight)[at] for at in columns])
    content = text.getvalue().encode(draw(st.sampled_from(ENCODINGS)))
    return as_floats(rows), content, {"decimal": marks[1], "dates": order}


@deeply
@given(files())
def test_a_text_file_reads_back_equal_or_is_refused(read, file):
    rows, content, _conventions = file
    note(content)
    with suppress(BadInput):
        assert read(content) == rows


@deeply
@given(files())
def test_with_its_conventions_stated_it_is_not_refused(read, file):
    rows, content, conventions = file
    assert read(content, **conventions) == rows


@settings(max_examples=deeply.max_examples // 5)
@given(tables)
def test_a_workbook_reads_back_equal(read, rows):
    assert read(as_workbook(rows)) == as_floats(rows)


@deeply
@given(
    st.sampled_from([b"", b"PK\x03\x04", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", b"\xff\xfe", b"date,vessel,weight\n"]),
    st.binary(),
)
def test_arbitrary_bytes_give_only_bad_input(read, opening, rest):
    with suppress(BadInput):
        assert all(isinstance(day, date) for day, _name, _number in read(opening + rest))


WORKBOOK = as_workbook([(date(2024, 6, 20), "Acaraú", 48.5)])
damage = st.tuples(st.integers(0, 1000), st.binary(min_size=1, max_size=4) | st.sampled_from([b"9" * 12, b"-1", b"<"]))


def damaged(content, place, patch):
    at = len(content) * place // 1000
    return content[:at] + patch + content[at + len(patch) :]


@deeply
@given(damage)
def test_a_damaged_workbook_reads_back_equal_or_is_refused(read, harm):
    with suppress(BadInput):
        assert read(damaged(WORKBOOK, *harm)) == [(date(2024, 6, 20), "Acaraú", 48.5)]


@deeply
@given(st.sampled_from(["sheet1.xml", "workbook.xml", "workbook.xml.rels", "styles.xml"]), damage)
def test_a_workbook_that_was_written_wrong_gives_only_bad_input(read, part, harm):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(WORKBOOK)) as sound, zipfile.ZipFile(file, "w") as archive:
        for name in sound.namelist():
            archive.writestr(name, damaged(sound.read(name), *harm) if name.endswith(part) else sound.read(name))
    with suppress(BadInput):
        assert len(read(file.getvalue())) == 1


@deeply
@given(numbers, number_patterns, st.sampled_from(CONVENTIONS))
def test_a_number_as_a_locale_writes_it_is_itself_or_in_doubt(number, pattern, marks):
    text = written(number, pattern, marks)
    assert parse_number(text, marks[1]) == float(number)
    assert is_ambiguous(text) or parse_with_either_mark(text) == float(number)


@deeply
@given(days, date_styles, st.sampled_from(["pt_BR", "en_US"]))
def test_a_day_as_a_locale_writes_it_is_itself(day, style, locale):
    order, pattern = style
    text = format_date(day, pattern, locale)
    assert (parse_date(text, order), parse_month(text, order)) == (day, (day.year, day.month))


@deeply
@given(
    st.text() | st.text("0123456789²٣.,-+eE/ '") | st.builds("jun {}".format, st.integers()), st.sampled_from(ORDERS)
)
def test_no_text_crashes_a_parser(text, order):
    number = parse_with_either_mark(text)
    assert number is None or abs(number) < float("inf")
    assert isinstance(parse_date(text, order), date | None)
    assert 1 <= (parse_month(text, order) or (None, 1))[1] <= 12
