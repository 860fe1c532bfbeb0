import contextlib

import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from sampling.tables import BadInput, Layout, ReadOptions, read_table
from sampling.tables.columns import CATCH, INDEX_SE, SERIES, YEAR

LAYOUT = Layout((YEAR, CATCH, SERIES, INDEX_SE), key=("year",))
BRAZILIAN = "Ano;Produção (t);Série\r\n2001;1.234,5;Acaraú\r\n2002;80;Acaraú\r\n"


def catches(path, **options):
    return list(read_table(path, LAYOUT, ReadOptions(**options)).frame["catch"])


def refusal(path):
    with pytest.raises(BadInput) as caught:
        read_table(path, LAYOUT)
    return str(caught.value)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252", "cp850", "mac_roman"])
def test_every_usual_encoding(write, encoding):
    frame = read_table(write(BRAZILIAN.encode(encoding)), LAYOUT).frame
    assert frame.to_dict("list") == {"year": [2001, 2002], "catch": [1234.5, 80], "series": ["Acaraú"] * 2}


@pytest.mark.parametrize(
    "text",
    [
        "year,catch\n2001,1234.5\n2002,80",
        "year\tcatch\r2001\t1234,5\r2002\t80\r",
        "sep=|\nYEAR | Catch_t\n2001 | 1234.5\n2002 | 80\n",
        "Capturas, por ano;;\n;;\n;ano;captura em kg\n;2001;1 234,50\n\n;2.002;80,00\n;;\n",
        'year,catch\n2001.0,"1,234.5"\n="2002",80\n',
        "year,catch\n2001,1234.5\nyear,catch\n2002,80\nTotal,1314.5\nFonte: IBAMA\n",
    ],
)
def test_a_file_as_people_save_it_reads_like_a_clean_one(write, text):
    frame = read_table(write(text), LAYOUT).frame
    assert frame.to_dict("list") == {"year": [2001, 2002], "catch": [1234.5, 80]}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("year,catch\n2001,280.241\n", [280.241]),
        ("year;catch\n2001;280,241\n", [280.241]),
        ("year;catch\n2001;1.234\n2002;5.5\n", [1.234, 5.5]),
        ("year;catch\n2001;1.234\n2002;5,5\n", [1234, 5.5]),
        ("year;catch\n2001;1.200\n2002;950\n", [1200, 950]),
        ("year;catch;se\n2001;1.234;0,2\n", [1234]),
    ],
)
def test_the_file_settles_a_doubtful_mark(write, text, expected):
    assert catches(write(text)) == expected


@pytest.mark.parametrize(
    "text",
    [
        "year;catch\n2001;6.192\n",
        "year\tcatch\n2001\t6,192\n",
        'year,catch\n2001,"6,192"\n',
        "year,catch\n2001,1.200\n2002,950\n",
        "year;catch\n2001;6.192\n2002;7.245\n2003;980.5\n",
        "year;catch\n2001;280.240\n2002;311\n",
    ],
)
def test_a_mark_that_stays_doubtful_is_refused_with_the_option_that_settles_it(write, text):
    assert "--decimal" in refusal(write(text))


def test_the_option_settles_the_mark(write):
    path = write("year;catch\n2001;6.192\n")
    assert (catches(path, decimal=","), catches(path, decimal=".")) == ([6192], [6.192])


