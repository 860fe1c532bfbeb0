"""What was computed, from exactly what, and what a scientist made of it."""

import hashlib
import zlib
from functools import cached_property

from django.conf import settings as django_settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from assessment.methods.advice import Advice
from assessment.methods.presenting.display import Summary
from assessment.methods.result import Result
from assessment.models.inputs import Inputs, Outline
from assessment.models.stocks import Analysis
from sampling.language import Language, Text


class Snapshot(models.Model):
    """A run's exact input. Equal inputs share one row."""

    sha256 = models.CharField(max_length=64, unique=True)
    #: The JSON of `Inputs`, compressed. Bytes, because a JSON column does not give back the text that was hashed.
    content = models.BinaryField()
    #: The JSON of its `Outline`. Text, because a JSON column does not keep the order of a row's columns.
    outline_json = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.sha256[:12]

    @staticmethod
    def digest(inputs: Inputs) -> str:
        return hashlib.sha256(inputs.model_dump_json().encode()).hexdigest()

    @classmethod
    def of(cls, inputs: Inputs) -> "Snapshot":
        """Unsaved, so that the packing can be done before a transaction begins."""
        text = inputs.model_dump_json().encode()
        outline = Outline.of(inputs).model_dump_json()
        return cls(sha256=hashlib.sha256(text).hexdigest(), content=zlib.compress(text), outline_json=outline)

    def stored(self) -> "Snapshot":
        fields = {"content": self.content, "outline_json": self.outline_json}
        return Snapshot.objects.defer(*fields).get_or_create(sha256=self.sha256, defaults=fields)[0]

    @cached_property
    def inputs(self) -> Inputs:
        """Slow for a table of trips. Pages read the `outline`."""
        return Inputs.model_validate_json(zlib.decompress(self.content))

    @cached_property
    def outline(self) -> Outline:
        return Outline.model_validate_json(self.outline_json)


class Runs(models.QuerySet["Run"]):
    def with_outline(self) -> "Runs":
        return self.select_related("snapshot").defer("snapshot__content")


class Run(models.Model):
    class State(models.TextChoices):
        QUEUED = "queued", _("Queued")
        RUNNING = "running", _("Running")
        #: The method answered, if only to say that the data supports no estimate.
        FINISHED = "finished", _("Finished")
        #: The method crashed, or its workers kept dying.
        FAILED = "failed", _("Interrupted by a fault")
        REPLACED = "replaced", _("Replaced before it ran")
        #: Someone stopped it.
        CANCELLED = "cancelled", _("Cancelled")

    #: A review or a report protects its run, and with it the analysis and the stock.
    analysis = models.ForeignKey(Analysis, models.CASCADE, related_name="runs")
    snapshot = models.ForeignKey(Snapshot, models.PROTECT, related_name="runs")
    settings = models.JSONField()
    #: Records changed after this moment are not in the snapshot. It is earlier than the run where that did not wait for
    #: the derived tables.
    records_as_of = models.DateTimeField(default=timezone.now)
    seed = models.PositiveIntegerField(null=True)
    method_version = models.PositiveSmallIntegerField()
    package_versions = models.JSONField(default=dict)

    state = models.CharField(max_length=10, choices=State, default=State.QUEUED, db_index=True)
    #: How often a worker has claimed the run. A worker writes only while the count is the one it claimed.
    attempts = models.PositiveSmallIntegerField(default=0)
    created_at = models.DateTimeField(default=timezone.now)
    #: When the broker was last told of it, or, once it is running, when its worker last gave a sign of life.
    touched_at = models.DateTimeField(default=timezone.now)
    started_at = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True)
    cancelled_by = models.ForeignKey(django_settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    #: A `Text`: the step under way, or why the run ended without a result.
    message_json = models.JSONField(null=True)
    result_json = models.JSONField(null=True)

    objects = Runs.as_manager()

    class Meta:
        verbose_name = _("run")
        verbose_name_plural = _("runs")
        ordering = ("-pk",)
        default_permissions = ("view",)
        permissions = (("review_run", "Can approve or reject a run"), ("start_run", "Can run an analysis again"))

    def __str__(self) -> str:
        return gettext("Run %(number)s") % {"number": self.pk}

    def get_absolute_url(self) -> str:
        return reverse("assessment:run", args=[self.pk])

    @property
    def message(self) -> Text | None:
        return Text(**self.message_json) if self.message_json else None

    @cached_property
    def result(self) -> Result | None:
        return Result.model_validate(self.result_json) if self.result_json else None

    @property
    def has_estimates(self) -> bool:
        return bool(self.result and self.result.estimates)

    @cached_property
    def summary(self) -> Summary | None:
        if self.result is None or not self.has_estimates:
            return None
        return self.analysis.method.summarise(self.result, self.snapshot.outline.unit)

    @cached_property
    def advice(self) -> Advice | None:
        build = self.analysis.method.advice
        return build(self.result) if build and self.result and self.has_estimates else None

    @property
    def notes(self) -> list[Text]:
        return [*self.snapshot.outline.notes, *(self.result.notes if self.result else [])]

    def figure(self, name: str, language: Language) -> bytes:
        assert self.result, "only a run with estimates has figures"
        outline = self.snapshot.outline
        return self.analysis.method.charts[name].svg(self.result, language, outline.unit, simulated=outline.simulated)

    @property
    def is_under_way(self) -> bool:
        return self.state in (self.State.QUEUED, self.State.RUNNING)

    @property
    def seconds_elapsed(self) -> int:
        """In the queue while it waits, and then at work."""
        since = self.created_at if self.state == self.State.QUEUED else self.started_at or self.created_at
        return max(int(((self.finished_at or timezone.now()) - since).total_seconds()), 0)

    @property
    def clock(self) -> str:
        return "{}:{:02}".format(*divmod(self.seconds_elapsed, 60))

    @property
    def is_rejected(self) -> bool:
        return hasattr(self, "review") and not self.is_approved

    @property
    def is_approved(self) -> bool:
        return hasattr(self, "review") and self.review.decision == Review.Decision.APPROVED


class RunFile(models.Model):
    """What a run made that is too large for its result, such as the posterior's draws."""

    run = models.ForeignKey(Run, models.CASCADE, related_name="files")
    name = models.CharField(max_length=60)
    content = models.BinaryField()

    class Meta:
        verbose_name = _("file of a run")
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=("run", "name"), name="run_file_once")]

    def __str__(self) -> str:
        return self.name


class Review(models.Model):
    """The one, final decision on a run."""

    class Decision(models.TextChoices):
        APPROVED = "approved", _("Approved")
        REJECTED = "rejected", _("Rejected")

    run = models.OneToOneField(Run, models.PROTECT, related_name="review")
    decision = models.CharField(max_length=10, choices=Decision)
    comment = models.TextField(blank=True)
    #: Empty only in the demo, whose approval is automatic and is shown as such.
    by = models.ForeignKey(django_settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        verbose_name = _("review")
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.run}: {self.get_decision_display()}"
