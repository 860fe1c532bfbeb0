"""Replaces the database by a backup: wholly, or not at all."""

import json
import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO, Any
from zipfile import BadZipFile, ZipFile

from django.apps import apps
from django.contrib.contenttypes.models import ContentType
from django.core.exceptions import ValidationError
from django.db import DatabaseError, DataError, IntegrityError, OperationalError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.models import Model
from django.utils import timezone

from assessment.methods.method import Progress
from assessment.models import Stock
from monitoring import home
from monitoring.backups.format import MANIFEST, Manifest, Table, latest_of, member_of, models_after, unknown
from monitoring.backups.sequences import set_last_id
from monitoring.installation import database_exists, initialise
from monitoring.models import User
from sampling.language import say
from sampling.models import Batch, CatchSeries, IndexSeries, LogEntry
from sampling.tables import BadInput

_BYTES_AT_ONCE = 2**22
_DAMAGE = (BadZipFile, KeyError, ValueError, ValidationError, EOFError, zlib.error, NotImplementedError, RuntimeError)


def holds_data() -> bool:
    """Whether the database has more than `init` puts there. One too damaged to tell may well have."""
    if not database_exists():
        return False
    try:
        tables = connection.introspection.table_names()
        models: tuple[type[Model], ...] = (User, Stock, Batch, LogEntry, CatchSeries, IndexSeries)
        return any(model._base_manager.exists() for model in models if model._meta.db_table in tables)
    except OperationalError:
        raise
    except DatabaseError:
        return True


def restore(file: IO[bytes], progress: Progress) -> Manifest:
    """Raises `BadInput`, and alters nothing, if the backup cannot be used."""
    with _reading():
        archive = ZipFile(file)
        manifest = Manifest.model_validate_json(archive.read(MANIFEST))
    if unknown(manifest.migrations):
        raise BadInput(say("this backup is from Manzuá {version}; upgrade to that first", version=manifest.version))
    home.prepare()
    with _empty_sqlite() if connection.vendor == "sqlite" else _empty_postgresql():
        progress(say("Creating the tables"))
        MigrationExecutor(connection).migrate(latest_of(manifest.migrations))
        progress(say("Copying the tables"))
        with transaction.atomic(), _reading():
            connection.check_constraints()  # This defers those that a migration has made immediate.
            for name, model in models_after(manifest.migrations).items():
                with archive.open(member_of(name)) as member:
                    _fill(model, manifest.tables[name], member)
            connection.check_constraints()
    ContentType.objects.clear_cache()
    initialise()
    return manifest


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except (*_DAMAGE, IntegrityError):
        raise BadInput(say("this is not a backup of Manzuá, or it is damaged; nothing was changed")) from None


@contextmanager
def _empty_postgresql() -> Iterator[None]:
    """One transaction, since PostgreSQL can roll back the dropping of tables. Other programs' tables stay."""
    own = ("django_", *(f"{config.label}_" for config in apps.get_app_configs()))
    with transaction.atomic():
        with connection.cursor() as cursor:
            for table in (name for name in connection.introspection.table_names() if name.startswith(own)):
                cursor.execute(f"DROP TABLE {connection.ops.quote_name(table)} CASCADE")
        yield


@contextmanager
def _empty_sqlite() -> Iterator[None]:
    """A new file, which is copied over the database in one transaction once it is whole."""
    target = Path(connection.settings_dict["NAME"])
    with TemporaryDirectory(dir=target.parent, prefix=".restoring-") as folder:
        connection.close()
        connection.settings_dict["NAME"] = new = str(Path(folder) / target.name)
        try:
            yield
        finally:
            connection.close()
            connection.settings_dict["NAME"] = str(target)
        try:
            _copy_sqlite(new, target)
        except sqlite3.DatabaseError as error:
            if error.sqlite_errorcode not in (sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_CORRUPT):
                raise OperationalError(error) from error
            prefix = f"damaged-{timezone.now():%Y%m%dT%H%M%S}-"
            for damaged in filter(Path.exists, home.database_files(target)):
                damaged.rename(damaged.with_name(prefix + damaged.name))
            _copy_sqlite(new, target)


def _copy_sqlite(source: str, target: Path) -> None:
    target.touch(mode=0o600)
    with closing(sqlite3.connect(source)) as new, closing(sqlite3.connect(target)) as old:
        new.backup(old)


def _fill(model: type[Model], table: Table, member: IO[bytes]) -> None:
    """By SQL, so that no default, signal or timestamp alters a row on its way in."""
    by_column: dict[Any, Any] = {field.column: field for field in model._meta.concrete_fields}
    fields, quote, count = [by_column[column] for column in table.columns], connection.ops.quote_name, 0
    name, columns, marks = model._meta.db_table, ", ".join(map(quote, table.columns)), ", ".join(["%s"] * len(fields))
    database = transaction.get_connection()
    while lines := member.readlines(_BYTES_AT_ONCE):
        rows = [
            [
                field.get_db_prep_save(field.to_python(cell), database)
                for field, cell in zip(fields, json.loads(line), strict=True)
            ]
            for line in lines
        ]
        try:
            with database.cursor() as cursor:
                cursor.executemany(f"INSERT INTO {quote(name)} ({columns}) VALUES ({marks})", rows)
        except DataError as error:
            cause = say(
                "a row of {table} does not fit this database ({error}); nothing was changed",
                table=name,
                error=str(error),
            )
            raise BadInput(cause) from None
        count += len(rows)
    if count != table.rows:
        raise EOFError
    if table.last_id:
        set_last_id(model, table.last_id)
