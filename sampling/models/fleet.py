"""Where, with what and by whom lobsters are caught and bought."""

from typing import Any

from django.conf import settings
from django.core.validators import MinValueValidator, RegexValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from sampling.language import Text, say
from sampling.models.reference import Named
from sampling.models.tracking import Tracked
from sampling.tables import fold

_CODE_HELP = _("Used in the API and on phones. It cannot be changed.")


def _state_field(blank: bool = False) -> "models.CharField[str, str]":
    validator = RegexValidator(r"^[A-Z]{2}\Z", _("Use two capital letters, such as CE."))
    return models.CharField(_("state"), max_length=2, blank=blank, validators=[validator])


class Port(Tracked):
    code = models.SlugField(_("code"), unique=True, help_text=_CODE_HELP)
    name = models.CharField(_("name"), max_length=120)
    state = _state_field()
    active = models.BooleanField(_("offered in forms"), default=True)
    samplers = models.ManyToManyField(settings.AUTH_USER_MODEL, related_name="ports", blank=True, editable=False)

    class Meta:
        verbose_name = _("port")
        verbose_name_plural = _("ports")
        ordering = ("state", "name")

    def __str__(self) -> str:
        return f"{self.name} ({self.state})"


class GearKind(models.TextChoices):
    TRAP = "trap", _("trap")
    DIVING = "diving", _("diving")
    GILLNET = "gillnet", _("gillnet")
    OTHER = "other", _("other or not known")


#: A trip's effort is the product of its gear's fields: trap-days, diver-hours, or metres of net times days.
EFFORT_FIELDS: dict[str, tuple[str, ...]] = {
    GearKind.TRAP: ("traps", "fishing_days"),
    GearKind.DIVING: ("divers", "dive_hours", "fishing_days"),
    GearKind.GILLNET: ("net_length_m", "fishing_days"),
    GearKind.OTHER: (),
}
EFFORT_UNITS: dict[str, Text] = {
    GearKind.TRAP: say("trap-days"),
    GearKind.DIVING: say("diver-hours"),
    GearKind.GILLNET: say("metre-days of net"),
}


class Gear(Named):
    code = models.SlugField(_("code"), unique=True, help_text=_CODE_HELP)
    kind = models.CharField(_("kind"), max_length=10, choices=GearKind, help_text=_("Decides how effort is measured."))
    fao_code = models.CharField(_("FAO code"), max_length=3, blank=True)
    other_names = models.TextField(
        _("other names"), blank=True, help_text=_("As they appear in files, one on each line.")
    )
    highest_catch_rate = models.FloatField(
        _("highest plausible catch rate"),
        null=True,
        blank=True,
        validators=[MinValueValidator(0)],
        help_text=_("In kg per trap-day, diver-hour, or metre of net per day. A landing above it gets a warning."),
    )
    active = models.BooleanField(_("offered in forms"), default=True)

    class Meta:
        verbose_name = _("gear")
        verbose_name_plural = _("gears")
        ordering = ("pk",)


class Vessel(Tracked):
    class Propulsion(models.TextChoices):
        SAIL = "sail", _("sail")
        MOTOR = "motor", _("motor")

    name = models.CharField(_("name"), max_length=120)
    #: The name without case, accents or punctuation.
    folded_name = models.TextField(editable=False, blank=True)
    port = models.ForeignKey(Port, models.PROTECT, related_name="vessels", verbose_name=_("home port"))
    registration = models.CharField(_("registration"), max_length=40, blank=True)
    propulsion = models.CharField(_("propulsion"), max_length=5, choices=Propulsion, blank=True)
    confirmed = models.BooleanField(
        _("confirmed"), default=True, help_text=_("A vessel that a sampler named on the spot starts unconfirmed.")
    )

    class Meta:
        verbose_name = _("vessel")
        verbose_name_plural = _("vessels")
        ordering = ("folded_name", "pk")
        indexes = [models.Index(fields=("port", "folded_name"))]

    def __str__(self) -> str:
        return f"{self.name} ({self.registration})" if self.registration else self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.folded_name = fold(self.name)
        super().save(*args, **kwargs)


class Processor(Tracked):
    name = models.CharField(_("name"), max_length=120, unique=True)
    state = _state_field(blank=True)

    class Meta:
        verbose_name = _("processor")
        verbose_name_plural = _("processors")
        ordering = ("name",)

    def __str__(self) -> str:
        return self.name
