"""Writes a backup, while others go on writing to the database."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.metadata import version
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.db.models import BinaryField, Model
from django.utils import timezone

from assessment.methods.method import Progress
from monitoring.backups.format import MANIFEST, Manifest, Table, line_of, member_of, models_after
from monitoring.backups.sequences import last_id
from monitoring.installation import database_exists, database_place, refuse_other_version
from sampling.language import say
from sampling.tables import BadInput


def back_up(path: Path, progress: Progress) -> Manifest:
    """The file appears only once it is whole, and only its owner can read it."""
    with NamedTemporaryFile(dir=path.parent, prefix=f".{path.name[:100]}.", delete=False) as file:
        try:
            manifest = _write(file, progress)
            file.flush()
            os.fsync(file.fileno())
            Path(file.name).replace(path)
        finally:
            Path(file.name).unlink(missing_ok=True)
    return manifest


def _write(file: IO[bytes], progress: Progress) -> Manifest:
    nothing = BadInput(say("there is no database in {place} to back up", place=database_place()))
    if not database_exists():
        raise nothing
    with _one_moment(), ZipFile(file, "w", ZIP_DEFLATED, compresslevel=3) as archive:
        refuse_other_version()
        loader = MigrationLoader(connection)
        if not (applied := sorted(each for each in loader.applied_migrations if each in loader.graph.nodes)):
            raise nothing
        manifest = Manifest(version=version("manzua"), created_at=timezone.now(), migrations=applied)
        progress(say("Copying the tables"))
        for name, model in models_after(applied).items():
            with archive.open(member_of(name), "w", force_zip64=True) as member:
                manifest.tables[name] = _copy(model, member)
        archive.writestr(MANIFEST, manifest.model_dump_json(indent=1))
    return manifest


@contextmanager
def _one_moment() -> Iterator[None]:
    """Every read within sees the database as it was at the first, and no writer waits."""
    if connection.vendor == "postgresql":
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("BEGIN DEFERRED")  # `atomic` would take SQLite's write lock.
        try:
            yield
        finally:
            connection.connection.rollback()


def _copy(model: type[Model], member: IO[bytes]) -> Table:
    fields, count = model._meta.concrete_fields, 0
    rows = model._base_manager.order_by("pk").values_list(*(field.attname for field in fields))
    has_files = any(isinstance(field, BinaryField) for field in fields)
    for row in rows.iterator(chunk_size=4 if has_files else 200):
        member.write(line_of(row))
        count += 1
    return Table(columns=[str(field.column) for field in fields], rows=count, last_id=last_id(model))
