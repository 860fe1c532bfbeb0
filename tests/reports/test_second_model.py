"""Any model can give advice: one that is defined in a test is rerun, approved and published."""

import io
import json
from dataclasses import replace
from zipfile import ZipFile

import pytest
from django.core.exceptions import ValidationError
from pypdf import PdfReader

from assessment.inputs import queries, recipes, usual
from assessment.methods import METHODS, production
from assessment.methods.advice import Contents
from assessment.methods.lengths import frequency
from assessment.models import Analysis
from assessment.models.inputs import Source
from assessment.services import derivation, execution, reruns, series
from assessment.services.stocks import link_series
from reports.bundle import Bundle
from reports.reproduction import limit_of, reproduce
from sampling import services
from sampling.language import Text
from sampling.models import IndexSeries
from tests.reports import tiny_model
from tests.reports.reading import document_of, pdf_pages, published

WITH_LENGTHS = {"inputs": tiny_model.METHOD.inputs | frequency.INPUTS, "reads": ("catch", "index", "lengths")}


@pytest.fixture
def add_model(stock, monkeypatch):
    def add_model(**changes):
        monkeypatch.setitem(METHODS, "tiny", replace(tiny_model.METHOD, **changes))
        services.save(analysis := Analysis(stock=stock, method_name="tiny"))
        return analysis

    return add_model


@pytest.fixture
def measure(stock, load):
    def measure(boats):
        rows = "".join(
            f"{year}-06-20,Natal,Boat {boat},NUL,F,{55 + at}\n"
            for year, own in boats.items()
            for boat in own
            for at in range(20)
        )
        load("specimens", f"date,port,vessel,species,sex,CL\n{rows}")

    return measure


def files_in(report, name="bundle.zip"):
    return ZipFile(io.BytesIO(report.file(name))).namelist()


def test_it_is_rerun_approved_published_and_reproduced(add_model, analysis, edit_catch, approve, client_of, settings):
    settings.RERUN_QUIET_SECONDS = 0
    analysis.active = False
    services.save(analysis)
    tiny = add_model()
    (first,) = reruns.queue_due_reruns()
    execution.execute(first.pk)
    edit_catch(1979, tonnes=2000)
    (second,) = reruns.queue_due_reruns()
    execution.execute(second.pk)
    newer, older = tiny.runs.all()
    assert newer.advice.limit > older.advice.limit

    scientist = client_of("scientist")
    assert "Tiny model" in scientist.get("/attention/").text
    report = published(approve(newer))
    limit = newer.result.estimates["quota"].value
    assert (report.catch_limit_t, report.parts.get().last_data_year) == (limit, 1979)
    page = client_of(None).get(report.get_absolute_url()).text
    assert f"should have been no more than {limit:.0f} t of tails" in page
    assert "does not work out the risks" in page
    assert "References" not in page
    assert f"{limit:.0f} t of tails" in PdfReader(io.BytesIO(report.file("report.pdf", "en"))).pages[0].extract_text()
    assert [figure.title.en for figure in report.document.figures] == ["Catch", "Level"]
    assert list(json.loads(report.file("numbers.json"))["runs"][0]["tables"]) == ["levels"]

    bundle = Bundle.read(io.BytesIO(report.file("bundle.zip")))
    assert limit_of(bundle, reproduce(bundle, lambda step: None)).after == limit

    run = newer.get_absolute_url()
    stock = tiny.stock.get_absolute_url()
    for address in (run, f"{run}records/", f"{run}compare/?with={older.pk}", stock, f"{stock}models/", "/drafts/new/"):
        assert scientist.get(address).status_code == 200, address

    edit_catch(1979, tonnes=4000)
    execution.bring_up_to_date(tiny, lambda step: None)
    assert scientist.get("/attention/").context["overtaken"][0].change > 0


def test_it_shares_a_limit_with_the_production_model_in_another_weight(add_model, approved_run_of, other_run):
    tiny, red = approved_run_of(add_model()), other_run()
    report = published(tiny, red, weight_basis="whole")
    factor = report.parts.get(run=tiny).factor
    assert factor > 2
    assert report.catch_limit_t == pytest.approx(factor * tiny.advice.limit + red.advice.limit)


def test_it_is_heard_on_whether_fishing_is_too_heavy(add_model, approved_run_of, run, stock, client_of):
    approved_run_of(add_model())
    _, table = client_of("scientist").get(stock.get_absolute_url()).context["verdicts"]
    assert [(row[0].en, row[1].en) for row in table.rows] == [
        ("Bayesian production model", "Yes"),
        ("Tiny model", "Yes"),
    ]


