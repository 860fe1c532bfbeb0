"""Takes the Dockerfile's steps outside Docker, with a folder in place of the image's root.

python .ci/replay_dockerfile.py FOLDER

Run it in an empty virtual environment of the image's Python. It makes no user, and the server listens on loopback.
"""

import json
import os
import re
import shlex
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

SOURCE = Path(__file__).resolve().parent.parent
SECONDS_TO_START = 180


def instructions() -> Iterator[list[str]]:
    for line in (SOURCE / "Dockerfile").read_text().replace("\\\n", " ").splitlines():
        if line.strip() and not line.startswith("#"):
            yield line.split(maxsplit=1)


def ignored_files() -> set[Path]:
    return {path for pattern in (SOURCE / ".dockerignore").read_text().split() for path in SOURCE.glob(pattern)}


def copy(source: Path, target: Path) -> None:
    if source.is_file():
        target.mkdir(parents=True, exist_ok=True)
        shutil.copy(source, target)
        return
    ignored = ignored_files()
    shutil.copytree(
        source,
        target,
        dirs_exist_ok=True,
        ignore=lambda folder, names: [name for name in names if Path(folder, name) in ignored],
    )


def run(commands: str, root: Path) -> None:
    for command in commands.split("&&"):
        if not command.strip().startswith("useradd"):
            subprocess.run(
                command.replace("-o manzua", ""), shell=True, check=True, cwd=root, stdout=subprocess.DEVNULL
            )


def start(command: list[str]) -> None:
    """The image's command must bring every part up."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    deadline = time.monotonic() + SECONDS_TO_START
    with subprocess.Popen([*command, "--host", "127.0.0.1", "--port", str(port)]) as server:
        try:
            while server.poll() is None and time.monotonic() < deadline:
                with suppress(OSError):
                    build_opener(ProxyHandler({})).open(f"http://127.0.0.1:{port}/health/").close()
                    return
                time.sleep(1)
        finally:
            server.terminate()
    sys.exit("The image's command never became healthy.")


def replay(root: Path) -> None:
    root.mkdir()
    for keyword, written in instructions():
        print(keyword, written, flush=True)
        rest = re.sub(r"(^|[ =])/", rf"\1{root}/", written)
        match keyword:
            case "COPY":
                source, target = rest.split()
                copy(SOURCE / source, Path(target))
            case "RUN":
                run(rest, root)
            case "WORKDIR":
                os.chdir(rest)
            case "ENV":
                os.environ.update(pair.split("=", 1) for pair in shlex.split(rest))
            case "CMD":
                start(json.loads(rest))
            case "FROM" | "USER" | "EXPOSE":
                pass
            case _:
                sys.exit(f"{keyword} cannot be replayed.")


if __name__ == "__main__":
    replay(Path(sys.argv[1]))
