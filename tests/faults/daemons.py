"""A PostgreSQL and a Redis of the tests' own, on loopback, in a temporary folder."""

import os
import pwd
import shutil
import signal
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.servers import eventually, free_port


def program(name):
    """Debian and Red Hat keep PostgreSQL's programs off the path."""
    versions = [*Path("/usr/lib/postgresql").glob("*/bin"), *Path("/usr").glob("pgsql-*/bin")]
    folders = [*map(str, sorted(versions, reverse=True)), os.environ["PATH"]]
    return shutil.which(name, path=os.pathsep.join(folders)) or pytest.skip(f"{name} is not installed")


class Daemon:
    def __init__(self):
        self.port, self.process, self.account = free_port(), None, {}
        self.folder = Path(tempfile.mkdtemp(prefix="manzua-faults-"))

    def start(self):
        with (self.folder / "log").open("a") as log:
            self.process = subprocess.Popen(self.command, cwd=self.folder, stdout=log, stderr=log, **self.account)

        def answers():
            assert self.process.poll() is None, (self.folder / "log").read_text()
            return subprocess.run(self.probe, capture_output=True, check=False).returncode == 0

        eventually(answers)

    def stop(self):
        if self.process:
            self.process.send_signal(self.abrupt_stop)
            self.process.wait(60)

    @contextmanager
    def down(self):
        self.stop()
        try:
            yield
        finally:
            self.start()

    @contextmanager
    def frozen(self):
        """It takes connections and never answers, which is worse than refusing them."""
        self.process.send_signal(signal.SIGSTOP)
        try:
            yield
        finally:
            self.process.send_signal(signal.SIGCONT)

    def close(self):
        self.stop()
        shutil.rmtree(self.folder)


class Redis(Daemon):
    """It saves nothing, so it comes back empty."""

    abrupt_stop = signal.SIGKILL

    def __init__(self):
        server, client = program("redis-server"), program("redis-cli")
        super().__init__()
        self.command = [server, "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        self.client = [client, "-h", "127.0.0.1", "-p", str(self.port)]
        self.probe = [*self.client, "ping"]

    def empty(self):
        assert subprocess.check_output([*self.client, "flushall"]).strip() == b"OK"


class Postgres(Daemon):
    """It is stopped with no checkpoint, and so starts with crash recovery."""

    abrupt_stop = signal.SIGQUIT

    def __init__(self, user, password):
        server, initdb, is_ready = map(program, ("postgres", "initdb", "pg_isready"))
        super().__init__()
        if os.geteuid() == 0:
            owner = pwd.getpwnam("postgres" if any(each.pw_name == "postgres" for each in pwd.getpwall()) else "nobody")
            self.account = {"user": owner.pw_uid, "group": owner.pw_gid, "extra_groups": []}
            os.chown(self.folder, owner.pw_uid, owner.pw_gid)
        options = ["--no-sync", "--no-locale", "--encoding=UTF8", "--auth=md5", f"--username={user}"]
        self._run([initdb, *options, "data", "--pwfile", self._file("password", password)])
        self._run([server, "--single", "-F", "-D", "data", "postgres"], f"CREATE DATABASE {user}\n")
        self.command = [server, "-F", "-D", "data", "-h", "127.0.0.1", "-p", str(self.port), "-k", ""]
        self.probe = [is_ready, "--host", "127.0.0.1", "--port", str(self.port)]

    def _file(self, name, content):
        (self.folder / name).write_text(content)
        (self.folder / name).chmod(0o644)
        return name

    def _run(self, command, given=""):
        done = subprocess.run(
            command, input=given, cwd=self.folder, capture_output=True, text=True, check=False, **self.account
        )
        assert done.returncode == 0, done.stderr