@pytest.mark.usefixtures("plain_figures")
class TestChoosingTheModel:
    @pytest.fixture
    def tiny(self, add_model, approved_run_of):
        return approved_run_of(add_model())

    def test_the_chosen_one_gives_the_limit_and_the_other_stands_beside_it(self, run, tiny, manzua, client_of):
        report = published(run)
        assert report.catch_limit_t == run.advice.limit
        first_page, *later_pages = pdf_pages(report, "en")
        assert "The models disagree" in first_page
        assert f"the limit ({run.advice.limit:.0f} t of tails against {tiny.advice.limit:.0f} t of tails)" in first_page
        assert "The models side by side" in " ".join(later_pages)
        numbers = json.loads(report.file("numbers.json"))["runs"]
        assert [(each["method"], bool(each["tables"])) for each in numbers] == [("production", True), ("tiny", False)]
        assert json.loads(manzua("status", "--json").out)["stocks"][0]["method"] == "production"

        scientist = client_of("scientist")
        assert scientist.get(f"{report.get_absolute_url()}correct/").context["form"].initial["runs"] == [run.pk]
        report = published(tiny, correction_en="The other model.")
        assert "The model has changed, from “Bayesian production model” to “Tiny model”" in report.document.change.en
        assert json.loads(manzua("status", "--json").out)["stocks"][0]["method"] == "tiny"
        assert scientist.get("/api/v1/reports/").json()["results"][0]["stocks"][0]["method"] == "tiny"
        assert scientist.get(tiny.analysis.stock.get_absolute_url()).context["advice"][0]["run"] == tiny

        bundle = Bundle.read(io.BytesIO(report.file("bundle.zip")))
        reruns = reproduce(bundle, lambda step: None)
        assert [each.agrees for each in reruns] == [True, True]
        assert limit_of(bundle, reruns).after == tiny.advice.limit

    def test_models_that_agree_leave_the_first_page_alone(self, run, add_model, approved_run_of):
        approved_run_of(add_model(advice=lambda result: replace(run.advice, limit=1.1 * run.advice.limit)))
        document = document_of(run)
        assert "disagree" not in document.model_dump_json()
        assert "The two agree" in document.sections[0].paragraphs[1].en

    def test_in_a_joint_report_the_other_is_converted_like_its_stock(self, run, tiny, other_run):
        document = document_of(run, other_run(), weight_basis="whole")
        (notice,) = (each for each in document.notices if each.label.en == "The models disagree")
        assert notice.text.en.startswith("Green lobster")
        (table,) = (t for each in document.sections for t in each.tables if t.caption.en == "What each model finds")
        chosen, other = (float(cell.en.replace(",", "")) for cell in table.rows[0][1:])
        assert chosen > 2 * run.advice.limit
        assert other / chosen == pytest.approx(tiny.advice.limit / run.advice.limit, rel=0.01)

    def test_both_cannot_carry_it(self, run, tiny):
        with pytest.raises(ValidationError, match="Tick only the one that is to carry it"):
            document_of(run, tiny)

    def test_a_run_that_is_not_approved_or_ends_in_another_year_is_not_shown(self, run, add_model, edit_catch, approve):
        tiny = add_model()
        execution.bring_up_to_date(tiny, lambda step: None)
        edit_catch(1979, complete=False)
        approve(execution.bring_up_to_date(tiny, lambda step: None))
        assert "Tiny model" not in document_of(run).model_dump_json()

    def test_the_input_of_the_other_is_public_only_if_its_catch_is_the_same(
        self, run, add_model, edit_catch, approved_run_of
    ):
        edit_catch(1979, tonnes=2000)
        tiny = approved_run_of(add_model())
        report = published(run)
        assert f"runs/{tiny.pk}/snapshot.json" not in files_in(report)
        assert f"runs/{tiny.pk}/snapshot.json" in files_in(report, "full-bundle.zip")

    def test_one_from_too_few_vessels_is_left_out_and_stops_nothing(self, run, add_model, measure, approved_run_of):
        measure({1979: "AB"})
        derivation.derive(run.analysis.stock)
        approved_run_of(add_model(**WITH_LENGTHS))
        report = published(run)
        assert [each.run for each in report.bases.all()] == [run]
        (paragraph,) = report.document.sections[0].paragraphs[1:]
        assert "Another approved model is not shown" in paragraph.en
        assert report.document.sections[0].tables == []


def test_the_flag_of_the_first_release_still_makes_a_model_give_advice(green_result):
    assert replace(production.METHOD, advice=None).advice(green_result).limit == pytest.approx(345, rel=0.04)


