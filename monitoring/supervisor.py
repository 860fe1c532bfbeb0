"""Runs the web server, workers and scheduler as children of one command."""

import logging
import os
import signal
import socket
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from django.conf import settings

from assessment.queues import QUICK, SLOW
from monitoring import logs
from sampling.language import say
from sampling.tables import BadInput

logger = logging.getLogger(__name__)

_SECONDS_TO_STOP = 5
_SECONDS_BETWEEN_RESTARTS = 5
_EVERY_INTERFACE = ("0.0.0.0", "::")


def require_posix() -> None:
    """Workers are forked, and stopped by signals to their process groups."""
    if sys.platform == "win32" or not hasattr(signal, "SIGHUP"):
        raise BadInput(
            say(
                "Manzuá's server and workers do not run on Windows itself. Start them in WSL or Docker. "
                "The commands fit, import and export need neither."
            )
        )


def require_free_port(host: str, port: int) -> None:
    try:
        socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
    except (OSError, OverflowError) as error:
        reason = str(error).partition(" (while")[0]
        raise BadInput(
            say(
                "port {port} on {host} cannot be used ({reason}); choose another with --port",
                port=port,
                host=host,
                reason=reason,
            )
        ) from None


def address(host: str, port: int) -> str:
    return f"http://{_url_host(_reachable(host))}:{port}/"


def supervise(host: str, port: int, on_ready: Callable[[], None]) -> None:
    """Keep every child running until this process is told to stop, then stop them all."""
    environment = _environment(host, port)
    children = [
        _Child(["web", "--host", host, "--port", str(port)], environment),
        _Child(["worker", "--queue", QUICK], environment),
        _Child(["worker", "--queue", SLOW], environment),
        _Child(["scheduler"], environment),
    ]
    stopping = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, lambda *_: stopping.set())
    ready = False
    try:
        while not stopping.is_set():
            for child in children:
                child.keep_running()
            if not ready and _is_listening(_reachable(host), port):
                ready = True
                on_ready()
            stopping.wait(0.25)
    finally:
        _stop(children)


def _environment(host: str, port: int) -> dict[str, str]:
    """The children run this copy of the code, from the same folder, since a variable may hold a relative path."""
    code = filter(None, (str(Path(__file__).parent.parent), os.environ.get("PYTHONPATH")))
    own = {"MANZUA_HOME": str(settings.HOME), "MANZUA_LOG_LEVEL": logs.LEVEL, "PYTHONPATH": os.pathsep.join(code)}
    defaults = {
        "MANZUA_ALLOWED_HOSTS": "*" if host in _EVERY_INTERFACE else _url_host(host),
        "MANZUA_SITE_URL": address(host, port),
    }
    return os.environ | own | {name: value for name, value in defaults.items() if not os.environ.get(name)}


class _Child:
    def __init__(self, arguments: list[str], environment: dict[str, str]) -> None:
        self.arguments, self.environment = arguments, environment
        self.process: subprocess.Popen[bytes] | None = None
        self.started = 0.0

    def keep_running(self) -> None:
        if self.process:
            if self.process.poll() is None or time.monotonic() - self.started < _SECONDS_BETWEEN_RESTARTS:
                return
            logger.warning(
                "“%s” ended with status %s; restarting it", " ".join(self.arguments), self.process.returncode
            )
            self.kill()
        self.started = time.monotonic()
        # A process group of its own lets a worker be stopped together with the processes it forked.
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "monitoring.supervised", *self.arguments],
            env=self.environment,
            stdin=subprocess.PIPE,
            start_new_session=True,
        )

    def kill(self) -> None:
        if self.process:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self.process.pid, signal.SIGKILL)
            self.process.communicate()


def _stop(children: list[_Child]) -> None:
    """A fit that is cut short here is queued again by the sweep after the next start."""
    running = [child.process for child in children if child.process]
    for process in running:
        process.terminate()
    deadline = time.monotonic() + _SECONDS_TO_STOP
    for process in running:
        with suppress(subprocess.TimeoutExpired):
            process.wait(max(deadline - time.monotonic(), 0))
    for child in children:
        child.kill()


def _is_listening(host: str, port: int) -> bool:
    try:
        socket.create_connection((host, port), timeout=1).close()
    except OSError:
        return False
    return True


def _reachable(host: str) -> str:
    return {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)


def _url_host(host: str) -> str:
    return f"[{host}]" if ":" in host else host
