"""What is in the ZIP: a manifest, and for each table a file with one JSON array to a row. It may only gain fields."""

import base64
import json
from collections.abc import Collection, Iterable, Sequence
from datetime import date, datetime
from typing import Any, Literal

from django.db.migrations.loader import MigrationLoader
from django.db.models import Model
from pydantic import BaseModel

MANIFEST = "manifest.json"


class Table(BaseModel):
    columns: list[str]
    rows: int
    #: The highest id ever given out. One that was deleted must not come back, since histories still name it.
    last_id: int | None


class Manifest(BaseModel):
    format: Literal[1] = 1
    version: str
    created_at: datetime
    migrations: list[tuple[str, str]]
    #: By name.
    tables: dict[str, Table] = {}


def member_of(table: str) -> str:
    return f"tables/{table}.jsonl"


def models_after(migrations: Iterable[tuple[str, str]]) -> dict[str, type[Model]]:
    """By the name of their table."""
    apps = MigrationLoader(None).project_state(list(migrations)).apps
    return {
        model._meta.db_table: model for model in apps.get_models(include_auto_created=True) if not model._meta.proxy
    }


def latest_of(migrations: Collection[tuple[str, str]]) -> list[tuple[str, str]]:
    """Those that none of the others follows. Migrating to them applies them all."""
    nodes = MigrationLoader(None).graph.node_map
    return [each for each in migrations if not any(child.key in migrations for child in nodes[each].children)]


def unknown(migrations: Iterable[tuple[str, str]]) -> list[str]:
    """Those that this release does not have."""
    known = MigrationLoader(None).graph.nodes
    return [".".join(each) for each in migrations if each not in known]


def line_of(row: Sequence[Any]) -> bytes:
    """A field's `to_python` reads each value back."""
    return json.dumps(row, default=_as_text, separators=(",", ":")).encode() + b"\n"


def _as_text(value: object) -> str:
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    return value.isoformat() if isinstance(value, date) else str(value)