def test_a_table_that_no_query_makes_is_named(add_model):
    analysis = add_model(inputs=tiny_model.METHOD.inputs | {"prices": frequency.INPUTS["lengths"]})
    assert "these tables from a stock: prices" in queries.inputs_of(analysis).problems[0].en


def test_it_gets_the_life_history_that_it_has_settings_for(add_model):
    class WithGrowth(tiny_model.TinySettings):
        k: float

    analysis = add_model(settings=WithGrowth, reads=("catch", "index", "life-history"))
    assert list(queries.inputs_of(analysis).settings) == ["k"]


def test_a_model_that_reads_lengths_waits_for_them(add_model, measure, analysis, stock):
    tiny = add_model(**WITH_LENGTHS)
    execution.analyses_in_order(stock, lambda step: None)
    measure({1979: "ABC"})
    assert reruns.awaits_derived_data(tiny)
    assert not reruns.awaits_derived_data(analysis)


@pytest.mark.usefixtures("plain_figures")
class TestConfidentiality:
    def test_lengths_stay_out_of_the_public_bundle(self, add_model, measure, stock, approved_run_of):
        measure({1978: "ABC", 1979: "ABC"})
        derivation.derive(stock)
        run = approved_run_of(add_model(**WITH_LENGTHS))
        assert run.snapshot.outline.sizes["lengths"]
        report = published(run)
        assert files_in(report) == ["README.txt", "manifest.json"]
        assert f"runs/{run.pk}/snapshot.json" in files_in(report, "full-bundle.zip")

    def test_a_year_of_lengths_from_two_vessels_stops_the_report(self, add_model, measure, stock, approved_run_of):
        measure({1978: "ABC", 1979: "AB"})
        derivation.derive(stock)
        with pytest.raises(ValidationError, match="the lobsters of 1979 come from fewer than 3"):
            published(approved_run_of(add_model(**WITH_LENGTHS)))

    @pytest.fixture
    def with_extra(self, add_model, approved_run_of, monkeypatch):
        """A run whose own query adds a table that the method does not declare."""

        def with_extra(kind):
            def build(analysis):
                inputs = usual.build(analysis)
                inputs.tables["extra"] = [{"vessel": 1}]
                inputs.sources.append(Source(kind=kind, role=Text.of("Extra"), name="", credit=""))
                return inputs

            monkeypatch.setitem(queries.QUERIES, "tiny", queries.Query(build, recipes.subjects))
            return approved_run_of(add_model())

        return with_extra

    def test_an_undeclared_table_keeps_the_input_private(self, with_extra):
        assert files_in(published(with_extra("supplied-table"))) == ["README.txt", "manifest.json"]

    def test_a_table_that_no_source_accounts_for_stops_the_report(self, with_extra):
        with pytest.raises(ValidationError, match="cannot be checked for: Input table “extra”"):
            published(with_extra(""))

    @pytest.mark.parametrize("kind", ["tags", "trips", "catch-at-age"])
    def test_data_that_has_no_guard_stops_the_report(self, with_extra, kind):
        run = with_extra(kind)
        assert document_of(run)
        with pytest.raises(ValidationError, match="cannot be checked for: Extra"):
            published(run)

    @pytest.fixture
    def thin_index(self, stock, load):
        rows = "".join(
            f"Natal,{year}-06-{day},Boat {boat},trap,100,2,NUL,tail,{day + ord(boat) % 7 + year % 5}\n"
            for year, boats in {1977: "ABC", 1978: "AB", 1979: "ABC"}.items()
            for boat in boats
            for day in range(13, 23)
        )
        load("landings", f"port,landed_on,vessel,gear,traps,fishing_days,species,form,weight_kg\n{rows}")
        derivation.derive(stock)
        cpue = execution.bring_up_to_date(stock.analyses.get(method_name="cpue"), lambda step: None)
        link_series(stock, IndexSeries.objects.get(derivation=series.index_key(cpue.analysis)))

    def test_a_thin_year_of_an_index_leaves_every_table(self, thin_index, add_model, approved_run_of):
        def advice(result):
            contents = Contents(open_data=("private",), can_withhold_index=True)
            return replace(tiny_model.METHOD.advice(result), contents=contents)

        report = published(approved_run_of(add_model(advice=advice)))
        rows = json.loads(report.file("numbers.json"))["runs"][0]["tables"]["private"]
        assert [row["year"] for row in rows if row["series"] != "CPUE"] == [1977, 1979]

    def test_it_stops_a_model_that_cannot_withhold_it(self, thin_index, add_model, approved_run_of):
        with pytest.raises(ValidationError, match="of 1978 comes from fewer than 3 vessels, and this method cannot"):
            published(approved_run_of(add_model()))
