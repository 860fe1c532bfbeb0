"""The dashboards and the public shares at 10,000 landings of 20 lobsters each, and at ten times that.

python benchmarks/dashboards.py [LANDINGS]

It works on SQLite, in a folder that it throws away. Times are the processor's, with the database's share in them.
"""

import os
import random
import resource
import sys
import tempfile
import time
from collections.abc import Callable
from datetime import date

import django

LOBSTERS_A_LANDING, VESSELS, YEARS, REPEATS = 20, 3000, range(2006, 2026), 9
PAGES = (
    *(f"/dashboards/{tab}/" for tab in ("coverage", "samplers", "lengths", "catch", "effort", "cpue", "exports")),
    "/dashboards/lengths/?port=acarau&species=SLC&sex=F",
    "/dashboards/cpue/?state=CE&step=month",
    "/dashboards/lengths/en/distribution.svg",
    "/dashboards/catch/by_period.csv?step=month",
    "/compliance/",
)


def add_landings(count: int, rng: random.Random) -> None:
    """Made-up rows, spread evenly over every port, gear and year: the worst case for the summaries' size."""
    from django.db import connection, transaction

    from sampling.models import Catch, Gear, Landing, LogEntry, Port, Sample, Species, Vessel
    from sampling.services.writing import log_entry

    ports, gears, species = list(Port.objects.all()), list(Gear.objects.all()[:5]), list(Species.objects.all()[:2])
    vessels = list(Vessel.objects.all()) or Vessel.objects.bulk_create(
        Vessel(name=f"{number}", folded_name=f"{number}", port=ports[0]) for number in range(VESSELS)
    )
    effort = {"traps": 100, "divers": 2, "dive_hours": 3, "net_length_m": 500, "fishing_days": 2}
    sexes = (("M", "not_examined"), ("F", "no_signs"), ("F", "ovigerous"))
    columns = "sample_id, species_id, sex, reproductive_state, cephalothorax_mm, tag"
    for _ in range(count // 1000):
        with transaction.atomic(), connection.cursor() as cursor:
            landings = Landing.objects.bulk_create(
                Landing(
                    port=rng.choice(ports),
                    gear=rng.choice(gears),
                    vessel=rng.choice(vessels),
                    landed_on=date(rng.choice(YEARS), rng.randint(5, 10), rng.randint(1, 28)),
                    status="accepted",
                    **effort,
                )
                for _ in range(1000)
            )
            LogEntry.objects.bulk_create(log_entry(each, LogEntry.Action.IMPORTED) for each in landings)
            Catch.objects.bulk_create(
                Catch(landing=each, species=rng.choice(species), form=rng.choice(("whole", "tail")), weight_kg=40)
                for each in landings
            )
            samples = Sample.objects.bulk_create(Sample(landing=each, coverage="unstated") for each in landings)
            cursor.executemany(
                f"INSERT INTO sampling_specimen ({columns}) VALUES (%s, %s, %s, %s, %s, '')",
                [
                    (sample.pk, rng.choice(species).pk, *rng.choice(sexes), round(rng.uniform(60, 130), 1))
                    for sample in samples
                    for _ in range(LOBSTERS_A_LANDING)
                ],
            )


def measure() -> dict[str, tuple[float, int]]:
    """Each page's least time in milliseconds, and its queries."""
    from django.db import connection
    from django.test import Client
    from django.test.utils import CaptureQueriesContext

    from assessment.dashboards import summaries
    from monitoring.models import User
    from reports.compliance import release

    for name, refresh in (("summaries", summaries.refresh), ("public shares", release.refresh)):
        seconds = [timed(refresh) for _ in range(2)]
        print(f"  {name}: {seconds[0]:.1f} s; with nothing changed, {1000 * seconds[1]:.0f} ms")
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    print(f"  peak memory so far: {peak:.0f} MB")
    client, found = Client(headers={"Host": "localhost"}), {}
    client.force_login(User.objects.get())
    for page in PAGES:
        with CaptureQueriesContext(connection) as queries:
            assert client.get(page).status_code == 200, page
        count = len(queries)
        found[page] = 1000 * min(timed(client.get, page) for _ in range(REPEATS)), count
    return found


def timed(function: Callable[..., object], *arguments: object) -> float:
    started = time.process_time()
    function(*arguments)
    return time.process_time() - started


def main(count: int) -> None:
    from django.core.management import call_command

    call_command("init", verbosity=0)
    from monitoring.models import User
    from monitoring.roles import save_with_new_password

    save_with_new_password(User(username="scientist"), ["scientist"])
    rng, results = random.Random(1), []
    for total, added in ((count, count), (10 * count, 9 * count)):
        add_landings(added, rng)
        print(f"{total:,} landings")
        results.append(measure())
    for page in PAGES:
        (small, few), (large, many) = (each[page] for each in results)
        print(f"{page:52} {small:4.0f} and {large:4.0f} ms, {large / small:.2f} times; {few} and {many} queries")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.environ |= {"MANZUA_HOME": folder, "DJANGO_SETTINGS_MODULE": "monitoring.settings"}
        os.environ.pop("DATABASE_URL", None)
        django.setup()
        main(int(sys.argv[1]) if sys.argv[1:] else 10_000)
