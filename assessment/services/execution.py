"""Carries out a run, in a worker or in the terminal. No transaction is open while the method fits."""

import logging
import platform
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import cache, partial
from importlib.metadata import version

from django.db import DatabaseError, OperationalError, connection, transaction
from django.utils import timezone

from assessment.methods.method import Progress
from assessment.methods.presenting.outline import refusals, with_labels
from assessment.methods.reading.files import file_attributes
from assessment.methods.result import Result
from assessment.models import Analysis, Run, RunFile, Stock
from assessment.services import derivation, dispatch, reruns, series
from sampling.jobs import signs, timings
from sampling.language import Text, say
from sampling.tables import BadInput

logger = logging.getLogger(__name__)

_PACKAGES = ("manzua", "numpy", "scipy", "pandas", "statsmodels", "numba", "pymc", "pytensor", "nutpie", "arviz")


class _ClaimLost(BaseException):
    """The run was cancelled, or given to another worker. Not an `Exception`, so that no method can swallow it."""


def execute(
    run_id: int,
    progress: Progress | None = None,
    abandon: Callable[[], None] | None = None,
    limit: AbstractContextManager[None] | None = None,
) -> bool:
    """Run it if it is still queued. Returns whether this call was the one to claim it.

    A cancelled fit stops at its next step. If none comes soon, `abandon` is called from another thread. The fit is
    made inside `limit`, and the wait to store its result is not.
    """
    run = dispatch.claim(run_id, package_versions=package_versions())
    if run is None:
        return False
    analysis = run.analysis
    logger.info("Run %s started: %s of %s, attempt %s", run.pk, analysis.method_name, analysis.stock.slug, run.attempts)

    def report(step: Text) -> None:
        if _is_lost(run, message_json=step.model_dump()):
            raise _ClaimLost
        if progress:
            progress(step)

    with signs.giving(dispatch.sign_of(run)):
        try:
            with _heartbeat(run, abandon), limit or nullcontext():
                result, inputs = _with_labels(run, _fit(run, report)), run.snapshot.inputs
                about = file_attributes(inputs.unit, simulated=inputs.simulated)
                files = {name: make(about) for name, make in result.files.items()}
        except _ClaimLost:
            logger.info("Run %s was stopped", run.pk)
        except DatabaseError:
            raise  # No fault of the run's: the sweep will queue it again.
        except Exception as error:
            logger.exception("Run %s failed", run.pk)
            why = say("The method stopped with an error: {error}", error=f"{type(error).__name__}: {error}"[:500])
            _patiently(lambda: _end(run, Run.State.FAILED, message_json=why.model_dump()))
        except KeyboardInterrupt:
            dispatch.write_claimed(run, state=Run.State.QUEUED, message_json=None)
            raise
        else:
            if _patiently(lambda: _finish(run, result, files)):
                logger.info("Run %s finished in %s s: %s", run.pk, run.seconds_elapsed, result.status)
    return True


def _is_lost(run: Run, **fields: object) -> bool:
    """Write to the run, and learn whether its claim is gone. A database that is locked or away stops no fit."""
    try:
        return not dispatch.write_claimed(run, **fields)
    except OperationalError:
        logger.warning("Run %s cannot write to the database, and goes on", run.pk)
        connection.close()
        return False


def _patiently(write: Callable[[], bool]) -> bool:
    """Outlasts a restart of the database, or the longest import's lock, so that the fit need not be made again."""
    deadline = timezone.now() + timings.LONGEST_JOB
    while True:
        try:
            return write()
        except OperationalError as error:
            if timezone.now() > deadline:
                raise
            logger.warning("A run waits for the database, to store its result (%s)", error)
            connection.close()
            time.sleep(timings.PULSE.total_seconds())


def _end(run: Run, state: Run.State, **fields: object) -> bool:
    return dispatch.write_claimed(run, state=state, finished_at=timezone.now(), **fields)


@transaction.atomic
def _finish(run: Run, result: Result, files: dict[str, bytes]) -> bool:
    run.result_json = result.model_dump(mode="json")
    if not _end(run, Run.State.FINISHED, message_json=None, result_json=run.result_json):
        return False
    RunFile.objects.bulk_create(RunFile(run=run, name=name, content=content) for name, content in files.items())
    if run.analysis.method_name == "cpue":
        series.keep_index(run)
    return True


def analyses_in_order(stock: Stock, progress: Progress) -> list[Analysis]:
    """Brings the stock's derived tables up to date, and gives its analyses, those that feed others first."""
    derivation.announce_new_year()
    reruns.collect_changes()
    if derivation.is_waiting(stock) or not stock.derivations.exists():
        progress(say("Working out the derived tables of {stock}", stock=stock.name))
        derivation.derive(stock)
    return sorted(stock.analyses.filter(active=True), key=lambda analysis: analysis.method.turn)


def bring_up_to_date(analysis: Analysis, progress: Progress, *, force: bool = False) -> Run:
    """The analysis's current run, ended: executed here if need be, or awaited if a worker has it."""
    reruns.collect_changes()
    reruns.run_now(analysis, again=force, ring=False)
    announced = False
    while (run := analysis.runs.latest("pk")).is_under_way:
        if not execute(run.pk, progress):
            if not announced:
                progress(say("Waiting for the worker that has this run"))
                announced = True
            time.sleep(1)
            dispatch.sweep()
    return run


def _fit(run: Run, progress: Progress) -> Result:
    method, inputs = run.analysis.method, run.snapshot.inputs
    refused = refusals(method.settings, run.settings)
    problems = inputs.problems or [say("The settings cannot be used. {cause}.", cause=cause) for cause in refused]
    if not problems:
        try:
            return method.fit(inputs.frames(), method.settings.parse(run.settings), progress)
        except BadInput as bad:
            problems = [say("The data cannot be used: {cause}.", cause=problem.cause) for problem in bad.problems]
    return Result(method=method.name, reason=Text.joined(problems), settings=run.settings)


def _with_labels(run: Run, result: Result) -> Result:
    """A method names settings by key, as `manzua fit` takes them. An analysis's are edited in a form."""
    reword = partial(with_labels, run.analysis.method.settings)
    checks = [check.model_copy(update={"message": reword(check.message)}) for check in result.checks]
    texts = {"reason": result.reason and reword(result.reason), "notes": [*map(reword, result.notes)]}
    return result.model_copy(update=texts | {"checks": checks})


@cache
def package_versions() -> dict[str, str]:
    return {"python": platform.python_version()} | {name: version(name) for name in _PACKAGES}


@contextmanager
def _heartbeat(run: Run, abandon: Callable[[], None] | None) -> Iterator[None]:
    def beat() -> None:
        try:
            if _is_lost(run) and abandon and not done.wait(dispatch.HEARTBEAT.total_seconds()):
                done.set()
                abandon()
        finally:
            connection.close()  # This thread's own.

    with signs.repeating(beat, dispatch.HEARTBEAT) as done:
        yield
