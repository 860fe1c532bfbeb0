from dataclasses import replace
from datetime import timedelta

import pytest
from django.db import connection
from django.utils import timezone

from assessment.inputs.queries import inputs_of
from assessment.methods import METHODS
from assessment.models import Analysis, Run
from assessment.services import reruns
from sampling import services
from sampling.models import AnnualCatch, CatchSeries, Change


@pytest.fixture
def wait(monkeypatch, assess):
    """Starts from an assessed stock. Lets some seconds pass, then gives the runs that the scheduler's tick queues."""
    assess()
    clock = [timezone.now()]
    monkeypatch.setattr(timezone, "now", lambda: clock[0])

    def wait(seconds):
        Change.objects.update(created_at=clock[0])
        clock[0] += timedelta(seconds=seconds)
        return reruns.queue_due_reruns()

    return wait


def test_editing_one_year_leads_to_a_run_on_the_new_value(wait, edit_catch, analysis):
    edit_catch(1979, tonnes=900.0)
    assert wait(5) == []
    assert reruns.is_waiting(analysis)
    (run,) = wait(30)
    assert run.snapshot.inputs.tables["catch"][-1]["catch"] == 900
    assert wait(3600) == []


def test_fifty_edits_in_a_row_lead_to_one_run(wait, edit_catch):
    for step in range(50):
        edit_catch(1965 + step % 15, tonnes=300.0 + step)
        assert wait(20) == []
    assert len(wait(20)) == 1
    assert Run.objects.count() == 2


def test_edits_that_never_stop_cannot_put_a_run_off_for_ever(wait, edit_catch, settings):
    settings.RERUN_LONGEST_WAIT_SECONDS = 100
    queued = []
    for step in range(6):
        edit_catch(1979, tonnes=900.0 + step)
        queued.append(len(wait(20)))
    assert queued == [0, 0, 0, 0, 1, 0]


def test_saving_without_a_change_leads_to_none(wait, edit_catch):
    assert not edit_catch(1979)
    assert wait(60) == []


def test_an_edit_that_is_undone_leads_to_none(wait, edit_catch):
    edit_catch(1979, tonnes=1.0)
    edit_catch(1979, tonnes=970.176)
    assert wait(60) == []


def test_another_stocks_data_neither_starts_nor_delays_a_run(wait, stock, edit_catch):
    edit_catch(1979, tonnes=900.0)
    wait(20)
    services.save(CatchSeries(name="other", species=stock.species, source="test"))
    assert len(wait(20)) == 1


def test_moving_a_year_to_another_series_changes_the_one_it_left(wait, stock):
    other = CatchSeries(name="other", species=stock.species, source="test")
    services.save(other)
    value = AnnualCatch.objects.get(year=1979)
    value.series = other
    services.save(value)
    assert len(wait(60)) == 1


@pytest.mark.parametrize(("setting", "runs"), [({"shape": "fox"}, 1), ({"buffer": 0.25}, 0)])
def test_settings_count_by_their_effect(wait, analysis, setting, runs):
    analysis.settings |= setting
    services.save(analysis)
    assert len(wait(60)) == runs


def test_a_new_method_version_runs_again_after_an_upgrade(wait, monkeypatch):
    monkeypatch.setitem(METHODS, "production", replace(METHODS["production"], version=2))
    reruns.recheck_all()
    assert [run.method_version for run in wait(60)] == [2]


def test_a_paused_analysis_catches_up_when_resumed(wait, analysis, edit_catch):
    analysis.active = False
    services.save(analysis)
    edit_catch(1979, tonnes=900.0)
    assert wait(60) == []
    analysis.active = True
    services.save(analysis)
    assert len(wait(60)) == 1


def test_a_queued_run_gives_way_to_a_newer_one(wait, edit_catch):
    for tonnes in (900.0, 901.0):
        edit_catch(1979, tonnes=tonnes)
        wait(60)
    assert [run.state for run in Run.objects.all()] == ["queued", "replaced", "finished"]


@pytest.fixture
def meanwhile(monkeypatch):
    """Has something happen once, just after a refresh has read its inputs."""

    def meanwhile(happen):
        def read(analysis):
            monkeypatch.setattr(reruns, "inputs_of", inputs_of)
            inputs = inputs_of(analysis)
            happen()
            return inputs

        monkeypatch.setattr(reruns, "inputs_of", read)

    return meanwhile


def test_inputs_are_read_with_no_transaction_of_their_own(meanwhile, analysis):
    outside, depths = len(connection.atomic_blocks), []
    meanwhile(lambda: depths.append(len(connection.atomic_blocks)))
    reruns.refresh(analysis, ring=False)
    assert depths == [outside]


def test_a_change_made_while_the_inputs_are_read_is_not_forgotten(meanwhile, analysis, edit_catch):
    meanwhile(lambda: (edit_catch(1979, tonnes=900.0), reruns.collect_changes()))
    run = reruns.refresh(analysis, ring=False)
    assert (reruns.is_waiting(analysis), reruns.is_current(run)) == (True, False)


def test_a_slow_refresh_does_not_bury_one_that_read_later_records(meanwhile, analysis, edit_catch):
    meanwhile(lambda: (edit_catch(1979, tonnes=900.0), reruns.collect_changes(), reruns.refresh(analysis, ring=False)))
    assert reruns.refresh(analysis, ring=False) is None
    assert analysis.runs.get().snapshot.inputs.tables["catch"][-1]["catch"] == 900


def test_an_analysis_whose_input_cannot_be_built_holds_up_no_other(stock, analysis, settings, monkeypatch):
    services.save(second := Analysis(stock=stock, method_name="production", name="Second"))
    settings.RERUN_QUIET_SECONDS, build = 0, reruns.inputs_of
    monkeypatch.setattr(reruns, "inputs_of", lambda each: 1 / 0 if each == analysis else build(each))
    assert [run.analysis for run in reruns.queue_due_reruns()] == [second]
    assert reruns.is_waiting(analysis)
