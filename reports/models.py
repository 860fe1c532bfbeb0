from functools import cached_property
from typing import Any, NoReturn, TypeVar

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from assessment.models import Run, Stock
from reports.document import Document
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

    stock = models.ForeignKey(Stock, models.PROTECT, related_name="reports")
    #: The year that the advice is for.
    year = models.PositiveSmallIntegerField()
    version = models.PositiveSmallIntegerField()
    run = models.ForeignKey(Run, models.PROTECT, related_name="reports")
    #: What this version corrects; empty in the first.
    correction = models.TextField(blank=True)
    #: Empty only in the demo.
    published_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    published_at = models.DateTimeField(default=timezone.now)

    simulated = models.BooleanField()
    weight_basis = models.CharField(max_length=5, choices=WeightBasis)
    last_data_year = models.PositiveSmallIntegerField()
    b_bmsy = models.FloatField()
    f_fmsy = models.FloatField()
    catch_limit_t = models.FloatField()
    document_json = models.JSONField()

    class Meta:
        verbose_name = _("report")
        verbose_name_plural = _("reports")
        ordering = ("-year", "-version")
        default_permissions = ()
        permissions = (("publish_report", "Can publish a report"),)
        constraints = [models.UniqueConstraint(fields=("stock", "year", "version"), name="report_version_once")]

    def __str__(self) -> str:
        return f"{self.stock.slug}-{self.year}-v{self.version}"

    def get_absolute_url(self) -> str:
        return reverse("reports:report", args=[self.stock.slug, self.year, self.version])

    @cached_property
    def document(self) -> Document:
        return Document.model_validate(self.document_json)


class ReportFile(Published):
    """A figure or the PDF, kept in the database so that web servers and workers need no shared disk."""

    PDF = "report.pdf"

    report = models.ForeignKey(Report, models.PROTECT, related_name="files")
    language = models.CharField(max_length=2)
    name = models.CharField(max_length=100)
    content = models.BinaryField()

    class Meta:
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=("report", "language", "name"), name="reportfile_name_once")]

    def __str__(self) -> str:
        return f"{self.language}/{self.name}"
