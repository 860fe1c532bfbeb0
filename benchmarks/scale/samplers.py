"""Fifty samplers send their landings at the same moment to `manzua serve`, while it fits a Bayesian model.

python benchmarks/scale/samplers.py [PORT]

Each landing is sent twice at once, as when a phone gives up on an answer too soon, and samplers of one port name the
same new vessels. With DATABASE_URL and REDIS_URL it uses those servers; the database must be empty.
"""

import json
import os
import random
import statistics
import sys
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from uuid import uuid4

from harness import MANZUA, measure, running, set_up_django, use_home

SAMPLERS, PORTS, LANDINGS_EACH, LOBSTERS_A_LANDING = 50, 5, 3, 20
PORT = int(sys.argv[1]) if sys.argv[1:] else 8160


def landing(port: str, sampler: int, turn: int) -> dict[str, Any]:
    rng, day = random.Random(f"{sampler} {turn}"), f"2024-06-{1 + sampler // PORTS:02d}"
    lobsters = [
        {"species": "SLC", "sex": rng.choice("MF"), "cephalothorax_mm": round(rng.uniform(75, 110), 1)}
        for _ in range(LOBSTERS_A_LANDING)
    ]
    return {
        **{"id": str(uuid4()), "port": port, "vessel_name": f"Simulado {turn}", "departed_on": day, "landed_on": day},
        **{"gear": "trap", "traps": 100, "fishing_days": 1},
        "catches": [{"species": "SLC", "form": "whole", "weight_kg": 40}],
        "samples": [{"coverage": "part", "weight_kg": 12, "specimens": lobsters}],
    }


def call(path: str, token: str = "", record: Any = None) -> tuple[int | str, float]:
    """The answer's status, or what went wrong; and the seconds that it took. Nothing is tried again."""
    started, connection = time.perf_counter(), HTTPConnection("127.0.0.1", PORT, timeout=120)
    headers = {"Authorization": f"Token {token}", "Content-Type": "application/json"}
    try:
        connection.request("PUT" if record else "GET", path, record and json.dumps(record), headers)
        answer = connection.getresponse()
        answer.read()
        return answer.status, time.perf_counter() - started
    except OSError as error:
        return type(error).__name__, time.perf_counter() - started
    finally:
        connection.close()


def add_samplers() -> list[tuple[str, list[dict[str, Any]]]]:
    """Each one's token and unsent landings."""
    from django.contrib.auth.models import Group
    from knox.models import AuthToken

    from monitoring.models import User
    from sampling.models import Port

    ports, phones = list(Port.objects.all()[:PORTS]), []
    for number in range(SAMPLERS):
        user, port = User.objects.create(username=f"sampler{number}"), ports[number % PORTS]
        user.groups.add(Group.objects.get(name="sampler"))
        user.ports.add(port)
        phones.append(
            (AuthToken.objects.create(user)[1], [landing(port.code, number, n) for n in range(LANDINGS_EACH)])
        )
    return phones


def sync_all(phones: list[tuple[str, list[dict[str, Any]]]]) -> list[tuple[int | str, float]]:
    twice = [phone for phone in phones for _ in range(2)]
    together = threading.Barrier(len(twice))

    def sync(phone: tuple[str, list[dict[str, Any]]]) -> list[tuple[int | str, float]]:
        token, unsent = phone
        together.wait()
        return [
            *(call(f"/api/v1/landings/{each['id']}/", token, each) for each in unsent),
            call("/api/v1/profile/", token),
        ]

    with ThreadPoolExecutor(len(twice)) as pool:
        return [answer for answers in pool.map(sync, twice) for answer in answers]


def main() -> None:
    import fits
    from django.db import connection

    from assessment.models import Run
    from sampling.models import Landing, LogEntry, Specimen, Vessel

    stock, phones = fits.add_stock(), add_samplers()
    with running("serve", "--port", PORT):
        # Far more than is needed, so that the fitting outlasts the samplers.
        runs = Run.objects.filter(pk__in=fits.queue(stock, 5, chains=8, draws=20_000, tune=20_000))
        fits.wait_until(lambda: runs.filter(state=Run.State.RUNNING).exists() and call("/login/")[0] == 200)
        started = time.perf_counter()
        answers = sync_all(phones)
        seconds, states = time.perf_counter() - started, list(runs.values_list("state", "attempts"))

    statuses, waits = Counter(status for status, _ in answers), [wait for _, wait in answers]
    stored = [model.objects.count() for model in (Landing, LogEntry, Specimen, Vessel)]
    print(f"{connection.vendor}: {len(answers)} requests in {seconds:.1f} s. Answers: {dict(statuses)}")
    print(f"Waits: median {statistics.median(waits):.1f} s, longest {max(waits):.1f} s. Load: {os.getloadavg()[0]:.1f}")
    print("Stored: {} landings, {} log entries, {} lobsters, {} vessels".format(*stored))
    sent = SAMPLERS * LANDINGS_EACH
    assert statuses == {201: sent, 200: len(answers) - sent}, "there were errors"
    assert stored == [sent, sent, sent * LOBSTERS_A_LANDING, PORTS * LANDINGS_EACH], "something is lost or doubled"
    assert (Run.State.RUNNING, 1) in states and all(state != Run.State.FAILED for state, _ in states), states


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        use_home(Path(folder))
        measure(*MANZUA, "init")
        set_up_django()
        main()
