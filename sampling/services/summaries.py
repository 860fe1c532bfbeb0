"""Keeps a family of stored summaries in step with the records."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from django.conf import settings
from django.db import transaction
from django.db.models import Count, Max
from django.utils import timezone

from sampling.models import LogEntry, StoredSummary, Tracked


@dataclass(frozen=True)
class Family:
    name: str
    #: Raise it whenever the same records would give other summaries.
    version: int
    #: The reference lists that the summaries depend on, besides the field records.
    lists: tuple[type[Tracked], ...]
    #: Gives the head's content under “”, and each part's under its name. It runs with no transaction open.
    build: Callable[[], Mapping[str, Any]]

    def head(self) -> StoredSummary | None:
        return StoredSummary.objects.filter(name=self.name).exclude(as_of=None).first()

    def part(self, name: str) -> Any:
        stored = StoredSummary.objects.filter(name=f"{self.name}/{name}").first()
        return stored.content if stored else None

    def refresh(self, *, when_quiet: bool = False) -> bool:
        """Build them again if anything has changed, and say whether that was done.

        `when_quiet` waits until the changes have stopped, or have gone on for too long.
        """
        as_of, (fingerprint, changed_at) = timezone.now(), self._state()
        head = StoredSummary.objects.defer("packed").get_or_create(name=self.name)[0]
        if head.fingerprint == fingerprint or (when_quiet and _must_wait(head, changed_at)):
            return False
        packed = {name: StoredSummary.pack(content) for name, content in self.build().items()}
        with transaction.atomic():
            # What was built may rest on what was stored, so it is dropped if another worker got there first.
            unmoved = StoredSummary.objects.filter(pk=head.pk, as_of=head.as_of)
            if not unmoved.update(packed=packed.pop(""), as_of=as_of, fingerprint=fingerprint, outdated_since=None):
                return False
            StoredSummary.objects.filter(name__startswith=f"{self.name}/").delete()
            StoredSummary.objects.bulk_create(
                StoredSummary(name=f"{self.name}/{name}", packed=content) for name, content in packed.items()
            )
        return True

    def _state(self) -> tuple[str, datetime | None]:
        """What differs after any change, and when the last one was made.

        Every write adds to a log or a history. Their counts catch a transaction that began earlier but committed later.
        """
        logs: list[tuple[Any, str]] = [(LogEntry.objects, "created_at")]
        logs += [(model.history, "history_date") for model in self.lists]
        marks, times = [str(self.version)], []
        for rows, when in logs:
            state = rows.aggregate(count=Count("*"), last=Max("pk"))
            marks.append(f"{state['count']}:{state['last']}")
            times += rows.filter(pk=state["last"]).values_list(when, flat=True)
        return " ".join(marks), max(times, default=None)


def _must_wait(head: StoredSummary, changed_at: datetime | None) -> bool:
    now = timezone.now()
    if changed_at is None or now - changed_at >= timedelta(seconds=settings.RERUN_QUIET_SECONDS):
        return False
    if head.outdated_since is None:
        StoredSummary.objects.filter(pk=head.pk).update(outdated_since=now)
    return now - (head.outdated_since or now) < timedelta(seconds=settings.RERUN_LONGEST_WAIT_SECONDS)
