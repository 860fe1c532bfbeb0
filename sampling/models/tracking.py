from collections.abc import Collection
from functools import reduce
from operator import or_

from django.db import models
from django.utils import timezone
from simple_history.models import HistoricalRecords


class Tracked(models.Model):
    """A record whose edits are kept, and announced as changes. Write it through `sampling.services`."""

    history = HistoricalRecords(inherit=True, history_change_reason_field=models.TextField(null=True))

    class Meta:
        abstract = True

    @property
    def subject(self) -> str:
        """What changes when this record does. A part, such as one year of a series, names the whole."""
        return f"{self._meta.label_lower}:{self.pk}"


class Change(models.Model):
    """Notice that a subject changed, written in the same transaction. Whoever acts on it deletes it."""

    subject = models.CharField(max_length=100)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.subject

    @classmethod
    def about(cls, subjects: Collection[str]) -> models.QuerySet["Change"]:
        """A subject with no key, such as “sampling.vessel”, stands for every row of its model."""
        rows = (models.Q(subject__startswith=f"{subject}:") for subject in subjects if ":" not in subject)
        return cls.objects.filter(reduce(or_, rows, models.Q(subject__in=subjects)))

    def is_about(self, subjects: Collection[str]) -> bool:
        return self.subject in subjects or self.subject.partition(":")[0] in subjects
