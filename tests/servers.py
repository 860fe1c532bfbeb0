"""The product as separate processes on loopback, sharing the test's database."""

import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from urllib.parse import urlsplit

from django.db import connection


def environment(**variables):
    name = connection.settings_dict["NAME"]
    is_sqlite = connection.vendor == "sqlite"
    url = f"sqlite:///{name}" if is_sqlite else urlsplit(os.environ["DATABASE_URL"])._replace(path=f"/{name}").geturl()
    return os.environ | {"DATABASE_URL": url} | variables


def run_command(*arguments, env=None):
    command = [sys.executable, "-m", "monitoring", *map(str, arguments)]
    return subprocess.run(command, env=env or environment(), capture_output=True, text=True, timeout=300, check=False)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def serving(**variables):
    """Runs `manzua serve`, and gives its address."""
    port = free_port()
    command = [sys.executable, "-m", "monitoring", "serve", "--port", str(port)]
    with subprocess.Popen(command, env=environment(**variables), stdout=subprocess.PIPE, text=True) as server:
        try:
            assert f":{port}/" in server.stdout.readline()
            yield f"http://127.0.0.1:{port}"
        finally:
            server.send_signal(signal.SIGINT)
            server.wait(30)


def eventually(found, seconds=240, pause=0.25):
    deadline = time.monotonic() + seconds
    while not (result := found()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(pause)
    return result
