import json

import pytest

from sampling.models import Landing

pytestmark = pytest.mark.usefixtures("installed")


def test_a_file_is_explained_by_options_imported_exported_and_undone(manzua, write, tmp_path):
    path = write("date,Tam,Arte\n03/06/2024,8.5,gaiola\n")
    told = (
        "--column",
        "Tam=cephalothorax_mm",
        "--value",
        "gear:Gaiola=trap",
        "--set",
        "port=Icapuí",
        "--species",
        "SLC",
    )
    refused = manzua("import", "specimens", path, *told)
    assert (refused.status, "--dates" in refused.err, "--unit cm" in refused.err) == (2, True, True)
    answer = json.loads(
        manzua("import", "specimens", path, *told, "--dates", "day-first", "--unit", "cm", "--json").out
    )
    assert (answer["totals"]["mean_cephalothorax_mm"], answer["totals"]["first_date"]) == (85, "2024-06-03")

    assert manzua("export", "specimens", tmp_path / "out.xlsx").out == "Rows written: 1.\n"
    assert "exists already" in manzua("export", "specimens", tmp_path / "out.xlsx").err
    assert "Unchanged: 1." in manzua("import", "specimens", tmp_path / "out.xlsx").out

    assert "table.csv" in manzua("undo").out
    assert [manzua("undo", answer["batch"]).status for _ in range(2)] == [0, 2]
    assert Landing.objects.get().status == "voided"


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (("--sum-areas",), "do not apply to tags: --sum-areas"),
        (("--column", "Tam"), "write it as HEADER=NAME"),
        (("--column", "Tam=size"), "there is no column size"),
        (("--value", "port:Redonda=lisbon"), "has no lisbon"),
    ],
)
def test_an_option_that_cannot_apply_is_refused(manzua, write, options, cause):
    done = manzua("import", "tags", write("a\n1\n"), *options)
    assert (done.status, cause in done.err) == (2, True)


def test_the_simulator_marks_every_row_and_overwrites_nothing(manzua, tmp_path):
    small = ("simulate", tmp_path / "out", "--boats", 20, "--ports", 1, "--survey-years", 1)
    assert manzua(*small).out.count("manzua import") == 11
    for path in (tmp_path / "out").iterdir():
        header, *rows = path.read_text(encoding="utf-8-sig").splitlines()
        assert header.endswith(",simulated")
        assert {row.rpartition(",")[2] for row in rows} == {"yes"}
    assert "not empty" in manzua(*small).err
    assert "from 1 to 8" in manzua("simulate", tmp_path / "other", "--ports", 9).err
