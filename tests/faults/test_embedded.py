"""SQLite and the broker in files, under `manzua serve`."""

import os
import shutil
import signal
import socket

import pytest

from tests.faults.scenarios import Scenarios, outcome, status_of, submit
from tests.faults.systems import SILENCE_SECONDS, TICK_SECONDS

SET_UP = "embedded"


class TestBothSetUps(Scenarios):
    pass


def test_a_long_import_that_locks_the_database_costs_a_run_nothing(system):
    run = system.start_run("hold").under_way()
    batch = system.start_import("hold")
    system.eventually(lambda: run.row()["silent_seconds"] > SILENCE_SECONDS + 0.5)
    system.await_health()  # Both workers are busy, and so alive.
    system.call("sweep")  # As another worker would.
    run.order("")
    system.eventually(lambda: "A run waits for the database" in system.log)
    system.drop_orders()
    assert (outcome(run.ended()), outcome(system.ended_import(batch))) == (("finished", 1), ("imported", 1))


def test_a_fit_that_freezes_its_process_and_an_import_that_hangs_are_both_stopped(system):
    frozen, behind = system.start_run("freeze").under_way(), system.start_run()
    frozen.order("")
    before, batch = system.call("specimens"), system.ended_import(system.start_import("overrun"))
    assert (outcome(batch), system.call("specimens")) == (("failed", 1), before)
    assert "taking longer than allowed" in batch["account_json"]["problems"][0]["en"]
    assert (outcome(frozen.ended()), outcome(behind.ended())) == (("finished", 2), ("finished", 1))


def test_a_periodic_step_that_raises_or_hangs_starves_no_other_and_floods_no_log(system):
    system.order("first-step", "raise")
    system.await_visits("later-step", more=4)
    assert system.log.count("An error stopped sweeping runs") == 1

    system.order("first-step", "overrun")
    system.eventually(lambda: "Stopping sweeping runs" in system.log)
    tries = len(system.visits("first-step"))
    system.await_visits("later-step", more=2)
    assert len(system.visits("first-step")) == tries
    system.drop_orders()
    system.call("forget", "sweeping runs")


def test_garbled_or_deleted_broker_files_stop_no_worker(system):
    broker, workers = system.folder / "home" / "broker", system.living("worker --queue")
    for number, content in enumerate([b"", b'{"body": "W1s', b"\xff\x00", b"[]", b'{"properties": {}}']):
        (broker / "messages" / f"0_{number}.slow.msg").write_bytes(content)
    assert outcome(system.start_run().ended()) == ("finished", 1)
    assert list(broker.glob("messages/0_*")) == []
    shutil.rmtree(broker.rename(broker.with_name("gone")), ignore_errors=True)
    assert outcome(system.start_run().ended()) == ("finished", 1)
    assert system.living("worker --queue") == workers


def test_a_broker_that_cannot_be_written_to_stops_no_sampler(system):
    messages, workers = system.folder / "home" / "broker" / "messages", system.living("worker --queue")
    (trap := messages.with_name("trap")).symlink_to("nowhere")

    def spoil():
        shutil.rmtree(messages, ignore_errors=True)
        try:
            return trap.rename(messages)
        except OSError:  # A worker made the folder again first.
            return None

    system.eventually(spoil)
    try:
        assert system.health()["broker"] is False
        record, run = submit(system), system.start_run()
    finally:
        messages.unlink()
    assert (status_of(system, record), outcome(run.ended())) == ("submitted", ("finished", 1))
    assert system.living("worker --queue") == workers


def test_health_names_a_silent_worker_and_its_messages_do_not_pile_up(system):
    (worker,) = system.living("worker --queue quick")
    os.killpg(worker, signal.SIGSTOP)
    try:
        system.eventually(lambda: system.call("waiting") >= 5)
        run = system.start_run()
        system.eventually(lambda: run.row()["silent_seconds"] > 3 * TICK_SECONDS)
        system.await_health("quick_worker")
        assert system.request("GET", "/health/").status_code == 503
        assert (system.call("waiting"), run.ended()["state"]) == (5, "finished")
    finally:
        os.killpg(worker, signal.SIGCONT)
    system.await_health()


def test_ctrl_c_stops_every_child_and_a_killed_serve_leaves_none(system):
    system.start_run("hold").under_way()
    assert len(system.living("-m monitoring")) == 5
    os.killpg(system.server.pid, signal.SIGINT)
    assert system.server.wait(60) == 0
    system.eventually(lambda: not system.living("-m monitoring"))
    with pytest.raises(ConnectionRefusedError):
        socket.create_connection(("127.0.0.1", system.port))

    system.serve()
    system.eventually(lambda: len(system.living("-m monitoring")) == 5)
    system.server.kill()
    system.eventually(lambda: not system.living("-m monitoring"))
