from datetime import date

from django.core.exceptions import ValidationError
from django.core.validators import MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from sampling.models.fleet import GearKind, Port
from sampling.models.records import EARLIEST_DAY, between
from sampling.models.tracking import Tracked


class SamplingTarget(Tracked):
    """What a port should sample of a kind of gear in each open month. Of those in force, the last to start holds."""

    port = models.ForeignKey(Port, models.PROTECT, related_name="+", verbose_name=_("port"))
    gear_kind = models.CharField(_("gear"), max_length=10, choices=GearKind)
    landings = models.PositiveIntegerField(_("landings a month"), validators=between(0, 100_000))
    lobsters = models.PositiveIntegerField(_("lobsters measured a month"), validators=between(0, 1_000_000))
    #: Both are the first day of their month.
    first_month = models.DateField(_("first month"), validators=[MinValueValidator(EARLIEST_DAY)])
    last_month = models.DateField(_("last month"), null=True, blank=True)
    simulated = models.BooleanField(_("simulated"), default=False)

    class Meta:
        verbose_name = _("sampling target")
        verbose_name_plural = _("sampling targets")
        ordering = ("first_month", "pk")
        default_permissions = ()
        constraints = [
            models.UniqueConstraint(fields=("port", "gear_kind", "first_month", "simulated"), name="target_starts_once")
        ]

    def __str__(self) -> str:
        return f"{self.port} · {self.get_gear_kind_display()} · {self.first_month:%m/%Y}"

    def clean(self) -> None:
        for name in ("first_month", "last_month"):
            if (month := getattr(self, name)) and month.day != 1:
                raise ValidationError({name: _("Give the month as its first day.")})
        if self.first_month and self.last_month and self.first_month > self.last_month:
            raise ValidationError({"last_month": _("The target would end before it begins.")})

    def is_in_force(self, month: date) -> bool:
        return self.first_month <= month <= (self.last_month or date.max)
