import json
from dataclasses import replace
from functools import partial

import pytest

from assessment.inputs.recipes import RECIPES
from assessment.methods import METHODS
from assessment.models import Analysis, Stock
from assessment.simulator import Scenario
from assessment.simulator.biology import MATURITY_L50
from assessment.simulator.fishery import MSY_T
from monitoring import demo, supervisor
from monitoring.demo import background, red_lobster
from monitoring.models import User
from reports.models import AdoptedLimit, Report
from sampling import services
from sampling.jobs import doorbell, signs
from sampling.models import Landing
from sampling.models.series import this_year
from tests import sampled_stock
from tests.reports import tiny_model


@pytest.fixture(autouse=True)
def small_fishery(monkeypatch):
    monkeypatch.setattr(red_lobster, "Scenario", partial(Scenario, ports=2, survey_years=4, lobsters=10))


@pytest.fixture
def rung(monkeypatch, installed):
    """The tasks that the workers were told of."""
    tasks = []
    monkeypatch.setattr(doorbell, "ring", lambda task, *arguments: tasks.append(task))
    yield tasks
    signs.withdraw("demo")


def test_the_site_is_served_with_the_real_stock_and_says_what_is_to_come(
    manzua, monkeypatch, rung, client_of, quick_fits, plain_figures
):
    pages = []
    monkeypatch.setattr(supervisor, "supervise", lambda *arguments: pages.append(client_of(None).get("/").text))
    assert manzua("demo", "--port", 0).status == 0
    assert "Green lobster" in pages[0]
    assert "red lobster fishery is being prepared" in pages[0]
    assert "data-busy" in pages[0]
    assert rung.count("monitoring.tasks.finish_demo") == 1
    assert Stock.objects.count() == 1


def test_a_failure_is_shown_and_not_repeated(monkeypatch, rung, client_of):
    demo.load_green()
    monkeypatch.setattr(red_lobster, "simulate", lambda scenario: 1 / 0)
    background.finish()
    background._ask_unless_heard_of()
    page = client_of("scientist").get("/attention/").text
    assert "could not be prepared" in page
    assert "data-busy" not in page
    assert rung == []


def test_the_job_is_asked_for_again_when_its_worker_falls_silent(rung):
    demo.load_green()
    background._ask_unless_heard_of()
    background._ask_unless_heard_of()
    assert len(rung) == 1
    signs.withdraw("demo")
    background._ask_unless_heard_of()
    assert len(rung) == 2


@pytest.mark.slow
def test_a_worker_goes_on_from_where_another_was_cut_off(rung, client_of, plain_figures, monkeypatch):
    monkeypatch.delitem(METHODS, "size-structured")  # The next test waits for its long fit.

    def cut_off_at(wanted):
        def progress(step):
            if step.en.endswith(wanted):
                raise KeyboardInterrupt

        with pytest.raises(KeyboardInterrupt):
            demo.load_red(progress)

    demo.load_green()
    cut_off_at("Effort logs")
    landings = Landing.objects.count()
    cut_off_at("Fitting the model")
    demo.load_red(lambda step: None)
    background.finish()

    stock = Stock.objects.get(slug=red_lobster.SLUG)
    assert demo.is_finished()
    assert Landing.objects.count() == landings
    assert stock.catch_links.count() == 2
    assert stock.index_links.count() == 2
    assert stock.analyses.filter(method_name="growth-age").count() == 1
    assert stock.report_parts.get().b_bmsy < 0.6
    assert AdoptedLimit.objects.filter(simulated=True).count() == 2
    assert "prepared" not in client_of(None).get("/").text


@pytest.mark.slow
def test_the_demo_computes_and_publishes_its_advice_once(manzua, db, monkeypatch):
    def quickly(tables, settings, progress):
        return sized.fit(tables, settings.model_copy(update=sampled_stock.QUICK), progress)

    sized = METHODS["size-structured"]
    monkeypatch.setitem(METHODS, sized.name, replace(sized, fit=quickly))
    assert json.loads(manzua("status", "--json").out) == {"stocks": []}
    manzua("demo", "--no-serve")
    done = manzua("demo", "--no-serve")
    simulated, status = sorted(json.loads(manzua("status", "--json").out)["stocks"], key=lambda stock: stock["slug"])
    assert (simulated["simulated"], simulated["last_data_year"]) == (True, this_year() - 1)
    assert simulated["b_bmsy"] < 0.8 < 1.2 < simulated["f_fmsy"]
    assert (simulated["method"], status["method"]) == ("size-structured", "production")
    report = Report.objects.get(simulated=True)
    assert "Bayesian production model" in [each.en for each in report.document.sections[0].tables[0].headers]
    run = report.parts.get().run
    assert run.result.estimates["msy"].lower < MSY_T < run.result.estimates["msy"].upper
    assert set(run.snapshot.outline.sizes) == {"catch", "index", "lengths", "tags"}
    truth = {row["year"]: row for row in run.analysis.stock.truth.by_year}[this_year() - 1]
    assert 0.5 < run.advice.b_bmsy.value / truth["b_bmsy"] < 2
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


def test_a_fault_in_one_model_does_not_hand_the_limit_to_the_other(stock, quick_fits, monkeypatch):
    monkeypatch.setitem(METHODS, "tiny", replace(tiny_model.METHOD, fit=lambda *arguments: 1 / 0))
    services.save(Analysis(stock=stock, method_name="tiny"))
    background._assess_and_publish(stock, lambda step: None)
    assert stock.analyses.get(method_name="production").runs.get().has_estimates
    assert not Report.objects.exists()
