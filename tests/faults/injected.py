"""Runs inside a worker under test. Its fits, imports and periodic steps obey the orders that a test leaves in files."""

import ctypes
import os
import signal
import time
from dataclasses import replace
from datetime import timedelta
from pathlib import Path

from django.db import connection

from assessment.methods import METHODS, production
from assessment.methods.result import Result
from assessment.services import dispatch, reruns
from sampling.importers import background
from sampling.jobs import watchdog
from sampling.language import Text

FOLDER = Path(os.environ["FAULTS_FOLDER"])
SHORT_LIMIT = timedelta(seconds=1)
limits = []


def order_for(name):
    path = FOLDER / "orders" / name
    return path.read_text() if path.exists() else ""


def note(name):
    with (FOLDER / "visits" / name).open("a") as visits:
        visits.write(f"{os.getpgid(0)}\n")


def obey(name):
    order = order_for(name)
    note(name)
    if order == "crash":
        os.kill(os.getpid(), signal.SIGKILL)
    if order == "freeze":
        ctypes.PyDLL(None).sleep(3600)  # Keeps the interpreter's lock, so no other thread runs.
    if order == "raise":
        raise ZeroDivisionError(name)
    while order_for(name) == "hold" or (order == "overrun" and limits[-1] == SHORT_LIMIT):
        time.sleep(0.05)


def fit(tables, settings, progress):
    name = f"fit-{settings.seed}"
    if not order_for(name).startswith("real"):
        obey(name)
        progress(Text.of("A last step"))
        return Result(method="production", reason=Text.of("A stand-in for a fit."), settings={})

    def report(step):
        progress(step)
        if step.en == "Sampling the posterior":
            note(name)
        while step.en == "Projecting the stock" and order_for(name) == "real, without ending":
            time.sleep(0.05)

    return production.METHOD.fit(tables, settings, report)


def after(function, name):
    def obeying(*arguments, **options):
        result = function(*arguments, **options)
        obey(name)
        return result

    return obeying


def install():
    METHODS["production"] = replace(production.METHOD, fit=fit)
    # By now every row of the import is written, and none is committed.
    background.mark_imported = after(background.mark_imported, "import")
    dispatch.sweep = after(dispatch.sweep, "first-step")
    reruns.queue_due_reruns = after(reruns.queue_due_reruns, "later-step")

    limited, names = watchdog.limited, {"import": "import", "sweeping runs": "first-step"}

    def with_short_limit_if_doomed(job, longest):
        """One limit serves all of these, and a short one would stop the healthy ones on a busy machine."""
        is_doomed = any(job.startswith(start) and order_for(name) == "overrun" for start, name in names.items())
        limits.append(SHORT_LIMIT if is_doomed else longest)
        return limited(job, limits[-1])

    watchdog.limited = with_short_limit_if_doomed
    if connection.vendor == "sqlite":
        connection.settings_dict["OPTIONS"]["timeout"] = 2  # So that a lock of a few seconds is a long one.
