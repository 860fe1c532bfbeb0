"""The data folder: the SQLite database, the embedded broker's messages and the generated secret key."""

import logging
import os
import secrets
import stat
from pathlib import Path

from platformdirs import user_data_path

from monitoring.deployment import is_server_mode

logger = logging.getLogger(__name__)

DATABASE_FILE = "manzua.sqlite3"
BROKER_FOLDER = "broker"
_SECRET_FILE = "secret-key"


def folder() -> Path:
    chosen = os.environ.get("MANZUA_HOME")
    return Path(chosen).expanduser().resolve() if chosen else user_data_path("manzua", appauthor=False)


def demo_folder() -> Path:
    return user_data_path("manzua-demo", appauthor=False)


def secret_key() -> str | None:
    if key := os.environ.get("MANZUA_SECRET_KEY"):
        return key
    if is_server_mode():
        return None  # Its processes may share no folder, and would each make their own.
    try:
        return (folder() / _SECRET_FILE).read_text().strip()
    except OSError:
        return None


def prepare() -> None:
    """Create the folder and, in the embedded mode, a secret key, readable by their owner only."""
    folder().mkdir(mode=0o700, parents=True, exist_ok=True)
    (folder() / BROKER_FOLDER).mkdir(mode=0o700, exist_ok=True)
    keep_private()
    if not secret_key() and not is_server_mode():
        file = folder() / _SECRET_FILE
        file.touch(mode=0o600)
        file.write_text(secrets.token_urlsafe(50))


def keep_private() -> None:
    """Close what already exists to other users, such as a folder that was made by hand or copied."""
    for path in (folder(), folder() / _SECRET_FILE, folder() / BROKER_FOLDER):
        _close_to_others(path)
    keep_database_private(folder() / DATABASE_FILE)


def keep_database_private(file: Path) -> None:
    """SQLite gives the companions that it makes later the permissions of the database."""
    for each in database_files(file):
        _close_to_others(each)


def database_files(file: Path) -> list[Path]:
    return [Path(f"{file}{suffix}") for suffix in ("", "-wal", "-shm", "-journal")]


def _close_to_others(path: Path) -> None:
    try:
        mode = stat.S_IMODE(path.stat().st_mode)
        # A sticky folder, such as /tmp, is everybody's. What is ours in it is closed all the same.
        if mode & 0o077 and not mode & stat.S_ISVTX:
            path.chmod(mode & ~0o077)
    except FileNotFoundError:
        pass
    except OSError as error:
        logger.warning("%s could not be closed to other users: %s", path, error.strerror)
