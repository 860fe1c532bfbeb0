"""Writes tables so that a spreadsheet shows users' text as text."""

import csv
from collections.abc import Mapping, Sequence
from pathlib import Path

_FORMULA_OPENINGS = ("=", "+", "-", "@", "\t", "\r")


def write_csv(path: Path, rows: Sequence[Mapping[str, object]]) -> None:
    # The byte-order mark is what makes Excel read accents correctly.
    with path.open("w", newline="", encoding="utf-8-sig") as file:
        writer = csv.DictWriter(file, fieldnames=list(rows[0]) if rows else [])
        writer.writeheader()
        writer.writerows({name: _inert(value) for name, value in row.items()} for row in rows)


def _inert(value: object) -> object:
    return f"'{value}" if isinstance(value, str) and value.startswith(_FORMULA_OPENINGS) else value
