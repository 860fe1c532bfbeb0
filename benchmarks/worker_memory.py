"""A real worker's memory over 50 whole assessments of the demo's green lobster, in a folder of its own. For Linux.

python benchmarks/worker_memory.py
"""

import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import django

RUNS, MANZUA = 50, Path(sys.executable).with_name("manzua")


def megabytes(parent: int) -> float:
    """Resident in the worker's child, which does the fitting."""
    children = "".join(path.read_text() for path in Path(f"/proc/{parent}/task").glob("*/children")).split()
    return (
        max(int(Path(f"/proc/{child}/statm").read_text().split()[1]) for child in children)
        * os.sysconf("SC_PAGE_SIZE")
        / 1e6
    )


def measure(worker: int) -> None:
    from assessment.services import reruns
    from monitoring.demo import green_lobster
    from sampling import services

    analysis = green_lobster.create().analyses.get()
    for number in range(1, RUNS + 1):
        analysis.settings |= {"seed": number, "shape": ("schaefer", "fox")[number % 2]}
        services.save(analysis)
        run = reruns.refresh(analysis)
        while run.is_under_way:
            time.sleep(0.2)
            run.refresh_from_db()
        if number == 1 or number % 5 == 0:
            print(f"run {number:2}: {run.result.status}, {megabytes(worker):.0f} MB", flush=True)


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        for name in ("DATABASE_URL", "REDIS_URL"):
            os.environ.pop(name, None)
        os.environ |= {"MANZUA_HOME": folder, "DJANGO_SETTINGS_MODULE": "monitoring.settings"}
        subprocess.run([MANZUA, "init"], check=True, capture_output=True)
        django.setup()
        from monitoring.celery import prepare_broker

        prepare_broker()
        with subprocess.Popen([MANZUA, "worker"], stderr=subprocess.DEVNULL) as process:
            try:
                measure(process.pid)
            finally:
                process.terminate()
