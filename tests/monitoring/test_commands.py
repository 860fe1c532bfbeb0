import json

import pytest

from assessment.models import Run
from monitoring.models import User
from sampling import services
from sampling.models import AnnualCatch, CatchSeries, Species


@pytest.fixture
def inputs(green_tables, write):
    files = {name: write(table.to_csv(index=False), f"{name}.csv") for name, table in green_tables.items()}
    return [word for name, path in files.items() for word in ("--input", f"{name}={path}")]


class TestFit:
    """None of these tests may touch the database."""

    def test_answers_with_one_json_document_and_writes_tables_and_figures(
        self, manzua, inputs, write, tmp_path, green_settings
    ):
        settings = write(json.dumps(green_settings), "settings.json")
        done = manzua("fit", "production", *inputs, "--settings", settings, "--json", "--out", tmp_path / "out")
        answer = json.loads(done.out)
        assert (done.status, answer["status"], answer["reason"]) == (0, "warning", None)
        assert answer["estimates"]["catch_limit"]["value"] == pytest.approx(345, rel=0.04)
        assert answer["checks"][0]["message"].startswith("R-hat")
        assert "Sampling" in done.err
        assert {"by_year.csv", "kobe.svg", "result.json", "posterior.nc"} <= {
            path.name for path in (tmp_path / "out").iterdir()
        }

    def test_reads_well_in_a_terminal(self, manzua, inputs, quick_fits):
        assert "Annual catch limit (LCA)" in manzua("fit", "production", *inputs).out

    def test_bad_input_is_status_2_with_the_file(self, manzua, inputs, write):
        path = write("year,catch\n1965,1\n1979,1\n", "catch.csv")
        done = manzua("fit", "production", *inputs, "--json")
        assert (done.status, done.out) == (2, "")
        assert f"{path}: there is no catch for 1966–1978" in done.err

    def test_not_estimable_is_status_3_with_the_reason(self, manzua, inputs, write):
        write("year,value\n1965,1\n1979,2\n", "index.csv")
        done = manzua("fit", "production", *inputs, "--json")
        assert (done.status, json.loads(done.out)["status"]) == (3, "not_estimable")

    def test_a_result_that_cannot_be_written_is_status_2(self, manzua, inputs, quick_fits, tmp_path):
        (tmp_path / "result.json").mkdir()
        done = manzua("fit", "production", *inputs, "--out", tmp_path)
        assert (done.status, "cannot be written" in done.err) == (2, True)

    def test_a_missing_input_is_named(self, manzua, inputs):
        done = manzua("fit", "production", *inputs[:2])
        assert done.status == 2
        assert "--input index=FILE" in done.err


class TestImportForAStock:
    def test_updates_the_stocks_own_series(self, manzua, stock, write):
        done = manzua("import", "catch", write("ano;captura (kg)\n1980;800000\n"), "--stock", stock.slug, "--json")
        assert json.loads(done.out)["totals"] == {"tonnes": {"NUL": 800}}
        assert CatchSeries.objects.get().values.count() == 16

    def test_refuses_another_weight_basis(self, manzua, stock, write):
        done = manzua("import", "catch", write("year,live weight (t)\n1980,2400\n"), "--stock", stock.slug)
        assert (done.status, AnnualCatch.objects.count()) == (2, 15)

    def test_never_overwrites_another_stocks_series_by_sharing_its_name(self, manzua, stock, write):
        manzua("addstock", "today", "--species", "NUL", "--weight-basis", "whole")
        done = manzua("import", "index", write("year,series,value\n1979,CPUE,5\n"), "--stock", "today")
        assert done.status == 2
        assert "another stock uses" in done.err
        assert stock.index_links.get().series.values.get(year=1979).value < 1

    def test_a_dry_run_links_nothing(self, manzua, stock, write):
        done = manzua("import", "index", write("year,series,value\n1979,new,5\n"), "--stock", stock.slug, "--dry-run")
        assert "Created: 1" in done.out
        assert stock.index_links.count() == 1

    def test_an_unknown_stock_lists_the_known(self, manzua, stock, write):
        assert stock.slug in manzua("import", "catch", write(""), "--stock", "typo").err


def test_assess_runs_only_what_has_changed(manzua, stock, quick_fits):
    assert "Proposed catch limit" in manzua("assess").out
    assert "Nothing has changed" in manzua("assess", stock.slug).out
    assert Run.objects.count() == 1


def test_assess_tells_a_stock_without_data_what_it_needs(manzua, installed):
    manzua("addstock", "new", "--species", "argus", "--weight-basis", "whole")
    done = manzua("assess")
    assert done.status == 3
    assert "has no catch" in done.out


def test_adduser_prints_a_password_that_works_and_refuses_a_taken_name(manzua, installed):
    password = manzua("adduser", "chief", "--role", "regulator").out.split()[-1]
    assert manzua("adduser", "chief", "--role", "administrator").status == 2
    assert User.objects.get().check_password(password)


def test_init_keeps_what_was_edited_or_deleted(manzua, installed):
    species = Species.objects.get(code="SLC")
    species.name_en = "Caribbean spiny lobster"
    services.save(species)
    services.delete(Species.objects.get(code="NUE"))
    assert manzua("init").status == 0
    assert Species.objects.count() == 3
    assert Species.objects.get(code="SLC").name_en == "Caribbean spiny lobster"
