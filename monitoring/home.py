"""The data folder: the SQLite database, the embedded broker's messages and the generated secret key."""

import os
import secrets
from pathlib import Path

from platformdirs import user_data_path

DATABASE_FILE = "manzua.sqlite3"
_SECRET_FILE = "secret-key"


def folder() -> Path:
    chosen = os.environ.get("MANZUA_HOME")
    return Path(chosen).expanduser().resolve() if chosen else user_data_path("manzua", appauthor=False)


def demo_folder() -> Path:
    return user_data_path("manzua-demo", appauthor=False)


def secret_key() -> str | None:
    if key := os.environ.get("MANZUA_SECRET_KEY"):
        return key
    try:
        return (folder() / _SECRET_FILE).read_text().strip()
    except OSError:
        return None


def prepare() -> None:
    """Create the folder and a secret key, readable by their owner only."""
    folder().mkdir(mode=0o700, parents=True, exist_ok=True)
    if not secret_key():
        file = folder() / _SECRET_FILE
        file.touch(mode=0o600)
        file.write_text(secrets.token_urlsafe(50))
