from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from assessment.models.stocks import Stock
from sampling.language import say
from sampling.models import Measure, Sex, Species, Tracked
from sampling.models.records import between


class GrowthCurve(Tracked):
    """Von Bertalanffy. A stock's own comes before its species', one sex's before both, a newer before an older."""

    species = models.ForeignKey(Species, models.PROTECT, verbose_name=_("species"))
    stock = models.ForeignKey(
        Stock,
        models.CASCADE,
        null=True,
        blank=True,
        related_name="growth_curves",
        verbose_name=_("stock"),
        help_text=_("Leave it empty for every stock of the species."),
    )
    sex = models.CharField(
        _("sex"),
        max_length=1,
        choices=[choice for choice in Sex.choices if choice[0] != Sex.UNKNOWN],
        blank=True,
        help_text=_("Leave it empty for both sexes."),
    )
    measure = models.CharField(
        _("kind of length"), max_length=20, choices=[(each.value, each.label) for each in Measure.lengths()]
    )
    linf_mm = models.FloatField("L∞ (mm)", validators=between(10, 2000))
    k = models.FloatField(_("K (per year)"), validators=between(0.01, 5))
    t0 = models.FloatField(_("t0 (years)"), default=0, validators=between(-5, 5))
    source = models.CharField(_("source"), max_length=300)
    active = models.BooleanField(_("in use"), default=True)

    class Meta:
        verbose_name = _("growth curve")
        verbose_name_plural = _("growth curves")
        ordering = ("pk",)

    def __str__(self) -> str:
        values = say("L∞ {linf} mm, K {k}", linf=self.linf_mm, k=self.k)
        return " · ".join(filter(None, (self.species.scientific_name, self.get_sex_display(), str(values))))

    def clean(self) -> None:
        if self.stock and self.stock.species_id != self.species_id:
            raise ValidationError({"stock": _("This stock is of another species.")})
