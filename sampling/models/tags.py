from django.core.validators import MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from sampling.language import Text
from sampling.models.fleet import Port
from sampling.models.records import EARLIEST_DAY, Record, Sex, between
from sampling.models.reference import Species


class TagEvent(Record):
    class Event(models.TextChoices):
        RELEASE = "release", _("release")
        RECAPTURE = "recapture", _("recapture")

    port = models.ForeignKey(Port, models.PROTECT, verbose_name=_("port"))
    event = models.CharField(_("event"), max_length=9, choices=Event)
    tag = models.CharField(_("tag number"), max_length=40, db_index=True)
    happened_on = models.DateField(_("date"), validators=[MinValueValidator(EARLIEST_DAY)])
    species = models.ForeignKey(Species, models.PROTECT, verbose_name=_("species"))
    sex = models.CharField(_("sex"), max_length=1, choices=Sex)
    cephalothorax_mm = models.FloatField(_("cephalothorax (mm)"), null=True, blank=True, validators=between(0.1, 9999))
    area = models.CharField(_("fishing area"), max_length=120, blank=True)
    depth_m = models.FloatField(_("depth (m)"), null=True, blank=True, validators=between(0.1, 1000))

    content_fields = (
        "port",
        "event",
        "tag",
        "happened_on",
        "species",
        "sex",
        "cephalothorax_mm",
        "area",
        "depth_m",
        "notes",
    )
    date_field = "happened_on"

    class Meta(Record.Meta):
        verbose_name = _("tag record")
        verbose_name_plural = _("tag records")

    def headline(self) -> tuple[object, ...]:
        return Text.of(self.happened_on), self.port.name, f"{self.get_event_display()} {self.tag}"
