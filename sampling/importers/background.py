"""Imports from the browser, which a worker first checks and then saves.

The batch's row is the truth, and the broker only a doorbell. Progress is the worker's sign of life.
"""

import logging
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from tempfile import TemporaryFile
from typing import IO, Any

from django.db import OperationalError, transaction
from django.db.models import F
from django.utils import timezone

from sampling.importers.base import Account, ImportOptions
from sampling.importers.job import Job, Progress
from sampling.importers.registry import IMPORTERS
from sampling.importers.running import OPTIONS_AS_JSON, mark_imported, run, storable_name
from sampling.jobs import doorbell, signs, timings, watchdog
from sampling.language import Text, say
from sampling.models import Batch, StoredFile
from sampling.tables import BadInput

logger = logging.getLogger(__name__)

State = Batch.State
MOST_ATTEMPTS = 3
_UNDER_WAY = (State.CHECKING, State.SAVING)


class _Overtaken(Exception):
    """The batch was given up for lost, and is another worker's now."""


@transaction.atomic
def receive(kind: str, file: IO[bytes], name: str, by: Any) -> Batch:
    batch = Batch.objects.create(
        kind=kind, file=StoredFile.of(file), file_name=storable_name(name), by=by, state=State.CHECKING
    )
    _ring(batch.pk)
    return batch


def options_of(batch: Batch) -> ImportOptions:
    return OPTIONS_AS_JSON.validate_python(batch.options)


def check_again(batch: Batch, turn: int, options: ImportOptions, by: Any) -> bool:
    """Returns False if the batch has moved on since the user saw it at `turn`."""
    stored = OPTIONS_AS_JSON.dump_python(options, mode="json")
    return batch.is_open and _request(batch, turn, state=State.CHECKING, options=stored, by=by)


def confirm(batch: Batch, turn: int, by: Any) -> bool:
    return batch.state == State.CHECKED and _request(batch, turn, state=State.SAVING, by=by)


@transaction.atomic
def discard(batch: Batch, turn: int) -> bool:
    """Forget a batch that has saved nothing, and its file."""
    if not (batch.is_open and Batch.objects.filter(pk=batch.pk, turn=turn).delete()[0]):
        return False
    StoredFile.objects.filter(pk=batch.file_id, batches=None).delete()
    return True


def work(batch_id: int) -> None:
    """Check or save the batch, if it still waits for that. Of any number of callers, only one does."""
    waiting = Batch.objects.filter(pk=batch_id, state__in=_UNDER_WAY, is_claimed=False)
    with transaction.atomic():
        if not waiting.update(
            is_claimed=True, turn=F("turn") + 1, attempts=F("attempts") + 1, touched_at=timezone.now()
        ):
            return
        batch = Batch.objects.get(pk=batch_id)
    logger.info("Import %s started: %s %s, attempt %s", batch.pk, batch.state, batch.kind, batch.attempts)
    with _heartbeat(batch) as progress, TemporaryFile() as file, suppress(_Overtaken):
        file.writelines(batch.file.blocks())
        job = Job(batch, file, replace(options_of(batch), dry_run=batch.state == State.CHECKING), progress)
        try:
            run(IMPORTERS[batch.kind], job, lambda job: _finish(batch, job))
        except BadInput as bad:
            job.account.problems = [problem.describe() for problem in bad.problems]
            _end(batch, State.REFUSED, job.account)
        except (OperationalError, _Overtaken):
            raise  # No fault of the file's. If the database was away, the sweep will try again.
        except Exception as error:
            logger.exception("Import %s met an error", batch.pk)
            why = say("The import stopped with an error: {error}", error=f"{type(error).__name__}: {error}"[:500])
            _end(batch, State.FAILED, Account(problems=[why]))
        else:
            if job.options.dry_run:
                _end(batch, State.CHECKED, job.account)


def progress_of(batch: Batch) -> tuple[Text, float] | None:
    """The step under way and its share done, while a worker is alive and on it."""
    found = signs.read(_key(batch))
    return (Text(**found[0]), found[1]) if found else None


def job_name(batch_id: int) -> str:
    return f"import {batch_id}"


def sweep() -> None:
    """Queue again what nobody took or a worker dropped, up to a limit."""
    for batch in Batch.objects.filter(state__in=_UNDER_WAY, touched_at__lt=timezone.now() - timings.SILENCE_ALLOWED):
        if batch.is_claimed and progress_of(batch):
            continue
        same = Batch.objects.filter(pk=batch.pk, turn=batch.turn)
        if batch.is_claimed and (why := _reason_to_give_up(batch)):
            account = Account(problems=[why]).model_dump(mode="json")
            if same.update(state=State.FAILED, turn=F("turn") + 1, account_json=account):
                logger.error("Import %s failed: %s", batch.pk, why.en)
                watchdog.forget(job_name(batch.pk))  # Its user may try again.
        elif (batch.is_claimed or doorbell.is_worth_repeating()) and same.update(
            is_claimed=False, turn=F("turn") + 1, touched_at=timezone.now()
        ):
            if batch.is_claimed:
                logger.warning("Import %s lost its worker in attempt %s, and is queued again", batch.pk, batch.attempts)
            _ring(batch.pk)


def _reason_to_give_up(batch: Batch) -> Text | None:
    if verdict := watchdog.verdict(job_name(batch.pk)):
        return verdict
    if batch.attempts >= MOST_ATTEMPTS:
        return say("The worker stopped {count} times during this import. Its log may tell why.", count=MOST_ATTEMPTS)
    return None


def _request(batch: Batch, turn: int, **fields: Any) -> bool:
    same = Batch.objects.filter(pk=batch.pk, turn=turn, state=batch.state)
    if is_made := bool(same.update(turn=turn + 1, is_claimed=False, attempts=0, touched_at=timezone.now(), **fields)):
        _ring(batch.pk)
    return is_made


def _ring(batch_id: int) -> None:
    doorbell.ring("sampling.tasks.work_on_batch", batch_id)


def _finish(batch: Batch, job: Job) -> None:
    if not job.options.dry_run:
        mark_imported(batch, job)
        _end(
            batch, State.IMPORTED, job.account, imported_at=batch.imported_at, edits=batch.edits, options=batch.options
        )


def _end(batch: Batch, state: State, account: Account, **fields: Any) -> None:
    held = Batch.objects.filter(pk=batch.pk, turn=batch.turn)
    if not held.update(state=state, turn=batch.turn + 1, account_json=account.model_dump(mode="json"), **fields):
        raise _Overtaken
    transaction.on_commit(lambda: logger.info("Import %s ended: %s", batch.pk, state))


def _key(batch: Batch) -> str:
    return f"batch:{batch.pk}:{batch.turn}"


@contextmanager
def _heartbeat(batch: Batch) -> Iterator[Progress]:
    latest = [(say("Opening the file").model_dump(), 0.0)]

    def progress(step: Text, share: float) -> None:
        latest[0] = step.model_dump(), share

    with signs.giving(_key(batch), lambda: latest[0]):
        yield progress
