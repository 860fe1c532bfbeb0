"""Carries out a run, in a worker or in the terminal. No transaction is open while the method fits."""

import logging
import platform
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from importlib.metadata import version

from django.db import DatabaseError, connection, transaction
from django.utils import timezone

from assessment.methods.files import file_attributes
from assessment.methods.method import Progress
from assessment.methods.outline import refusals, with_labels
from assessment.methods.result import Result
from assessment.models import Analysis, Run, RunFile, Stock
from assessment.services import derivation, dispatch, reruns, series
from sampling.language import Text, say
from sampling.tables import BadInput

logger = logging.getLogger(__name__)

_PACKAGES = ("manzua", "numpy", "scipy", "pandas", "statsmodels", "numba", "pymc", "pytensor", "nutpie", "arviz")


class _ClaimLost(BaseException):
    """The run was cancelled, or given to another worker. Not an `Exception`, so that no method can swallow it."""


def execute(run_id: int, progress: Progress | None = None, abandon: Callable[[], None] | None = None) -> bool:
    """Run it if it is still queued. Returns whether this call was the one to claim it.

    A cancelled fit stops at its next step. If none comes soon, `abandon` is called from another thread.
    """
    run = dispatch.claim(run_id)
    if run is None:
        return False

    def report(step: Text) -> None:
        if not dispatch.write_claimed(run, message_json=step.model_dump()):
            raise _ClaimLost
        if progress:
            progress(step)

    try:
        with _heartbeat(run, abandon):
            dispatch.write_claimed(run, package_versions=package_versions())
            result, inputs = _with_labels(run, _fit(run, report)), run.snapshot.inputs
            about = file_attributes(inputs.unit, simulated=inputs.simulated)
            files = [RunFile(run=run, name=name, content=make(about)) for name, make in result.files.items()]
    except _ClaimLost:
        logger.info("Run %s was stopped", run.pk)
    except DatabaseError:
        raise  # No fault of the run's: the sweep will queue it again.
    except Exception as error:
        logger.exception("Run %s crashed", run.pk)
        why = say("The method stopped with an error: {error}", error=f"{type(error).__name__}: {error}"[:500])
        dispatch.write_claimed(run, state=Run.State.FAILED, finished_at=timezone.now(), message_json=why.model_dump())
    except KeyboardInterrupt:
        dispatch.write_claimed(run, state=Run.State.QUEUED, message_json=None)
        raise
    else:
        _finish(run, result, files)
    return True


@transaction.atomic
def _finish(run: Run, result: Result, files: list[RunFile]) -> None:
    run.result_json = result.model_dump(mode="json")
    fields = {"finished_at": timezone.now(), "message_json": None, "result_json": run.result_json}
    if dispatch.write_claimed(run, state=Run.State.FINISHED, **fields):
        RunFile.objects.bulk_create(files)
        if run.analysis.method_name == "cpue":
            series.keep_index(run)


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
    last = analysis.runs.first()
    reruns.refresh(analysis, force=force or (last is not None and last.state in reruns.HALTED), ring=False)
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


def package_versions() -> dict[str, str]:
    return {"python": platform.python_version()} | {name: version(name) for name in _PACKAGES}


@contextmanager
def _heartbeat(run: Run, abandon: Callable[[], None] | None) -> Iterator[None]:
    done = threading.Event()

    def beat() -> None:
        while not done.wait(dispatch.HEARTBEAT.total_seconds()):
            try:
                is_lost = not dispatch.write_claimed(run)
                if is_lost and abandon and not done.wait(dispatch.HEARTBEAT.total_seconds()):
                    abandon()
                    return
            except DatabaseError:
                logger.warning("Run %s missed a heartbeat", run.pk, exc_info=True)
            finally:
                connection.close()  # This thread's own.

    thread = threading.Thread(target=beat, daemon=True)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()
