"""Imports files into the database, all or nothing."""

from collections.abc import Callable
from pathlib import Path

from django.db import transaction

from sampling.importers.base import ImportOptions, Outcome
from sampling.importers.catch import import_catch
from sampling.importers.index import import_index
from sampling.tables import BadInput

__all__ = ["IMPORTERS", "ImportOptions", "Outcome", "import_file"]

IMPORTERS: dict[str, Callable[[Path, ImportOptions], Outcome]] = {"catch": import_catch, "index": import_index}


@transaction.atomic
def import_file(kind: str, path: Path, options: ImportOptions) -> Outcome:
    """Raises `BadInput` and saves nothing if anything is wrong. A dry run is the real import, rolled back."""
    try:
        outcome = IMPORTERS[kind](path, options)
    except BadInput as bad:
        raise bad.within(str(path)) from None
    transaction.set_rollback(options.dry_run)
    return outcome
