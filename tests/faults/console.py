"""A process on the database and broker under test, which are not pytest's. It answers one call to a line of JSON."""

import itertools
import json
import sys
from io import BytesIO

import django

django.setup()

from celery import current_app  # noqa: E402
from django.conf import settings  # noqa: E402
from django.db import connection  # noqa: E402
from django.test import Client  # noqa: E402
from django.utils import timezone  # noqa: E402

from assessment.models import Analysis, Run  # noqa: E402
from assessment.services import dispatch, reruns  # noqa: E402
from monitoring.demo import green_lobster  # noqa: E402
from monitoring.installation import initialise  # noqa: E402
from monitoring.models import User  # noqa: E402
from monitoring.roles import save_with_new_password  # noqa: E402
from sampling.importers import background  # noqa: E402
from sampling.jobs import doorbell, watchdog  # noqa: E402
from sampling.models import Batch, Port, Specimen  # noqa: E402

seeds, years = itertools.count(100), itertools.count(2001)


def populate():
    """Gives the analysis's id, and each user's session cookie."""
    analysis = green_lobster.create().analyses.get()
    Analysis.objects.update(settings=analysis.settings | {"peels": 0})
    reruns.refresh(analysis, ring=False)
    Run.objects.update(state=Run.State.CANCELLED)  # The pattern for `new_run`.
    cookies = {}
    for role in ("sampler", "scientist"):
        save_with_new_password(user := User(username=role), [role])
        user.ports.add(Port.objects.get(code="acarau"))
        (client := Client()).force_login(user)
        cookies[role] = {settings.SESSION_COOKIE_NAME: client.session.session_key}
    return analysis.pk, cookies


def new_run():
    """Queued beside any others, and not yet rung. Its seed is how a worker's stand-in fit knows it."""
    run = Run.objects.earliest("pk")
    run.pk, run.state, run.seed = None, Run.State.QUEUED, next(seeds)
    run.settings["seed"], run.touched_at = run.seed, timezone.now()
    run.save()
    return run.pk, f"fit-{run.seed}"


def ring(pk):
    dispatch.ring(Run.objects.get(pk=pk))


def run(pk):
    run = Run.objects.get(pk=pk)
    return {
        "state": run.state,
        "attempts": run.attempts,
        "message": run.message and run.message.en,
        "ended": str(run.finished_at),
        "silent_seconds": (timezone.now() - run.touched_at).total_seconds(),
        "estimates": {name: each.value for name, each in run.result.estimates.items()} if run.result else {},
        "files": run.files.count(),
    }


def upload(rows):
    year = next(years)
    lines = [f"{year}-06-{1 + row % 2:02},Natal,SLC,{80 + row % 30}\n" for row in range(rows)]
    file = BytesIO("".join(["date,port,species,CL\n", *lines]).encode())
    return background.receive("specimens", file, "a.csv", User.objects.get(username="scientist")).pk


def confirm(pk):
    batch = Batch.objects.get(pk=pk)
    return background.confirm(batch, batch.turn, batch.by)


def batch(pk):
    return Batch.objects.values("state", "attempts", "account_json").get(pk=pk)


def specimens():
    return Specimen.objects.count()


def send(task, pk):
    current_app.send_task(task, args=[pk])


sweep, waiting, forget = dispatch.sweep, doorbell.waiting, watchdog.forget
CALLS = {"initialise": initialise} | globals()

for line in sys.stdin:
    name, arguments = json.loads(line)
    print(json.dumps(CALLS[name](*arguments)), flush=True)
    connection.close()
