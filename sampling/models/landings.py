"""A landing, its catch, and the lobsters measured from it."""

from functools import cached_property

from django.db import models
from django.utils.translation import gettext_lazy as _

from sampling.language import say
from sampling.models.effort import Voyage
from sampling.models.records import ProductForm, Row, Sex, between
from sampling.models.reference import Species


class Landing(Voyage):
    #: True with no catch rows is a trip that caught nothing. False is a catch that nobody knows.
    catch_known = models.BooleanField(_("catch known"), default=True)

    content_fields = (*Voyage.voyage_fields, "catch_known", "notes")
    parts = ("catches", "samples")

    class Meta(Voyage.Meta):
        verbose_name = _("landing")
        verbose_name_plural = _("landings")

    def outline(self) -> list[object]:
        if self.catch_kg is None:
            catch = say("Weight not known")
        else:
            catch = say("{weight:,.10g} kg", weight=self.catch_kg) if self.catches else say("Nothing was caught")
        return [*super().outline(), catch, say("Lobsters: {count}", count=len(self.specimens))]

    @cached_property
    def catches(self) -> list["Catch"]:
        return list(self.catch_set.all())

    @cached_property
    def samples(self) -> list["Sample"]:
        return list(self.sample_set.all())

    @property
    def catch_kg(self) -> float | None:
        """As landed: tails and whole lobsters are added unconverted."""
        return sum(catch.weight_kg for catch in self.catches) if self.catch_known else None

    @property
    def specimens(self) -> list["Specimen"]:
        return [specimen for sample in self.samples for specimen in sample.specimens]


class Catch(Row):
    landing = models.ForeignKey(Landing, models.CASCADE, related_query_name="catches")
    species = models.ForeignKey(Species, models.PROTECT, verbose_name=_("species"))
    form = models.CharField(_("product form"), max_length=5, choices=ProductForm)
    weight_kg = models.FloatField(_("weight (kg)"), validators=between(0, 100_000))
    number = models.PositiveIntegerField(
        _("number of lobsters"), null=True, blank=True, validators=between(0, 1_000_000)
    )

    content_fields = ("species", "form", "weight_kg", "number")

    class Meta:
        verbose_name = _("catch")
        verbose_name_plural = _("catches")
        ordering = ("pk",)
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=("landing", "species", "form"), name="catch_line_once")]

    def __str__(self) -> str:
        return f"{self.species.code} {self.form} {self.weight_kg} kg"


class Sample(Row):
    """Lobsters measured from one lot: the whole landing, or the catch of one species or product form."""

    class Coverage(models.TextChoices):
        WHOLE = "whole", _("the whole catch")
        PART = "part", _("a weighed part")
        #: Old files rarely say. The form does not offer it.
        UNSTATED = "unstated", _("not recorded")

    landing = models.ForeignKey(Landing, models.CASCADE, related_query_name="samples")
    coverage = models.CharField(_("what was measured"), max_length=8, choices=Coverage)
    weight_kg = models.FloatField(
        _("weight of the sample (kg)"), null=True, blank=True, validators=between(0.01, 100_000)
    )
    species = models.ForeignKey(Species, models.PROTECT, null=True, blank=True, verbose_name=_("only from the species"))
    form = models.CharField(_("only from the form"), max_length=5, choices=ProductForm, blank=True)

    content_fields = ("coverage", "weight_kg", "species", "form")
    parts = ("specimens",)

    class Meta:
        verbose_name = _("sample")
        verbose_name_plural = _("samples")
        ordering = ("pk",)
        default_permissions = ()

    def __str__(self) -> str:
        return self.get_coverage_display()

    @cached_property
    def specimens(self) -> list["Specimen"]:
        return list(self.specimen_set.all())

    def draws_on(self, catch: Catch) -> bool:
        return self.species_id in (None, catch.species_id) and self.form in ("", catch.form)


class Specimen(Row):
    class State(models.TextChoices):
        NO_SIGNS = "no_signs", _("no signs")
        SPERMATOPHORE = "spermatophore", _("spermatophore")
        OVIGEROUS = "ovigerous", _("ovigerous")
        REMAINS = "remains", _("remains")
        NOT_EXAMINED = "not_examined", _("not examined")

    sample = models.ForeignKey(Sample, models.CASCADE, related_query_name="specimens")
    #: Nearly all are of one or two, yet SQLite would take an index of them over the sample's.
    species = models.ForeignKey(Species, models.PROTECT, db_index=False, verbose_name=_("species"))
    sex = models.CharField(_("sex"), max_length=1, choices=Sex)
    reproductive_state = models.CharField(_("female's state"), max_length=13, choices=State, default=State.NOT_EXAMINED)
    cephalothorax_mm = models.FloatField(_("cephalothorax (mm)"), null=True, blank=True, validators=between(0.1, 9999))
    moulted = models.BooleanField(_("freshly moulted"), null=True, blank=True)
    tail_mm = models.FloatField(_("tail length (mm)"), null=True, blank=True, validators=between(0.1, 9999))
    total_mm = models.FloatField(_("total length (mm)"), null=True, blank=True, validators=between(0.1, 9999))
    whole_weight_g = models.FloatField(_("whole weight (g)"), null=True, blank=True, validators=between(0.01, 99_999))
    tail_weight_g = models.FloatField(_("tail weight (g)"), null=True, blank=True, validators=between(0.01, 99_999))
    tag = models.CharField(_("tag number"), max_length=40, blank=True)

    content_fields = (
        *("species", "sex", "reproductive_state", "cephalothorax_mm", "moulted"),
        *("tail_mm", "total_mm", "whole_weight_g", "tail_weight_g", "tag"),
    )

    class Meta:
        verbose_name = _("lobster")
        verbose_name_plural = _("lobsters")
        ordering = ("pk",)
        default_permissions = ()
        constraints = [
            models.CheckConstraint(
                condition=models.Q(sex="F") | models.Q(reproductive_state="not_examined"),
                name="specimen_state_if_female",
            )
        ]

    def __str__(self) -> str:
        return f"{self.species.code} {self.sex} {self.cephalothorax_mm}"
