import json
from functools import partial

import pytest

from assessment.inputs.recipes import RECIPES
from assessment.models import Analysis, Run, Stock
from assessment.simulator import Scenario
from assessment.simulator.biology import MATURITY_L50
from assessment.simulator.fishery import MSY_T
from monitoring.demo import red_lobster
from monitoring.models import User
from reports.models import Report
from sampling import services
from sampling.models import AnnualCatch, CatchSeries, Species
from sampling.models.series import this_year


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


def test_the_demo_computes_and_publishes_its_advice_once(manzua, db, monkeypatch):
    monkeypatch.setattr(red_lobster, "Scenario", partial(Scenario, ports=2, survey_years=4, lobsters=10))
    assert json.loads(manzua("status", "--json").out) == {"stocks": []}
    manzua("demo", "--no-serve")
    done = manzua("demo", "--no-serve")
    simulated, status = sorted(json.loads(manzua("status", "--json").out)["stocks"], key=lambda stock: stock["slug"])
    assert (simulated["simulated"], simulated["last_data_year"]) == (True, this_year() - 1)
    assert simulated["b_bmsy"] < 0.6 < 1.3 < simulated["f_fmsy"]
    run = Report.objects.get(simulated=True).parts.get().run
    assert run.result.estimates["msy"].lower < MSY_T < run.result.estimates["msy"].upper
    assert {"Port survey", "CPUE, trap"} < {str(source.name) for source in run.snapshot.inputs.sources}
    assert (status["slug"], status["weight_basis"], status["simulated"]) == ("laevicauda-1965-1979", "tail", False)
    assert (status["last_data_year"], status["b_bmsy"]) == (1979, pytest.approx(0.75, abs=0.03))
    assert status["catch_limit_t"] == pytest.approx(345, rel=0.04)
    assert "no scientist has reviewed it" in Report.objects.get(simulated=False).document.model_dump_json()
    biology = [each.runs.first() for each in Analysis.objects.all() if each.method.topic]
    assert {run.analysis.method_name for run in biology if run.has_estimates} >= set(RECIPES) - {"removal"}
    l50 = next(run for run in biology if run.analysis.method_name == "maturity").result.estimates["l50"]
    assert l50.value == pytest.approx(MATURITY_L50, rel=0.04)
    printed = dict(line.split() for line in done.out.splitlines() if len(line.split()) == 2)
    assert all(
        User.objects.get(username=name).check_password(printed[name]) for name in ("sampler", "scientist", "regulator")
    )


def test_the_demo_refuses_a_database_with_other_data(manzua, scientist):
    done = manzua("demo", "--no-serve")
    assert (done.status, Stock.objects.count()) == (2, 0)
    assert User.objects.get().password == scientist.password
