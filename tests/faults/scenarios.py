"""The faults that both set-ups must survive. Each one's test module inherits them."""

from tests.faults.systems import MANZUA
from tests.records import landing


def submit(system):
    record = landing()
    answer = system.request("PUT", f"/api/v1/landings/{record['id']}/", "sampler", json=record)
    assert answer.status_code == 201, answer.text
    return answer.json()


def accept(system, record):
    body = {"revision": record["revision"], "comment": "Seen."}
    answer = system.request("POST", f"/api/v1/landings/{record['id']}/accept/", "scientist", json=body)
    assert answer.status_code == 200, answer.text
    return record


def status_of(system, record):
    return system.request("GET", f"/api/v1/landings/{record['id']}/", "scientist").json()["status"]


def outcome(row):
    return row["state"], row["attempts"]


class Scenarios:
    def test_health_says_what_is_up_and_nothing_else(self, system):
        system.await_health()
        assert set(system.health()) == {"database", "broker", "scheduler", "quick_worker", "slow_worker"}
        answer = system.request("GET", "/health/?only=database")
        assert (answer.status_code, answer.json()) == (200, {"database": True})
        assert system.request("GET", "/health/?only=%00").status_code == 400

    def test_workers_killed_mid_fit_and_mid_import_lose_nothing_and_repeat_nothing(self, system):
        record = accept(system, submit(system))
        before, run = system.call("specimens"), system.start_run("hold").under_way()
        batch = system.start_import("hold", rows=200)
        system.kill(run.visits()[-1])
        system.kill(system.visits("import")[-1])
        assert system.call("specimens") == before
        system.drop_orders()

        assert outcome(run.ended()) == ("finished", 2)
        assert outcome(system.ended_import(batch)) == ("imported", 2)
        assert (system.call("specimens"), status_of(system, record)) == (before + 200, "accepted")
        assert f"Run {run.pk} lost its worker in attempt 1, and is queued again" in system.log
        assert f"Import {batch} lost its worker in attempt 1, and is queued again" in system.log

    def test_two_workers_get_past_a_fit_that_hangs_one_that_keeps_crashing_and_repeated_messages(self, system):
        """In one test, so that the waits for the sweep overlap."""
        crashing, long = system.start_run("crash"), system.start_run("hold").under_way()
        hung, behind = system.start_run("hold"), system.start_run()
        second = system.spawn([*MANZUA, "worker", "--queue", "slow"], {"MANZUA_LONGEST_FIT_SECONDS": "3"})
        try:
            assert (outcome(hung.ended()), hung.visits()) == (("failed", 1), [second.pid])
            assert "longer than allowed (0.05 min)" in system.request("GET", f"/runs/{hung.pk}/", "scientist").text
            assert (outcome(behind.ended()), behind.visits()) == (("finished", 1), [second.pid])

            system.call("ring", long.pk)
            long.order("")
            runs = [long, *(system.start_run() for _ in range(4))]
            before, batch = system.call("specimens"), system.start_import(rows=50)
            system.call("send", "sampling.tasks.work_on_batch", batch)
            for run in runs:
                system.call("ring", run.pk)
            rows = [run.ended() for run in runs]
            assert (outcome(system.ended_import(batch)), system.call("specimens")) == (("imported", 1), before + 50)
            assert (outcome(crashing.ended()), len(crashing.visits())) == (("failed", 3), 3)
            assert "The worker stopped 3 times" in system.request("GET", f"/runs/{crashing.pk}/", "scientist").text
            system.eventually(lambda: system.call("waiting", "slow") == 0)
            assert [(*outcome(row), len(run.visits())) for run, row in zip(runs, rows, strict=True)] == [
                ("finished", 1, 1)
            ] * 5
            assert [run.row()["ended"] for run in runs] == [row["ended"] for row in rows]
        finally:
            system.kill(second.pid)