def test_every_problem_comes_at_once_with_line_column_and_value(write):
    path = write('Title\nano;captura\n2001;8o,5\n\n02;1,5\n2003;-1,5\n2004;\n2005;2.5\n2006;1\n2006;2\n2007;1;"5"\n')
    assert refusal(path).replace(f"{path}, ", "").splitlines() == [
        "line 3, column “captura”, value “8o,5”: this is not a number",
        "line 5, column “ano”, value “02”: this is not a year; write it with four digits",
        "line 6, column “captura”, value “-1,5”: it cannot be less than 0",
        "line 7, column “captura”: a value is needed here",
        "line 8, column “captura”, value “2.5”: this column is read with “,” as its decimal mark, "
        "and this value differs",
        "line 10: 2006 is already on line 9",
        "line 11, value “5”: this value is under no header; if it is part of a number with a decimal comma, "
        "quote the number",
    ]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "the file is empty"),
        (b"year,catch\n", "no rows"),
        (b"year,effort\n2001,1\n", "no column “catch”"),
        (b"year,catch,captura\n2001,1,2\n", "means the same as"),
        (b"year,catch,cv (%)\n2001,1,1\n", "no unit"),
        (b'year,catch,series\n2001,1,"a\n2002,2,b\n', "quotation mark"),
        ("ano,captura,série\n2001,1,a\n".encode() + b"2002,1,\xe9", "line 3: the text is damaged"),
        (b"PK\x03\x04broken", "workbook cannot be opened"),
        (b"%PDF-1.7\n\x00\x01 and so on", "neither a text table nor a workbook"),
    ],
)
def test_a_file_that_is_no_such_table_says_why(write, content, cause):
    assert cause in refusal(write(content))


def test_a_missing_file_is_named(tmp_path):
    assert refusal(tmp_path / "lost.csv").endswith("lost.csv: there is no such file")


def test_blank_is_not_zero(write):
    se = read_table(write("year,catch,se\n2001,0,\n2002,1,NA\n2003,1,0\n"), LAYOUT).frame["se"]
    assert list(se.isna()) == [True, True, False]


def test_what_was_left_out_is_reported(write):
    table = read_table(write("year,catch,sd\n2001,1,2\nTotal,1,\n"), LAYOUT)
    assert [str(warning) for warning in table.warnings] == [
        "Line 3 is a total or a note, and was left out: “Total”.",
        "Columns not used: sd.",
    ]


def test_a_workbook_is_found_by_content_and_its_table_by_header(workbook):
    rows = [["Desembarques"], [], [None, "Ano", "Captura"], [None, 2001, 1.234], [None, "2002", "80,5"]]
    table = read_table(workbook({"Notas": [["leia-me"]], "Dados": rows}, "misnamed.csv"), LAYOUT)
    assert table.frame["catch"].to_dict() == {4: 1.234, 5: 80.5}


def test_two_fitting_sheets_need_a_choice(workbook):
    path = workbook({"Old": [["year", "catch"], [2001, 1]], "New": [["year", "catch"], [2001, 2]]})
    assert "--sheet" in refusal(path)
    assert catches(path, sheet="new") == [2]


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.text('0129,.;"\n\r\t -eN#é') | st.binary().map(lambda raw: raw.decode("latin-1")))
def test_any_body_gives_sound_rows_or_a_refusal(write, body):
    with contextlib.suppress(BadInput):
        frame = read_table(write(f"year;catch\n2001;1\n{body}"), LAYOUT).frame
        assert frame["year"].is_unique
        assert (frame["catch"] >= 0).all()


def test_lines_are_counted_from_the_top_of_a_sheet_that_begins_lower(workbook):
    table = read_table(workbook({"A": [[], [], [None, "year", "catch"], [None, 2001, 5]]}), LAYOUT)
    assert table.frame["catch"].to_dict() == {4: 5}


def test_a_fault_that_many_lines_share_is_told_once(write):
    rows = "".join(f"{year},x\n" for year in range(1951, 1981))
    (problem,) = refusal(write(f"year,catch\n{rows}")).splitlines()
    assert "line 2, column “catch”, value “x”: this is not a number; also on lines 3, 4," in problem
    assert problem.endswith("22 and 9 more")


def test_a_newer_kind_of_error_cell_matters_only_in_a_column_that_is_read(workbook):
    def book(column):
        path = workbook({"A": [["year", "catch", "remark"], [2001, 5, "fine"], [2002, 7, "fine"]]})
        opened = openpyxl.load_workbook(path)
        opened["A"].cell(3, column, "#SPILL!").data_type = "e"
        opened.save(path)
        return path

    assert catches(book(3)) == [5, 7]
    assert "line 3, column “catch”, value “#SPILL!”" in refusal(book(2))
