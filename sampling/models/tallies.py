"""Tables that arrive already summed, and change only by import."""

from typing import ClassVar, Self

from django.db import models

from sampling.models.conversions import Measure
from sampling.models.fleet import Gear, Port, Processor
from sampling.models.imports import Batch
from sampling.models.records import Sex
from sampling.models.reference import Species

#: The product form of each customs code (NCM) for spiny lobster. Other frozen lobster is in practice tails.
LOBSTER_CODES = {
    "03061190": "tails",
    "03061110": "whole",
    "03063100": "live",
    "03062100": "live",
    "03061100": "unstated",
    "03069100": "unstated",
}


class Tally(models.Model):
    """A row is never altered. An import that revises it marks it as removed, so every import can be undone."""

    #: An import replaces, as a whole, each group of rows that agree in these.
    scope_fields: ClassVar[tuple[str, ...]]
    #: With the scope, these identify a row.
    key_fields: ClassVar[tuple[str, ...]]
    value_fields: ClassVar[tuple[str, ...]]

    simulated = models.BooleanField(default=False)
    added_by = models.ForeignKey(Batch, models.PROTECT, related_name="+")
    removed_by = models.ForeignKey(Batch, models.PROTECT, null=True, related_name="+")

    objects: ClassVar[models.Manager[Self]]

    class Meta:
        abstract = True
        default_permissions = ()

    def __str__(self) -> str:
        return " ".join(str(getattr(self, name)) for name in (*self.scope_fields, *self.key_fields))

    @classmethod
    def current(cls) -> models.QuerySet[Self]:
        return cls.objects.filter(removed_by=None)


class LengthCount(Tally):
    """One class of a length frequency, for a day, a month or a year."""

    series = models.CharField(max_length=120, blank=True)
    species = models.ForeignKey(Species, models.PROTECT, related_name="+")
    year = models.PositiveSmallIntegerField()
    month = models.PositiveSmallIntegerField(null=True)
    day = models.PositiveSmallIntegerField(null=True)
    port = models.ForeignKey(Port, models.PROTECT, null=True, related_name="+")
    gear = models.ForeignKey(Gear, models.PROTECT, null=True, related_name="+")
    sex = models.CharField(max_length=1, choices=Sex)
    measure = models.CharField(max_length=20, choices=Measure)
    length_mid_mm = models.FloatField()
    count = models.FloatField()
    source = models.TextField(blank=True)

    scope_fields = ("series", "species_id", "year", "month", "day", "port_id", "gear_id", "sex", "measure")
    key_fields = ("length_mid_mm",)
    value_fields = ("count", "source")


class CatchAtAge(Tally):
    series = models.CharField(max_length=120, blank=True)
    species = models.ForeignKey(Species, models.PROTECT, related_name="+")
    year = models.PositiveSmallIntegerField()
    age = models.PositiveSmallIntegerField()
    number = models.FloatField()
    source = models.TextField(blank=True)

    scope_fields = ("series", "species_id", "year")
    key_fields = ("age",)
    value_fields = ("number", "source")


class GradeWeight(Tally):
    """The weight of tails that processors packed in one commercial grade."""

    #: Empty where the species were packed together.
    species = models.ForeignKey(Species, models.PROTECT, null=True, related_name="+")
    year = models.PositiveSmallIntegerField()
    month = models.PositiveSmallIntegerField(null=True)
    state = models.CharField(max_length=2, blank=True)
    processor = models.ForeignKey(Processor, models.PROTECT, null=True, related_name="+")
    #: The tail's weight in ounces: “5”, “10-12” or “20+”.
    grade = models.CharField(max_length=12)
    weight_kg = models.FloatField()

    scope_fields = ("species_id", "year", "month", "state", "processor_id")
    key_fields = ("grade",)
    value_fields = ("weight_kg",)


class GradeLength(Tally):
    """A grade's length key: how many of the lobsters sampled from it had this length."""

    species = models.ForeignKey(Species, models.PROTECT, related_name="+")
    grade = models.CharField(max_length=12)
    measure = models.CharField(max_length=20, choices=Measure)
    length_mid_mm = models.FloatField()
    count = models.FloatField()

    scope_fields = ("species_id", "grade")
    key_fields = ("measure", "length_mid_mm")
    value_fields = ("count",)


class Export(Tally):
    """Lobster exported under one code from one state. A month known to have none has a row of zero."""

    year = models.PositiveSmallIntegerField()
    #: Empty for a whole year's figure.
    month = models.PositiveSmallIntegerField(null=True)
    ncm = models.CharField(max_length=8)
    #: Empty where none was declared.
    state = models.CharField(max_length=2, blank=True)
    net_kg = models.FloatField()
    fob_usd = models.FloatField(null=True)

    scope_fields = ("year", "month")
    key_fields = ("ncm", "state")
    value_fields = ("net_kg", "fob_usd")
