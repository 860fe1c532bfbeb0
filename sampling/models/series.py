"""Annual series that arrive already summed: catch, and indices of abundance."""

from typing import Any, ClassVar

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from sampling.language import Text, say
from sampling.models.reference import Species, WeightBasis
from sampling.models.tracking import Tracked
from sampling.tables.cells import FIRST_YEAR
from sampling.tables.columns import LARGEST_LOG_SE


def this_year() -> int:
    return timezone.localdate().year


class Series(Tracked):
    name = models.CharField(_("name"), max_length=120)
    species = models.ForeignKey(Species, models.PROTECT, verbose_name=_("species"))
    source = models.TextField(
        _("source"), blank=True, help_text=_("Who produced the figures. Published reports print it.")
    )
    weight_basis = models.CharField(
        _("weight basis"),
        max_length=5,
        choices=WeightBasis,
        blank=True,
        help_text=_("Leave it empty if unknown. A catch series needs one before it can be assessed."),
    )
    simulated = models.BooleanField(_("simulated"), default=False)
    #: Set on a series that is worked out from records, and so neither edited nor imported: whose it is, and which.
    derivation = models.CharField(max_length=80, blank=True, editable=False)
    #: A derived series' name, source and notes, as `Text`.
    wording = models.JSONField(default=dict, blank=True, editable=False)

    values: "models.Manager[Any]"

    class Meta:
        abstract = True
        ordering = ("species", "name")
        constraints = [models.UniqueConstraint(fields=("species", "name", "derivation"), name="%(class)s_name_once")]

    def __str__(self) -> str:
        label = f"{self.title} ({self.derivation.partition('/')[0] or self.species.code})"
        return f"{label} – {_('simulated')}" if self.simulated else label

    @property
    def title(self) -> Text:
        return Text(**self.wording["name"]) if self.wording else Text.of(self.name)

    @property
    def credit(self) -> Text:
        if self.wording:
            return Text(**self.wording["source"])
        return Text.of(self.source) if self.source else say("No source was stated.")

    @property
    def notes(self) -> list[Text]:
        """What a reader of any result that rests on it should know."""
        return [Text(**note) for note in self.wording.get("notes", ())]


class CatchSeries(Series):
    class Meta(Series.Meta):
        verbose_name = _("catch series")
        verbose_name_plural = _("catch series list")


class IndexSeries(Series):
    unit = models.CharField(_("unit"), max_length=120, blank=True, help_text=_("Such as kg per trap-day."))

    class Meta(Series.Meta):
        verbose_name = _("abundance index")
        verbose_name_plural = _("abundance indices")


class AnnualValue(Tracked):
    year = models.PositiveSmallIntegerField(
        _("year"), validators=[MinValueValidator(FIRST_YEAR), MaxValueValidator(this_year)]
    )

    series: Any

    class Meta:
        abstract = True
        ordering = ("series", "year")
        constraints: ClassVar[list[models.BaseConstraint]] = [
            models.UniqueConstraint(fields=("series", "year"), name="%(class)s_year_once")
        ]

    def __str__(self) -> str:
        return f"{self.series}, {self.year}"

    @property
    def subject(self) -> str:
        return str(self.series.subject)


class AnnualCatch(AnnualValue):
    series = models.ForeignKey(CatchSeries, models.CASCADE, related_name="values", verbose_name=_("catch series"))
    tonnes = models.FloatField(_("catch (t)"), validators=[MinValueValidator(0), MaxValueValidator(10**8)])
    estimated = models.BooleanField(
        _("estimated"), default=False, help_text=_("The source imputed this figure; it was not reported.")
    )
    complete = models.BooleanField(
        _("whole year"), default=True, help_text=_("A figure for part of a year is kept, but not assessed.")
    )

    class Meta(AnnualValue.Meta):
        verbose_name = _("annual catch")
        verbose_name_plural = _("annual catches")
        constraints = [
            *AnnualValue.Meta.constraints,
            models.CheckConstraint(condition=models.Q(tonnes__gte=0), name="annualcatch_not_negative"),
        ]

    def clean(self) -> None:
        if self.complete and self.year == this_year():
            raise ValidationError({"complete": _("This year is still under way.")})


class IndexValue(AnnualValue):
    series = models.ForeignKey(IndexSeries, models.CASCADE, related_name="values", verbose_name=_("abundance index"))
    value = models.FloatField(_("value"))
    se = models.FloatField(
        _("standard error of the log"),
        null=True,
        blank=True,
        validators=[MinValueValidator(0), MaxValueValidator(LARGEST_LOG_SE)],
    )

    class Meta(AnnualValue.Meta):
        verbose_name = _("index value")
        verbose_name_plural = _("index values")
        constraints = [
            *AnnualValue.Meta.constraints,
            models.CheckConstraint(
                condition=models.Q(value__gt=0),
                name="indexvalue_positive",
                violation_error_message=_("An index must be greater than zero. Leave out the years without one."),
            ),
        ]
