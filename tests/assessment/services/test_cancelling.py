import threading
from datetime import timedelta

import pytest
from django.urls import reverse

from assessment.models import Run
from assessment.services import derivation, dispatch, reruns
from assessment.services.execution import bring_up_to_date, execute
from assessment.services.stocks import link_series
from sampling.language import say
from sampling.models import IndexSeries


@pytest.fixture
def run(analysis):
    return reruns.refresh(analysis, ring=False)


def test_a_cancelled_run_says_by_whom_and_waits_for_a_change(run, analysis, client_of, scientist, edit_catch):
    client = client_of("scientist")
    assert "Cancel the run" in client.get(run.get_absolute_url()).text
    page = client.post(reverse("assessment:cancel", args=[run.pk]), follow=True).text
    assert ("Cancelled by scientist" in page, "data-busy" in page) == (True, False)
    assert (execute(run.pk), reruns.refresh(analysis), Run.objects.get().cancelled_by) == (False, None, scientist)
    edit_catch(1979, tonnes=900.0)
    assert reruns.refresh(analysis, ring=False).state == "queued"


def test_a_run_that_has_ended_stays_as_it_is(assess, client_of):
    page = client_of("scientist").post(reverse("assessment:cancel", args=[assess().pk]), follow=True)
    assert ("had already ended" in page.text, Run.objects.get().state) == (True, "finished")


@pytest.mark.parametrize("has_another_step", [True, False])
def test_a_fit_stops_at_its_next_step_and_stores_nothing(run, fit_with, green_result, scientist, has_another_step):
    reached = []

    def fit(tables, settings, progress):
        dispatch.cancel(run, scientist)
        if has_another_step:
            progress(say("Sampling the posterior"))
        reached.append(True)
        return green_result

    fit_with(fit)
    execute(run.pk)
    run = Run.objects.get()
    assert (run.state, run.result, run.files.count(), bool(reached)) == ("cancelled", None, 0, not has_another_step)


@pytest.mark.django_db(transaction=True)
def test_a_fit_with_no_next_step_is_abandoned(run, fit_with, green_result, scientist, monkeypatch):
    monkeypatch.setattr(dispatch, "HEARTBEAT", timedelta(milliseconds=100))
    abandoned = threading.Event()

    def fit(*arguments):
        dispatch.cancel(run, scientist)
        abandoned.wait(20)
        return green_result

    fit_with(fit)
    execute(run.pk, abandon=abandoned.set)
    assert abandoned.is_set()


def test_assessing_reports_a_cancelled_run_and_tries_again(analysis, manzua, fit_with, green_result, scientist):
    fit_with(lambda *arguments: dispatch.cancel(Run.objects.first(), scientist) and green_result)
    done = manzua("assess")
    assert (done.status > 0, "Cancelled by scientist" in done.out) == (True, True)
    fit_with(lambda *arguments: green_result)
    assert manzua("assess").status == 0


def test_advice_is_not_current_on_an_index_whose_update_was_cancelled(argus, surveyed, load, scientist, client_of):
    derivation.derive(argus)
    cpue, production = (argus.analyses.get(method_name=name) for name in ("cpue", "production"))
    first = bring_up_to_date(cpue, print)
    link_series(argus, IndexSeries.objects.get())
    advice = bring_up_to_date(production, print)
    dispatch.cancel(reruns.refresh(cpue, force=True, ring=False), scientist)
    assert reruns.is_current(advice)

    load(
        "landings",
        "date,port,vessel,gear,traps,days fishing,species,form,kg\n2023-06-20,Acaraú,B1,trap,50,2,SLC,whole,9\n",
    )
    reruns.collect_changes()
    dispatch.cancel(reruns.refresh(cpue, ring=False), scientist)
    assert not reruns.is_current(advice)
    assert "its CPUE run did not finish" in client_of("scientist").get(advice.get_absolute_url()).text
    assert reruns.refresh(production, force=True, ring=False).records_as_of == first.records_as_of
