"""PostgreSQL and Redis, with the commands of docker-compose.yml."""

import os

from tests.faults.scenarios import Scenarios, accept, outcome, status_of, submit

SET_UP = "server"


def test_every_service_passes_its_own_health_check(system):
    for name in system.services:
        system.eventually(lambda: system.passes_check(name))  # noqa: B023


class TestBothSetUps(Scenarios):
    pass


def test_a_real_bayesian_fit_killed_while_sampling_is_made_again(system):
    run = system.start_run("real, without ending").under_way()
    system.kill(run.visits()[-1])
    run.order("real")
    row = run.ended()
    assert (row["state"], row["attempts"] > 1, row["files"]) == ("finished", True, 1)
    assert row["estimates"]["msy"] > 0


def test_with_redis_down_the_site_works_and_the_jobs_follow_when_it_is_back_empty(system):
    workers, fitting = dict(system.running), system.start_run("hold").under_way()
    with system.redis.down():
        record = accept(system, submit(system))
        asked = system.request("POST", f"/analyses/{system.analysis}/rerun/", "scientist")
        file = {"file": ("a.csv", b"date,port,species,CL\n2024-06-20,Natal,SLC,80\n")}
        upload = system.request("POST", "/files/", "scientist", data={"kind": "specimens"}, files=file)
        assert (asked.status_code, upload.status_code, "Waiting for a worker" in upload.text) == (200, 200, True)
        health = system.request("GET", "/health/")
        assert (health.status_code, health.json()["database"], health.json()["broker"]) == (503, True, False)
        fitting.order("")
        assert outcome(fitting.ended()) == ("finished", 1)
        waiting = system.start_run()

    run, batch = (int(answer.url.split("/")[-2]) for answer in (asked, upload))
    system.eventually(lambda: system.call("run", run)["state"] == "finished")
    assert outcome(waiting.ended()) == ("finished", 1)
    assert (system.ended_import(batch)["state"], status_of(system, record)) == ("checked", "accepted")
    system.await_health()
    assert system.running == workers


def test_redis_emptied_under_connected_workers_loses_no_job(system):
    fitting = system.start_run("hold").under_way()
    before, batch = system.call("specimens"), system.start_import("hold", rows=30)
    queued = system.start_run()
    system.redis.empty()
    system.drop_orders()
    assert [outcome(run.ended()) for run in (fitting, queued)] == [("finished", 1)] * 2
    assert (system.ended_import(batch)["state"], system.call("specimens")) == ("imported", before + 30)


def test_a_restart_of_postgresql_mid_fit_and_mid_import_loses_nothing(system):
    record = accept(system, submit(system))
    before, run = system.call("specimens"), system.start_run("hold").under_way()
    batch = system.start_import("hold", rows=40)
    with system.postgres.down():
        assert system.request("GET", "/health/").status_code == 503
        assert (system.health()["database"], system.passes_check("web")) == (False, False)
        system.drop_orders()
        system.eventually(lambda: "A run waits for the database" in system.log)
    assert (outcome(run.ended()), len(run.visits())) == (("finished", 1), 1)
    assert (outcome(system.ended_import(batch)), system.call("specimens")) == (("imported", 2), before + 40)
    assert status_of(system, record) == "accepted"


def test_a_redis_that_never_answers_holds_up_no_page_and_stops_no_worker_for_good(system):
    fitting = system.start_run("hold").under_way()
    with system.redis.frozen():
        fitting.order("")
        assert system.health()["broker"] is False
        submit(system)
        assert system.request("POST", f"/analyses/{system.analysis}/rerun/", "scientist").status_code == 200
    assert [outcome(run.ended()) for run in (fitting, system.start_run())] == [("finished", 1)] * 2
    system.await_visits("later-step", more=2)


def test_a_database_that_never_answers_does_not_hold_up_health(system):
    with system.postgres.frozen():
        assert system.health()["database"] is False
    system.await_health()


def test_a_dead_scheduler_fails_the_health_route_and_its_own_check(system):
    scheduler = system.running.pop("scheduler")
    system.kill(scheduler.pid)
    system.await_health("scheduler")
    os.utime(system.folder / "scheduler.alive", (0, 0))  # In place of waiting for a minute.
    assert (system.passes_check("scheduler"), system.passes_check("web")) == (False, True)
    system.start_service("scheduler")
    system.await_health()


def test_the_log_tells_of_each_run_and_import_and_of_no_secret(system):
    run, batch = system.start_run(), system.start_import(rows=5)
    lines = [f"Run {run.pk} started: production", f"Run {run.pk} finished", f"Import {batch} ended: imported"]
    system.eventually(lambda: all(line in system.log for line in lines))
    assert [system.log.count(line) for line in lines] == [1, 1, 1]
    assert not any(secret in system.log for secret in system.secrets.values())
    assert "keep_up_to_date" not in system.log
