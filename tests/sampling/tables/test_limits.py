from zipfile import ZIP_DEFLATED, ZipFile

import openpyxl
import pytest

from sampling.tables import BadInput, Layout, limits, read_table
from sampling.tables.columns import CATCH, YEAR

LAYOUT = Layout((YEAR, CATCH))
_ODS = """<?xml version="1.0"?><office:document-content xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0">
<office:body><office:spreadsheet><table:table table:name="A"><table:table-row>
<table:table-cell office:value-type="string"><text:p>ano</text:p></table:table-cell><table:table-cell
office:value-type="string"><text:p>captura</text:p></table:table-cell></table:table-row><table:table-row>
<table:table-cell office:value-type="float" office:value="2001"/><table:table-cell office:value-type="float"
office:value="1.5"/></table:table-row><table:table-row table:number-rows-repeated="1000000"><table:table-cell
table:number-columns-repeated="1024" {}/></table:table-row></table:table></office:spreadsheet></office:body>
</office:document-content>"""


@pytest.fixture
def zipped(tmp_path):
    def zipped(members):
        with ZipFile(tmp_path / "a.zip", "w", ZIP_DEFLATED) as archive:
            for name, text in members.items():
                archive.writestr(name, text)
        return tmp_path / "a.zip"

    return zipped


def ods(filler=""):
    members = {"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "META-INF/manifest.xml": "<manifest/>"}
    return members | {"content.xml": _ODS.replace(">\n", ">").format(filler)}


@pytest.mark.parametrize(
    ("limit", "cause"),
    [("MOST_BYTES", "larger than"), ("MOST_ROWS", "more than 20 rows"), ("LONGEST_LINE", "too long")],
)
def test_a_file_past_a_limit_is_refused(write, monkeypatch, limit, cause):
    path = write("year,catch,a note that runs on\n" + "".join(f"{year},1\n" for year in range(1950, 2000)))
    monkeypatch.setattr(limits, limit, 20)
    with pytest.raises(BadInput, match=cause):
        read_table(path, LAYOUT)


def test_a_zipped_table_is_read_unless_it_unpacks_too_large(zipped, monkeypatch):
    path = zipped({"folder/catch.csv": "ano;captura\n2001;1,5\n" + "\n" * 5000, "leia-me.pdf": "x"})
    assert list(read_table(path, LAYOUT).frame["catch"]) == [1.5]
    monkeypatch.setattr(limits, "MOST_UNPACKED_BYTES", 4000)
    with pytest.raises(BadInput, match="unpacks to more than"):
        read_table(path, LAYOUT)


def test_a_stray_cell_in_the_far_corner_is_refused_but_formatting_there_is_not(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "a.xlsx"
    book.active.append(["year", "catch"])
    book.active.append([2001, 1])
    book.active["XFD1000000"].number_format = "0.00"
    book.save(path)
    assert len(read_table(path, LAYOUT).frame) == 1
    book.active["XFD1000000"] = 1
    book.save(path)
    with pytest.raises(BadInput, match="stray cells"):
        read_table(path, LAYOUT)


def test_an_open_document_may_repeat_empty_cells_without_end_but_not_full_ones(zipped):
    assert list(read_table(zipped(ods()), LAYOUT).frame["catch"]) == [1.5]
    with pytest.raises(BadInput, match="stray cells"):
        read_table(zipped(ods('office:value-type="float" office:value="1"')), LAYOUT)
