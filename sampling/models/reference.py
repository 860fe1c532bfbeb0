from django.core.validators import MinValueValidator, RegexValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from sampling.language import Text, say
from sampling.models.tracking import Tracked
from sampling.tables import fold


class WeightBasis(models.TextChoices):
    WHOLE = "whole", _("whole weight")
    TAIL = "tail", _("tail weight")

    @property
    def text(self) -> Text:
        return say("tail weight") if self is WeightBasis.TAIL else say("whole weight")

    @property
    def unit(self) -> Text:
        return say("t of tails") if self is WeightBasis.TAIL else say("t whole weight")


class Named(Tracked):
    name_pt = models.CharField(_("name in Portuguese"), max_length=120)
    name_en = models.CharField(_("name in English"), max_length=120)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return str(self.name)

    @property
    def name(self) -> Text:
        return Text(pt=self.name_pt, en=self.name_en)


class Species(Named):
    code = models.CharField(
        _("FAO code"),
        max_length=3,
        unique=True,
        validators=[RegexValidator(r"^[A-Z]{3}\Z", _("Use three capital letters."))],
    )
    scientific_name = models.CharField(_("scientific name"), max_length=120, unique=True)
    other_names = models.TextField(
        _("other names"), blank=True, help_text=_("As they appear in files, one on each line.")
    )
    largest_cephalothorax_mm = models.FloatField(
        _("largest plausible cephalothorax (mm)"),
        null=True,
        blank=True,
        validators=[MinValueValidator(1)],
        help_text=_("A longer one gets a warning."),
    )

    class Meta:
        verbose_name = _("species")
        verbose_name_plural = _("species list")
        ordering = ("pk",)

    def __str__(self) -> str:
        return f"{self.scientific_name} ({self.code})"

    @property
    def is_group(self) -> bool:
        """Whether it stands for lobsters that nobody identified, as *Panulirus* spp. does."""
        return self.scientific_name.endswith(" spp.")

    @property
    def spellings(self) -> set[str]:
        """Every name that a file may use for this species, folded."""
        genus, _space, epithet = self.scientific_name.partition(" ")
        names = (self.code, self.scientific_name, f"{genus[:1]} {epithet}", self.name_pt, self.name_en, str(self))
        return {fold(name) for name in (*names, *self.other_names.splitlines())} - {""}
