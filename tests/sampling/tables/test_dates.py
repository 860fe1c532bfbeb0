from datetime import date, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sampling.tables import BadInput, Column, Kind, Layout, ReadOptions, read_table
from sampling.tables.dates import parse_date, parse_month

LAYOUT = Layout((Column("date", Kind.DATE, ("data",)), Column("left", Kind.DATE, required=False)))
JUNE_3, JULY_18 = date(2025, 6, 3), date(2025, 7, 18)


@pytest.fixture
def dates(write):
    def dates(*cells, header="date", **options):
        return list(read_table(write("\n".join((header, *cells))), LAYOUT, ReadOptions(**options)).frame["date"])

    return dates


@pytest.mark.parametrize(
    "text",
    [
        *("03/06/2025", "3/6/25", "03-06-2025", "03.06.2025", "2025-06-03", "2025/6/3", "20250603", "45811", "45811,5"),
        *("03/06/2025 08:30", "2025-06-03T21:30:00.000-03:00", "03-jun-25", "3 de junho de 2025", "June 3, 2025"),
        "terça-feira, 3 de junho de 2025",
    ],
)
def test_spellings_of_one_day(text):
    assert parse_date(text, "day-first") == JUNE_3


@pytest.mark.parametrize("text", ["31/02/2025", "3/6", "2025", "junho", "3/6/202", "o3/06/2025", "12", "6/2025"])
def test_what_is_no_date(text):
    assert parse_date(text, "day-first") is None


@given(st.dates(date(1950, 1, 1), date(2049, 12, 31)), st.sampled_from(["%d/%m/%y", "%d/%m/%Y", "%Y%m%d", "%d %b %Y"]))
def test_any_day_reads_back(day, spelling):
    assert parse_date(day.strftime(spelling), "day-first") == day


@given(st.text("0123456789/-. :Tjunde,"))
def test_any_text_gives_a_date_or_none(text):
    assert isinstance(parse_date(text, "day-first"), date | None)
    assert parse_month(text, "day-first") is None or 1 <= parse_month(text, "day-first")[1] <= 12


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *((text, (None, 7)) for text in ("7", "07", "7.0", "Julho", "07. Julho", "JUL")),
        *((text, (2025, 7)) for text in ("07/2025", "2025-07", "jul/25", "julho de 2025", "01/07/2025")),
        *((text, None) for text in ("13", "0", "08. Julho", "2025")),
    ],
)
def test_months(text, expected):
    assert parse_month(text, "day-first") == expected


def test_one_cell_settles_the_order_of_the_whole_column(dates):
    assert dates("03/06/2025", "18/07/2025") == [JUNE_3, JULY_18]
    assert dates("06/03/2025", "07/18/2025", "07/18/2025") == [JUNE_3, JULY_18, JULY_18]


def test_without_proof_a_brazilian_file_is_day_first_and_another_is_asked_about(dates):
    assert dates("03/06/2025", header="data") == [JUNE_3]
    assert dates("06/03/2025,05/28/2025", "06/03/2025,05/30/2025", header="date,left") == [JUNE_3] * 2
    with pytest.raises(BadInput, match=r"line 2.*03/06/2025.*--dates day-first"):
        dates("03/06/2025")
    assert dates("06/03/2025", dates="month-first") == [JUNE_3]


@pytest.mark.parametrize(
    "cells",
    [["03/06/2025"] * 9 + ["03/16/2025"], ["25-06-03", "25-07-18"], ["25-06-03", "25-07-03"], ["20-04-13", "21-04-13"]],
)
def test_a_slip_or_a_leading_year_never_turns_the_column_round(dates, cells):
    with pytest.raises(BadInput, match="--dates"):
        dates(*cells, header="data")


def test_a_cell_in_the_other_order_is_named(dates):
    with pytest.raises(BadInput, match=r"line 4.*07/18/2025.*not in the same order"):
        dates("18/07/2025", "19/07/2025", "07/18/2025")


def test_dates_that_a_spreadsheet_half_converted_are_asked_about(workbook):
    sound = workbook({"A": [["data"], [datetime(2025, 6, 3, 8)], [JULY_18], [45811]]})  # noqa: DTZ001
    assert list(read_table(sound, LAYOUT).frame["date"]) == [JUNE_3, JULY_18, JUNE_3]
    with pytest.raises(BadInput, match="may have swapped"):
        read_table(workbook({"A": [["data"], [date(2025, 3, 6)], ["18/07/2025"]]}), LAYOUT)
