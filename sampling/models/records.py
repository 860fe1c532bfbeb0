"""What every record from the field shares: a life cycle, nested rows, and a history of whole versions."""

import uuid
from datetime import date
from typing import Any, ClassVar, Self

from django.conf import settings
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

EARLIEST_DAY = date(1900, 1, 1)


def between(lowest: Any, highest: Any) -> list[Any]:
    """Validators for what is impossible. What is merely implausible gets a warning from `sampling.checks`."""
    return [MinValueValidator(lowest), MaxValueValidator(highest)]


class ProductForm(models.TextChoices):
    WHOLE = "whole", _("whole")
    LIVE = "live", _("live")
    TAIL = "tail", _("tails")


class Sex(models.TextChoices):
    MALE = "M", _("male")
    FEMALE = "F", _("female")
    UNKNOWN = "U", _("unknown")


class Row(models.Model):
    """A record, or a row within one. The API, the phone's form and the history are all driven from the two lists."""

    #: The fields that a person fills in, in the order of the form.
    content_fields: ClassVar[tuple[str, ...]] = ()
    #: Lists of nested rows. Each is a cached property, which an unsaved row is simply given, and has a relation
    #: whose `related_query_name` is the same.
    parts: ClassVar[tuple[str, ...]] = ()

    class Meta:
        abstract = True

    @classmethod
    def field(cls, name: str) -> Any:
        return cls._meta.get_field(name)

    @classmethod
    def part_model(cls, name: str) -> type["Row"]:
        model: type[Row] = cls.field(name).related_model
        return model

    @classmethod
    def build(cls, values: dict[str, Any]) -> Self:
        """An unsaved row with its nested rows. Whatever `values` leaves out takes its default."""
        row = cls(**{name: values[name] for name in cls.content_fields if name in values})
        for name in cls.parts:
            setattr(row, name, [cls.part_model(name).build(each) for each in values.get(name, ())])
        return row

    @classmethod
    def from_content(cls, content: dict[str, Any]) -> Self:
        """The unsaved row that `content` gave."""
        fields = [cls.field(name) for name in cls.content_fields if name in content]
        row = cls(**{field.attname: field.to_python(content[field.name]) for field in fields})
        for name in cls.parts:
            setattr(row, name, [cls.part_model(name).from_content(each) for each in content[name]])
        return row

    def content(self) -> dict[str, Any]:
        """All that was filled in, as JSON data, with references by primary key."""
        values = {name: self.field(name).value_from_object(self) for name in self.content_fields}
        plain = {name: value.isoformat() if isinstance(value, date) else value for name, value in values.items()}
        return plain | {name: [row.content() for row in getattr(self, name)] for name in self.parts}


class Status(models.TextChoices):
    """A draft is on the sampler's phone, and unknown to the server."""

    SUBMITTED = "submitted", _("Awaiting review")
    RETURNED = "returned", _("Returned")
    ACCEPTED = "accepted", _("Accepted")
    VOIDED = "voided", _("Voided")


class Record(Row):
    """Write it through `sampling.services.records`. It is never deleted, only voided."""

    #: The field that says when it happened.
    date_field: ClassVar[str]

    #: Chosen by whoever makes the record, so that sending it twice cannot make two.
    uuid = models.UUIDField(default=uuid.uuid4, unique=True)
    status = models.CharField(_("status"), max_length=10, choices=Status, default=Status.SUBMITTED, db_index=True)
    #: Counts edits and decisions. Each names the revision that it was made on.
    revision = models.PositiveIntegerField(default=0)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    updated_at = models.DateTimeField(default=timezone.now)
    #: Why it was returned or voided.
    comment = models.TextField(blank=True)
    notes = models.TextField(_("notes"), blank=True, max_length=2000)
    #: The keys of the warnings that its author has looked at and stands by.
    acknowledged = models.JSONField(default=list, blank=True)
    #: The `Finding`s of its last version.
    warnings_json = models.JSONField(default=list)
    #: Orders the review queue.
    doubt = models.PositiveIntegerField(default=0)
    #: What identified it in the file that it came from: a sheet's number, or a KoboToolbox or ODK submission.
    origin = models.CharField(max_length=100, blank=True, db_index=True)
    simulated = models.BooleanField(_("simulated"), default=False)

    port: Any
    port_id: Any
    objects: ClassVar[models.Manager[Self]]

    class Meta:
        abstract = True
        default_permissions = ()

    def __str__(self) -> str:
        return " · ".join(str(part) for part in self.headline() if part)

    def headline(self) -> tuple[object, ...]:
        raise NotImplementedError

    def outline(self) -> list[object]:
        """What a reviewer wants to know at a glance, besides the headline."""
        return []

    def content(self) -> dict[str, Any]:
        return super().content() | {"acknowledged": self.acknowledged}

    def log(self) -> models.QuerySet["LogEntry"]:
        return LogEntry.objects.filter(record=self.uuid, model=self._meta.label_lower)


class LogEntry(models.Model):
    """Who did what to a record, and when. An entry that sets the content holds all of it."""

    class Action(models.TextChoices):
        SUBMITTED = "submitted", _("Sent")
        EDITED = "edited", _("Edited")
        IMPORTED = "imported", _("Imported")
        UNDONE = "undone", _("Import undone")
        RETURNED = "returned", _("Returned")
        ACCEPTED = "accepted", _("Accepted")
        VOIDED = "voided", _("Voided")

    model = models.CharField(max_length=40)
    record = models.UUIDField(db_index=True)
    revision = models.PositiveIntegerField()
    action = models.CharField(max_length=10, choices=Action)
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    comment = models.TextField(blank=True)
    content = models.JSONField(null=True)
    #: The import that did it, or whose undoing did.
    batch = models.ForeignKey("Batch", models.PROTECT, null=True, related_name="entries")
    #: Empty for a new record.
    status_before = models.CharField(max_length=10, choices=Status, blank=True)

    class Meta:
        ordering = ("pk",)
        indexes = [models.Index(fields=("created_at",), name="logentry_by_time")]
        default_permissions = ()
        permissions = (
            ("enter_records", "Can send and see the records of their own ports"),
            ("review_records", "Can see, edit, accept, return and void every record"),
        )

    def __str__(self) -> str:
        return f"{self.record} {self.action}"
