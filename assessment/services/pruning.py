"""Frees the room that superseded runs take. Whatever anything still rests on is kept."""

from datetime import datetime
from typing import Any

from django.db import transaction
from django.db.models import Max, QuerySet

from assessment.methods import METHODS
from assessment.models import Review, Run, Snapshot

#: A run's own parts. Any other row that points to a run, such as a report, a draft or an adopted value, keeps it.
_PARTS = ("files", "review")
_AT_ONCE = 50


def superseded_runs(before: datetime, *, with_reviewed: bool = False) -> list[int]:
    """The numbers of those that ended before then, and can go."""
    finished = Run.objects.filter(state=Run.State.FINISHED)
    kept = {
        *_newest(Run.objects.all()),
        *_newest(finished),
        *_newest(finished.filter(result_json__reason=None)),
        *_newest(finished.filter(review__decision=Review.Decision.APPROVED)),
        *Run.objects.exclude(finished_at__lt=before).values_list("pk", flat=True),
        *(() if with_reviewed else Review.objects.values_list("run", flat=True)),
        *_referred_to(),
    }
    # A report must be able to find the CPUE runs that made its indices.
    advice = [name for name, method in METHODS.items() if method.gives_advice]
    for pk, created_at in finished.filter(analysis__method_name__in=advice).values_list("pk", "created_at"):
        if pk in kept:
            kept |= set(_newest(finished.filter(analysis__method_name="cpue", finished_at__lte=created_at)))
    return [pk for pk in Run.objects.values_list("pk", flat=True) if pk not in kept]


def prune(runs: list[int]) -> None:
    """A few at a time, so that no sampler waits long for SQLite."""
    for start in range(0, len(runs), _AT_ONCE):
        with transaction.atomic():
            doomed = Run.objects.filter(pk__in=set(runs[start : start + _AT_ONCE]) - _referred_to())
            snapshots = list(doomed.values_list("snapshot", flat=True))
            Review.objects.filter(run__in=doomed).delete()
            doomed.only("pk").delete()
            Snapshot.objects.filter(pk__in=snapshots, runs=None).only("pk").delete()


def _newest(runs: QuerySet[Run]) -> list[int]:
    """Of each analysis."""
    return [row["newest"] for row in runs.order_by().values("analysis").annotate(newest=Max("pk"))]


def _referred_to() -> set[int]:
    relations: list[Any] = [
        each for each in Run._meta.get_fields(include_hidden=True) if each.auto_created and not each.concrete
    ]
    return {
        pk
        for each in relations
        if each.name not in _PARTS and not each.many_to_many
        for pk in each.related_model._base_manager.values_list(each.field.attname, flat=True)
    }
