"""Carries out an import, all or nothing."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import fields
from pathlib import Path

from django.contrib.auth.base_user import AbstractBaseUser
from django.db import connection, transaction
from django.utils import timezone
from pydantic import TypeAdapter

from sampling.importers.base import ImportOptions, Outcome
from sampling.importers.importer import Importer
from sampling.importers.job import Job, Progress
from sampling.importers.registry import IMPORTERS
from sampling.importers.vocabularies import Vocabulary, list_of
from sampling.language import say
from sampling.models import Batch
from sampling.tables import BadInput
from sampling.tables.grids import open_file

OPTIONS_AS_JSON = TypeAdapter(ImportOptions)

_OPTIONS_OF_EVERY_KIND = ("simulated", "dry_run", "values", "read", "default_series")
#: Any number, as long as nothing else in the database locks it.
_IMPORT_LOCK = 0x4D414E5A


def import_file(
    kind: str,
    path: Path,
    options: ImportOptions,
    by: AbstractBaseUser | None = None,
    *,
    then: Callable[[Job], None] | None = None,
    progress: Progress | None = None,
) -> Outcome:
    """Raises `BadInput` and saves nothing if anything is wrong. `then` adds its own writes to the import."""
    batch = Batch(kind=kind, file_name=storable_name(path.name), by=by, state=Batch.State.SAVING)  # type: ignore[misc]
    batch.options = OPTIONS_AS_JSON.dump_python(options, mode="json")

    def finish(job: Job) -> None:
        if then:
            then(job)
        if job.has_written:
            mark_imported(batch, job)
            batch.save()

    try:
        with open_file(path) as file:
            job = Job(batch, file, options, progress)
            run(IMPORTERS[kind], job, finish)
    except BadInput as bad:
        raise bad.within(str(path)) from None
    return job.outcome


def run(importer: Importer, job: Job, finish: Callable[[Job], None]) -> None:
    """`finish` is called in the import's transaction, once all of it has gone well."""
    _check_options(importer, job.options)
    is_dry = job.options.dry_run
    try:
        store = importer.read(job)
        with nullcontext() if is_dry and not importer.rehearses else taking_turns(roll_back=is_dry):
            store()
            if not job.has_problems:
                if not is_dry:
                    job.meanings.remember(job.by, job.reason)
                finish(job)
            BadInput.raise_if_any(job.problems)
    except BadInput as bad:
        job.account.missing += [name for reading in job.readings for name in reading.lacking]
        BadInput.raise_if_any(dict.fromkeys([*job.problems, *bad.problems]))


@contextmanager
def taking_turns(*, roll_back: bool = False) -> Iterator[None]:
    """A transaction that no other import or undoing overlaps. SQLite has one writer at a time anyway."""
    with transaction.atomic():
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_IMPORT_LOCK])
        yield
        transaction.set_rollback(roll_back)


def mark_imported(batch: Batch, job: Job) -> None:
    job.outcome.batch = batch.pk if job.has_written else None
    if job.has_simulated_rows:
        batch.options["simulated"] = True
    batch.state, batch.imported_at = Batch.State.IMPORTED, timezone.now()
    batch.account_json = job.account.model_dump(mode="json")


def storable_name(name: str) -> str:
    return "".join(char if char.isprintable() else "_" for char in name)[-255:]


def _check_options(importer: Importer, options: ImportOptions) -> None:
    applicable = (*_OPTIONS_OF_EVERY_KIND, *importer.options)
    given = [field.name for field in fields(options) if getattr(options, field.name)]
    if others := [f"--{name.replace('_', '-')}" for name in given if name not in applicable]:
        raise BadInput(say("these options do not apply to {kind}: {names}", kind=importer.slug, names=others))
    columns = [column.name for column in importer.layout.columns]
    if unknown := [
        name for name in (*options.read.columns.values(), *options.read.constants) if name not in ("", *columns)
    ]:
        raise BadInput(say("there is no column {names}; this kind has: {columns}", names=unknown, columns=columns))
    lists = list(dict.fromkeys(filter(None, map(list_of, columns))))
    for name, codes in options.values.items():
        if name not in lists:
            raise BadInput(say("there is no list “{name}”; this kind has: {lists}", name=name, lists=lists or "–"))
        terms = list(Vocabulary(name).terms)
        if unknown := [code for code in codes.values() if code and code not in terms]:
            raise BadInput(
                say("the list “{name}” has no {codes}; it has: {terms}", name=name, codes=unknown, terms=terms)
            )
