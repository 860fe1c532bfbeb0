import time
from datetime import timedelta

import pytest
from django.db import connection
from django.utils import timezone

from assessment.models import Run
from assessment.services import dispatch, reruns
from assessment.services.execution import bring_up_to_date, execute
from sampling import services
from sampling.jobs import doorbell, timings
from sampling.models import AnnualCatch


@pytest.fixture
def run(analysis):
    return reruns.refresh(analysis, ring=False)


@pytest.fixture
def rung(monkeypatch):
    runs = []
    monkeypatch.setattr(dispatch, "ring", runs.append)
    return runs


def fall_silent():
    Run.objects.update(touched_at=timezone.now() - 2 * timings.SILENCE_ALLOWED)


def test_a_run_keeps_what_it_takes_to_repeat_it(run, quick_fits, green_result):
    execute(run.pk)
    run = Run.objects.get()
    assert (run.state, run.seed, run.result.model_dump()) == ("finished", 1, green_result.model_dump())
    assert {"manzua", "pymc", "nutpie"} <= run.package_versions.keys()


def test_a_message_delivered_twice_runs_once(run, quick_fits):
    assert [execute(run.pk), execute(run.pk)] == [True, False]


def test_a_gap_in_the_catch_ends_as_not_estimable_with_the_year(analysis):
    services.delete(AnnualCatch.objects.get(year=1973))
    run = bring_up_to_date(analysis, print)
    assert run.result.status == "not_estimable"
    assert "no catch for 1973" in str(run.result.reason)


def test_a_crash_is_shown_and_assessing_tries_again(analysis, fit_with, green_result):
    fit_with(lambda *arguments: 1 / 0)
    failed = bring_up_to_date(analysis, print)
    assert failed.state == "failed"
    assert "ZeroDivisionError" in str(failed.message)
    fit_with(lambda *arguments: green_result)
    assert bring_up_to_date(analysis, print).has_estimates


def test_the_sweep_leaves_a_living_run_alone(run, rung):
    dispatch.claim(run.pk)
    dispatch.sweep()
    assert (Run.objects.get().state, rung) == ("running", [])


def test_the_sweep_rings_again_for_a_lost_message(run, rung):
    fall_silent()
    dispatch.sweep()
    dispatch.sweep()
    assert rung == [run]


def test_the_sweep_adds_nothing_to_a_queue_that_nobody_takes_from(run, rung, monkeypatch):
    monkeypatch.setattr(doorbell, "waiting", lambda queue: 50)
    fall_silent()
    dispatch.sweep()
    assert rung == []


def test_a_run_that_keeps_losing_its_worker_fails_in_the_end(run, rung):
    while dispatch.claim(run.pk):
        fall_silent()
        dispatch.sweep()
    run = Run.objects.get()
    assert (run.state, run.attempts, len(rung)) == ("failed", 3, 2)


def test_a_worker_given_up_for_dead_cannot_end_the_run(run, rung):
    first = dispatch.claim(run.pk)
    fall_silent()
    dispatch.sweep()
    second = dispatch.claim(run.pk)
    assert not dispatch.write_claimed(first, state=Run.State.FAILED)
    assert dispatch.write_claimed(second, state=Run.State.FINISHED)


@pytest.mark.django_db(transaction=True)
def test_a_fit_holds_no_transaction_and_keeps_a_heartbeat(run, fit_with, green_result, monkeypatch):
    monkeypatch.setattr(dispatch, "HEARTBEAT", timedelta(milliseconds=20))

    def fit(*arguments):
        assert not connection.in_atomic_block
        before = Run.objects.get().touched_at
        for _ in range(500):
            if Run.objects.get().touched_at > before:
                return green_result
            time.sleep(0.02)
        raise TimeoutError

    fit_with(fit)
    execute(run.pk)
    assert Run.objects.get().state == "finished"
