from django.core.validators import MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from sampling.language import Text
from sampling.models.fleet import Port, Processor
from sampling.models.records import EARLIEST_DAY, ProductForm, Record, between
from sampling.models.reference import Species


class Declaration(Record):
    """What a processor declared it took in, of one species and product form."""

    processor = models.ForeignKey(Processor, models.PROTECT, verbose_name=_("processor"))
    received_on = models.DateField(_("date received"), db_index=True, validators=[MinValueValidator(EARLIEST_DAY)])
    species = models.ForeignKey(Species, models.PROTECT, verbose_name=_("species"))
    form = models.CharField(_("product form"), max_length=5, choices=ProductForm)
    weight_kg = models.FloatField(_("weight (kg)"), validators=between(0, 10_000_000))
    port = models.ForeignKey(Port, models.PROTECT, null=True, blank=True, verbose_name=_("port of origin"))
    reference = models.CharField(_("invoice or declaration number"), max_length=60, blank=True)

    content_fields = ("processor", "received_on", "species", "form", "weight_kg", "port", "reference", "notes")
    date_field = "received_on"

    class Meta(Record.Meta):
        verbose_name = _("intake declaration")
        verbose_name_plural = _("intake declarations")

    def headline(self) -> tuple[object, ...]:
        return Text.of(self.received_on), self.processor, f"{Text.of(self.weight_kg, ',.10g')} kg"
