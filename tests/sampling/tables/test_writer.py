from datetime import date

import openpyxl
import pytest

from sampling.tables import Column, Kind, Layout, read_table
from sampling.tables.writer import write_csv, write_table


def test_text_never_becomes_a_formula_and_numbers_stay_numbers(tmp_path):
    write_csv(tmp_path / "out.csv", [{"series": "=1+1", "residual": -0.5}])
    assert (tmp_path / "out.csv").read_text("utf-8-sig").splitlines() == ["series,residual", "'=1+1,-0.5"]


TEXTS = ["=1+1", '="x"', "'=a", "-5", "@A1", "+55 85", "<r>x</r>", "a;b,c", 'say "hi"', "two\nlines", "_x0041_", "007"]
LAYOUT = Layout((Column("text", Kind.TEXT, verbatim=True), Column("number", Kind.NUMBER), Column("day", Kind.DATE)))


@pytest.mark.parametrize("language", ["pt", "en"])
@pytest.mark.parametrize("form", ["csv", "xlsx"])
def test_what_is_written_reads_back(tmp_path, form, language):
    rows = [[text, 1.234, date(2025, 6, 3)] for text in TEXTS]
    with (tmp_path / "out").open("wb") as file:
        write_table(file, form, ["text", "number", "day"], rows, language)
    assert read_table(tmp_path / "out", LAYOUT).frame.to_numpy().tolist() == rows


def test_a_workbook_holds_no_formula(tmp_path):
    with (tmp_path / "out.xlsx").open("wb") as file:
        write_table(file, "xlsx", ["=header"], [[text] for text in TEXTS])
    assert {cell.data_type for cell in openpyxl.load_workbook(tmp_path / "out.xlsx").active["A"]} == {"s"}
