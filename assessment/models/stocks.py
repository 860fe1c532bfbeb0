"""What is to be assessed, from which data, and how."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from assessment.methods import METHODS
from assessment.methods.method import Method
from sampling.language import Text
from sampling.models import CatchSeries, IndexSeries, Named, Species, Tracked, WeightBasis
from sampling.tables import BadInput


class Stock(Named):
    slug = models.SlugField(
        _("short name"),
        unique=True,
        help_text=_("Used in commands and in the address of reports. It cannot be changed."),
    )
    species = models.ForeignKey(Species, models.PROTECT, verbose_name=_("species"))
    weight_basis = models.CharField(
        _("weight basis"), max_length=5, choices=WeightBasis, help_text=_("Of the catch, and so of the limit.")
    )
    historical = models.BooleanField(
        _("historical"),
        default=False,
        help_text=_("Its reports will say that they are not advice for today's fishery."),
    )
    simulated = models.BooleanField(_("simulated"), default=False)
    average_overlaps = models.BooleanField(
        _("average overlapping catch series"),
        default=False,
        help_text=_("For series that are rival estimates of the same catch. Otherwise a year may be in only one."),
    )
    description_pt = models.TextField(_("description in Portuguese"), blank=True)
    description_en = models.TextField(_("description in English"), blank=True)

    class Meta:
        verbose_name = _("stock")
        verbose_name_plural = _("stocks")
        ordering = ("slug",)

    def get_absolute_url(self) -> str:
        return reverse("assessment:stock", args=[self.slug])

    @property
    def description(self) -> Text:
        return Text(pt=self.description_pt or self.description_en, en=self.description_en or self.description_pt)


class SeriesLink(Tracked):
    """A stock's use of a series, over all of its years or some."""

    first_year = models.PositiveSmallIntegerField(_("from year"), null=True, blank=True)
    last_year = models.PositiveSmallIntegerField(_("to year"), null=True, blank=True)

    stock: Any
    series: Any

    class Meta:
        abstract = True
        ordering = ("pk",)

    def __str__(self) -> str:
        return str(self.series)

    @property
    def subject(self) -> str:
        return str(self.stock.subject)

    def clean(self) -> None:
        if self.first_year and self.last_year and self.first_year > self.last_year:
            raise ValidationError({"last_year": _("The last year comes before the first.")})

    def values(self) -> models.QuerySet[Any]:
        values: models.QuerySet[Any] = self.series.values.filter(
            year__range=(self.first_year or 0, self.last_year or 9999)
        )
        return values


class StockCatch(SeriesLink):
    stock = models.ForeignKey(Stock, models.CASCADE, related_name="catch_links", verbose_name=_("stock"))
    series = models.ForeignKey(CatchSeries, models.PROTECT, related_name="links", verbose_name=_("catch series"))

    class Meta(SeriesLink.Meta):
        verbose_name = _("catch series used")
        verbose_name_plural = _("sources of catch")


class StockIndex(SeriesLink):
    stock = models.ForeignKey(Stock, models.CASCADE, related_name="index_links", verbose_name=_("stock"))
    series = models.ForeignKey(IndexSeries, models.PROTECT, related_name="links", verbose_name=_("abundance index"))

    class Meta(SeriesLink.Meta):
        verbose_name = _("abundance index used")
        verbose_name_plural = _("abundance indices used")


def method_choices() -> dict[str, str]:
    return {name: str(method.title) for name, method in METHODS.items()}


class Analysis(Tracked):
    """A method with its settings, kept up to date for one stock."""

    stock = models.ForeignKey(Stock, models.CASCADE, related_name="analyses", verbose_name=_("stock"))
    method_name = models.CharField(_("method"), max_length=40, choices=method_choices)
    name = models.CharField(
        _("name"), max_length=120, blank=True, help_text=_("Needed only to tell apart analyses with the same method.")
    )
    settings = models.JSONField(
        _("settings"), default=dict, blank=True, help_text=_("As JSON. Whatever is left out takes its default.")
    )
    active = models.BooleanField(_("rerun automatically"), default=True)

    class Meta:
        verbose_name = _("analysis")
        verbose_name_plural = _("analyses")
        ordering = ("pk",)
        constraints = [models.UniqueConstraint(fields=("stock", "method_name", "name"), name="analysis_name_once")]

    def __str__(self) -> str:
        return f"{self.method.title}: {self.name}" if self.name else str(self.method.title)

    @property
    def method(self) -> Method[Any]:
        return METHODS[self.method_name]

    def clean(self) -> None:
        if self.settings is None:  # An emptied form field.
            self.settings = {}
        if self.method_name in METHODS:
            try:
                self.method.settings.parse(self.settings)
            except BadInput as bad:
                raise ValidationError({"settings": str(bad).splitlines()}) from None
