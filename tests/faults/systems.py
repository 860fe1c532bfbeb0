"""Whole installations, as real processes: `manzua serve`, and the services of docker-compose.yml."""

import fcntl
import json
import os
import secrets
import signal
import subprocess
import sys
from contextlib import ExitStack, suppress
from functools import partial
from pathlib import Path

import requests

from tests.faults import compose
from tests.faults.daemons import Postgres, Redis, program
from tests.servers import eventually, free_port

SILENCE_SECONDS, TICK_SECONDS = 3, 0.5
ROOT = Path(__file__).parents[2]
MANZUA = [sys.executable, "-m", "monitoring"]


class System:
    def __init__(self, folder):
        self.folder, self.port, self.started, self.cleanup = folder, free_port(), [], ExitStack()
        for name in ("processes", "orders", "visits"):
            (folder / name).mkdir()
        ours = ("MANZUA_", "DATABASE_URL", "REDIS_URL", "PG")
        self.environment = {name: value for name, value in os.environ.items() if not name.startswith(ours)} | {
            "PYTHONPATH": os.pathsep.join([str(Path(__file__).with_name("site")), str(ROOT)]),
            "PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]]),
            "no_proxy": "127.0.0.1",
            "FAULTS_FOLDER": str(folder),
            "DJANGO_SETTINGS_MODULE": "monitoring.settings",
            "MANZUA_HOME": str(folder / "home"),
            "MANZUA_LANGUAGE": "en",
            "MANZUA_SECRET_KEY": secrets.token_hex(32),
            "MANZUA_TICK_SECONDS": str(TICK_SECONDS),
            "MANZUA_SILENCE_SECONDS": str(SILENCE_SECONDS),
            "MANZUA_QUIET_SECONDS": "3600",  # No run starts but those that a test asks for.
        }

    # Processes

    def spawn(self, command, variables=None, **streams):
        with (self.folder / "log").open("a") as log:
            process = subprocess.Popen(
                command,
                env=self.environment | (variables or {}),
                cwd=self.folder,
                start_new_session=True,
                text=True,
                **{"stdin": subprocess.DEVNULL, "stdout": log, "stderr": log} | streams,
            )
        self.started.append(process)
        return process

    def living(self, words=""):
        """The processes with these words in their command, counting one that has left a fork behind."""
        found = []
        for path in (self.folder / "processes").iterdir():
            with path.open() as file:
                try:
                    fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
                except BlockingIOError:
                    found += [int(path.name)] * (words in file.read())
        return found

    def kill(self, group):
        with suppress(ProcessLookupError):
            os.killpg(group, signal.SIGKILL)

    def close(self):
        with self.cleanup:
            for process in self.started:
                if process.poll() is None:
                    self.kill(process.pid)
                process.communicate()
            for pid in self.living():
                self.kill(pid)

    @property
    def log(self):
        return (self.folder / "log").read_text()

    # The inside

    def open_console(self):
        command = [sys.executable, "-m", "tests.faults.console"]
        self.console = self.spawn(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def call(self, name, *arguments):
        print(json.dumps([name, arguments]), file=self.console.stdin, flush=True)
        return json.loads(self.console.stdout.readline())

    def order(self, name, order):
        (draft := self.folder / "order").write_text(order)
        draft.replace(self.folder / "orders" / name)

    def drop_orders(self):
        for path in (self.folder / "orders").iterdir():
            self.order(path.name, "")

    def visits(self, name):
        """The process group of each worker that has come to this point."""
        path = self.folder / "visits" / name
        return [*map(int, path.read_text().split())] if path.exists() else []

    def await_visits(self, name, more=1):
        before = len(self.visits(name))
        self.eventually(lambda: len(self.visits(name)) >= before + more)

    def eventually(self, found):
        return eventually(lambda: self.restart_the_dead() or found(), seconds=120, pause=0.1)

    def restart_the_dead(self):
        pass

    def start_run(self, order=""):
        return Job(self, order)

    def start_import(self, order="", rows=20):
        """Checked and confirmed. One that is told to hold has also written its rows."""
        pk = self.call("upload", rows)
        assert self.ended_import(pk)["state"] == "checked"
        self.order("import", order)
        before = len(self.visits("import"))
        assert self.call("confirm", pk)
        if order == "hold":
            self.eventually(lambda: len(self.visits("import")) > before)
        return pk

    def ended_import(self, pk):
        self.eventually(lambda: self.call("batch", pk)["state"] not in ("checking", "saving"))
        return self.call("batch", pk)

    # The outside

    def request(self, method, path, role=None, **options):
        """A page that waited for a broker would run out of this patience."""
        token = "t" * 32
        with requests.Session() as session:
            session.trust_env = False
            return session.request(
                method,
                f"http://127.0.0.1:{self.port}{path}",
                cookies={"csrftoken": token, **self.cookies[role]} if role else {},
                headers={"Accept-Language": "en", "X-CSRFToken": token},
                timeout=20,
                **options,
            )

    def health(self):
        with suppress(requests.ConnectionError):
            return self.request("GET", "/health/").json()
        return {"web": False}

    def await_health(self, *down):
        self.eventually(lambda: {part for part, is_up in self.health().items() if not is_up} == set(down))


class Job:
    """A run, queued and rung, whose fit obeys an order."""

    def __init__(self, system, order):
        self.system, (self.pk, self.name) = system, system.call("new_run")
        self.order, self.visits = partial(system.order, self.name), partial(system.visits, self.name)
        self.order(order)
        system.call("ring", self.pk)

    def row(self):
        return self.system.call("run", self.pk)

    def under_way(self):
        self.system.eventually(self.visits)
        return self

    def ended(self):
        self.system.eventually(lambda: self.row()["state"] not in ("queued", "running"))
        return self.row()


class Embedded(System):
    def start(self):
        self.open_console()
        self.call("initialise")
        self.analysis, self.cookies = self.call("populate")
        self.serve()
        self.await_health()

    def serve(self):
        self.server = self.spawn([*MANZUA, "serve", "--port", str(self.port)])


class Composed(System):
    """The file's own commands, variables and checks, in its order. Only addresses and paths are changed."""

    def start(self):
        self.secrets = {"POSTGRES_PASSWORD": secrets.token_hex(24), "MANZUA_SECRET_KEY": secrets.token_hex(32)}
        self.services, self.running = compose.read(self.secrets | {"MANZUA_HTTPS": "0"})["services"], {}
        given = self.services["database"]["environment"]
        self.postgres = Postgres(given["POSTGRES_USER"], given["POSTGRES_PASSWORD"])
        self.cleanup.callback(self.postgres.close)
        self.redis = Redis()
        self.cleanup.callback(self.redis.close)
        self.postgres.start()
        self.redis.start()
        healthy = set()
        for name, service in self.services.items():
            if "command" in service:
                for needed in service["depends_on"].keys() - healthy:
                    healthy.add(needed)
                    eventually(partial(self.passes_check, needed), pause=1)
                self.start_service(name)
        self.environment |= self.variables("web") | {"MANZUA_ALIVE_FILE": ""}
        self.open_console()
        self.analysis, self.cookies = self.call("populate")
        self.await_health()

    def here(self, text):
        for there, here in {
            "0.0.0.0": "127.0.0.1",
            "--port 8000": f"--port {self.port}",
            ":8000/": f":{self.port}/",
            "@database/": f"@127.0.0.1:{self.postgres.port}/",
            "//redis:6379/": f"//127.0.0.1:{self.redis.port}/",
        }.items():
            text = text.replace(there, here)
        return text

    def variables(self, name):
        given = {key: self.here(value) for key, value in self.services[name].get("environment", {}).items()}
        return given | {"MANZUA_ALIVE_FILE": str(self.folder / f"{name}.alive")}

    def start_service(self, name):
        self.running[name] = self.spawn([*map(self.here, self.services[name]["command"])], self.variables(name))

    def passes_check(self, name):
        first, *rest = map(self.here, compose.health_check(self.services[name]))
        start = {"pg_isready": [program(first)], "redis-cli": self.redis.client}.get(first, [first])
        environment = self.environment | self.variables(name) | {"PGPORT": str(self.postgres.port)}
        return subprocess.run([*start, *rest], env=environment, capture_output=True, check=False).returncode == 0

    def restart_the_dead(self):
        """As `restart: unless-stopped` does."""
        for name, process in self.running.items():
            if process.poll() is not None:
                self.start_service(name)
