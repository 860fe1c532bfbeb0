"""How much fishing there was: single trips, and a port's whole fleet by month."""

import math
from functools import cached_property

from django.core.validators import MinValueValidator
from django.db import models
from django.utils.formats import date_format
from django.utils.translation import gettext_lazy as _

from sampling.language import Text, say
from sampling.models.fleet import EFFORT_FIELDS, EFFORT_UNITS, Gear, Port, Vessel
from sampling.models.records import EARLIEST_DAY, Record, Row, Status, between


class Voyage(Record):
    """What a landing and a logged trip share. An empty field is unknown, never zero."""

    port = models.ForeignKey(Port, models.PROTECT, verbose_name=_("port"))
    vessel = models.ForeignKey(Vessel, models.PROTECT, null=True, blank=True, verbose_name=_("vessel"))
    departed_on = models.DateField(_("departure"), null=True, blank=True, validators=[MinValueValidator(EARLIEST_DAY)])
    landed_on = models.DateField(_("landing date"), db_index=True, validators=[MinValueValidator(EARLIEST_DAY)])
    area = models.CharField(_("fishing area"), max_length=120, blank=True)
    depth_m = models.FloatField(_("depth (m)"), null=True, blank=True, validators=between(0.1, 1000))
    gear = models.ForeignKey(Gear, models.PROTECT, verbose_name=_("gear"))
    traps = models.PositiveIntegerField(_("traps in the water"), null=True, blank=True, validators=between(1, 20_000))
    divers = models.PositiveIntegerField(_("divers"), null=True, blank=True, validators=between(1, 100))
    dive_hours = models.FloatField(_("hours a day for each diver"), null=True, blank=True, validators=between(0.1, 24))
    net_length_m = models.FloatField(_("length of net (m)"), null=True, blank=True, validators=between(1, 100_000))
    fishing_days = models.FloatField(_("days fishing"), null=True, blank=True, validators=between(0.1, 365))
    marambaias = models.BooleanField(_("fished on marambaias"), null=True, blank=True)

    voyage_fields = (
        *("port", "departed_on", "landed_on", "vessel", "area", "depth_m", "gear"),
        *("traps", "divers", "dive_hours", "net_length_m", "fishing_days", "marambaias"),
    )
    date_field = "landed_on"

    class Meta(Record.Meta):
        abstract = True
        constraints = [
            models.CheckConstraint(
                condition=models.Q(departed_on__lte=models.F("landed_on")), name="%(class)s_departs_first"
            )
        ]
        #: Each lets a list, or its count, be read without going through all the records.
        indexes = [
            models.Index(fields=("status", "landed_on"), name="%(class)s_by_day"),
            models.Index(fields=("status", "-doubt"), name="%(class)s_by_doubt"),
            models.Index(fields=("port", "status", "landed_on"), name="%(class)s_by_port"),
            models.Index(fields=("port", "vessel"), name="%(class)s_port_vessels"),
            models.Index(fields=("created_by", "updated_at", "status"), name="%(class)s_by_author"),
            models.Index(fields=("updated_at",), name="%(class)s_by_update"),
            models.Index(fields=("port",), condition=~models.Q(area=""), name="%(class)s_with_area"),
        ]

    def headline(self) -> tuple[object, ...]:
        return Text.of(self.landed_on), self.port.name, self.vessel

    def outline(self) -> list[object]:
        effort = [f"{Text.of(self.effort, ',.10g')} {EFFORT_UNITS[self.gear.kind]}"] if self.effort else []
        return [self.gear, *effort]

    @property
    def vessel_name(self) -> str:
        return self.vessel.name if self.vessel else ""

    @property
    def days_at_sea(self) -> int | None:
        """Calendar days, so that a trip out and back on one day has one."""
        return (self.landed_on - self.departed_on).days + 1 if self.departed_on else None

    @property
    def effort(self) -> float | None:
        """In trap-days, diver-hours, or metres of net times days."""
        factors = [getattr(self, name) for name in EFFORT_FIELDS[self.gear.kind]]
        return None if None in factors or not factors else float(math.prod(factors))


class Trip(Voyage):
    """A line of a vessel's effort log, whether or not its landing was sampled."""

    vessel = models.ForeignKey(Vessel, models.PROTECT, verbose_name=_("vessel"))
    departed_on = models.DateField(_("departure"), validators=[MinValueValidator(EARLIEST_DAY)])

    content_fields = (*Voyage.voyage_fields, "notes")

    class Meta(Voyage.Meta):
        verbose_name = _("logged trip")
        verbose_name_plural = _("logged trips")


class FleetMonth(Record):
    port = models.ForeignKey(Port, models.PROTECT, verbose_name=_("port"))
    #: Its first day.
    month = models.DateField(_("month"), validators=[MinValueValidator(EARLIEST_DAY)])
    gear = models.ForeignKey(Gear, models.PROTECT, verbose_name=_("gear"))
    active_boats = models.PositiveIntegerField(_("active boats"), validators=between(0, 10_000))
    fishable_days = models.PositiveIntegerField(_("fishable days"), validators=between(0, 31))

    content_fields = ("port", "month", "gear", "active_boats", "fishable_days", "notes")
    parts = ("counts",)
    date_field = "month"

    class Meta(Record.Meta):
        verbose_name = _("fleet count")
        verbose_name_plural = _("fleet counts")
        constraints = [
            models.UniqueConstraint(
                fields=("port", "month", "gear"), condition=~models.Q(status=Status.VOIDED), name="fleetmonth_once"
            )
        ]

    def headline(self) -> tuple[object, ...]:
        return date_format(self.month, "m/Y"), self.port.name, self.gear

    def outline(self) -> list[object]:
        return [
            say("Active boats: {boats}", boats=self.active_boats),
            say("Days counted: {days}", days=len(self.counts)),
        ]

    @cached_property
    def counts(self) -> list["BoatCount"]:
        return list(self.boatcount_set.all())


class BoatCount(Row):
    fleet_month = models.ForeignKey(FleetMonth, models.CASCADE, related_query_name="counts")
    day = models.PositiveIntegerField(_("day of the month"), validators=between(1, 31))
    boats_out = models.PositiveIntegerField(_("boats out"), validators=between(0, 10_000))

    content_fields = ("day", "boats_out")

    class Meta:
        verbose_name = _("daily count")
        verbose_name_plural = _("daily counts")
        ordering = ("pk",)
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=("fleet_month", "day"), name="boatcount_day_once")]

    def __str__(self) -> str:
        return f"{self.day}: {self.boats_out}"
