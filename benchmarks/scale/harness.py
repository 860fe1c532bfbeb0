"""Runs Manzuá's own commands in processes of their own, and measures them."""

import os
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryFile
from typing import NamedTuple

MANZUA = (sys.executable, "-m", "monitoring")


class Cost(NamedTuple):
    processor_s: float
    wall_s: float
    peak_mb: float

    def __str__(self) -> str:
        return f"{self.processor_s:6.1f} s of processor, {self.wall_s:6.1f} s by the clock, {self.peak_mb:5.0f} MB"


def use_home(home: Path) -> None:
    """For this process and those that it starts."""
    os.environ |= {
        "MANZUA_HOME": str(home),
        "MANZUA_SECRET_KEY": "only-for-a-benchmark-on-this-machine-" * 2,
        "MANZUA_HTTPS": "0",
        "DJANGO_SETTINGS_MODULE": "monitoring.settings",
    }


def set_up_django() -> None:
    import django

    django.setup()


def measure(*command: object) -> tuple[str, Cost]:
    """Its output and its cost. A child's peak memory is never less than its parent's, so call from a small process."""
    started = time.perf_counter()
    with TemporaryFile("w+") as remarks:
        child = subprocess.Popen([*map(str, command)], stdout=subprocess.PIPE, stderr=remarks, text=True)
        output = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
        remarks.seek(0)
        assert status == 0, f"{command} failed:\n{remarks.read()[-3000:]}"
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    return output, Cost(usage.ru_utime + usage.ru_stime, time.perf_counter() - started, peak)


@contextmanager
def running(*arguments: object, **environment: str) -> Iterator[subprocess.Popen[bytes]]:
    """A `manzua` command that serves until it is stopped."""
    child = subprocess.Popen([*MANZUA, *map(str, arguments)], env=os.environ | environment, stdout=subprocess.DEVNULL)
    try:
        yield child
    finally:
        child.terminate()
        child.wait()
