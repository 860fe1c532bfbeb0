"""What was published. None of it is ever altered or deleted."""

from functools import cached_property
from typing import Any, NoReturn, TypeVar

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from assessment.models import Run, Stock
from reports.document import Document, Notice
from sampling.language import Text, say
from sampling.models import WeightBasis

M = TypeVar("M", bound=models.Model)


class Unchangeable(Exception):
    """Raised on an attempt to alter or delete what was published. A correction is a new version."""


class PublishedQuerySet(models.QuerySet[M]):
    def update(self, **kwargs: Any) -> NoReturn:
        raise Unchangeable

    def delete(self) -> NoReturn:
        raise Unchangeable


class Published(models.Model):
    objects = PublishedQuerySet.as_manager()

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise Unchangeable
        kwargs["force_insert"] = True
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise Unchangeable


class Report(Published):
    """Advice as it was published. It holds its own words, figures and PDFs, so nothing later can alter it."""

    #: The slugs of its stocks, in order, joined by “+”.
    slug = models.TextField()
    #: The year that the advice is for.
    year = models.PositiveSmallIntegerField()
    version = models.PositiveSmallIntegerField()
    #: Empty only in the demo.
    published_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    published_at = models.DateTimeField(default=timezone.now)

    simulated = models.BooleanField()
    historical = models.BooleanField()
    weight_basis = models.CharField(max_length=5, choices=WeightBasis)
    catch_limit_t = models.FloatField()
    document_json = models.JSONField()
    #: As it was typed, for a correction to start from.
    commentary_pt = models.TextField(blank=True)
    commentary_en = models.TextField(blank=True)

    class Meta:
        verbose_name = _("report")
        verbose_name_plural = _("reports")
        ordering = ("-year", "-pk")
        default_permissions = ()
        permissions = (("publish_report", "Can publish a report"),)
        constraints = [models.UniqueConstraint(fields=("slug", "year", "version"), name="report_version_once")]

    def __str__(self) -> str:
        return f"{self.slug}-{self.year}-v{self.version}"

    def get_absolute_url(self) -> str:
        return reverse("reports:report", args=self.key)

    @property
    def key(self) -> tuple[str, int, int]:
        """What its addresses are made of."""
        return self.slug, self.year, self.version

    @cached_property
    def document(self) -> Document:
        return Document.model_validate(self.document_json)

    @property
    def is_withdrawn(self) -> bool:
        return hasattr(self, "withdrawal")

    @property
    def has_expired(self) -> bool:
        return not self.historical and self.year < timezone.localdate().year

    def file(self, name: str, language: str = "") -> bytes:
        return bytes(self.files.get(name=name, language=language).content)


class ReportPart(Published):
    """One stock's part of the limit."""

    report = models.ForeignKey(Report, models.PROTECT, related_name="parts")
    stock = models.ForeignKey(Stock, models.PROTECT, related_name="report_parts")
    run = models.ForeignKey(Run, models.PROTECT, related_name="+")
    last_data_year = models.PositiveSmallIntegerField()
    b_bmsy = models.FloatField()
    f_fmsy = models.FloatField()
    #: In the stock's own weight basis. Times `factor`, it is in the report's.
    catch_limit_t = models.FloatField()
    weight_basis = models.CharField(max_length=5, choices=WeightBasis)
    factor = models.FloatField()

    class Meta:
        ordering = ("pk",)
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=("report", "stock"), name="report_stock_once")]

    def __str__(self) -> str:
        return f"{self.report}: {self.stock.slug}"

    @property
    def method(self) -> str:
        """The name of the model that the limit comes from."""
        return self.run.analysis.method_name


class ReportRun(Published):
    """A run that the report rests on, which is therefore kept for good."""

    report = models.ForeignKey(Report, models.PROTECT, related_name="bases")
    run = models.ForeignKey(Run, models.PROTECT, related_name="citations")

    class Meta:
        ordering = ("pk",)
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=("report", "run"), name="report_run_once")]

    def __str__(self) -> str:
        return f"{self.report}: {self.run}"


class Withdrawal(Published):
    """Says that a report must no longer be relied on. The report stays at its address."""

    report = models.OneToOneField(Report, models.PROTECT, related_name="withdrawal")
    reason_json = models.JSONField()
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return str(self.report)

    @property
    def reason(self) -> Text:
        return Text(**self.reason_json)

    @property
    def notice(self) -> Notice:
        text = say(
            "This report was withdrawn on {date} and must not be relied on. The reason: {reason}",
            date=timezone.localdate(self.created_at),
            reason=self.reason,
        )
        return Notice(label=say("Withdrawn"), text=text)


class ReportFile(Published):
    """Kept in the database, so that web servers and workers need no shared disk."""

    PDF, CORRECTED_PDF, WITHDRAWN_PDF = "report.pdf", "corrected.pdf", "withdrawn.pdf"
    NUMBERS, PUBLIC_BUNDLE, FULL_BUNDLE = "numbers.json", "bundle.zip", "full-bundle.zip"

    report = models.ForeignKey(Report, models.PROTECT, related_name="files")
    #: Empty for the numbers and the bundles.
    language = models.CharField(max_length=2, blank=True)
    name = models.CharField(max_length=100)
    content = models.BinaryField()

    class Meta:
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=("report", "language", "name"), name="reportfile_name_once")]

    def __str__(self) -> str:
        return f"{self.language}/{self.name}"
