"""Life-history values, each with its source. `assessment.inputs.life_history` chooses among them."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from assessment.methods.presenting.months import typed_spans
from assessment.models import sizes
from assessment.models.runs import Run
from assessment.models.stocks import SEXES, YEARS, Stock, validate_months
from sampling.language import Text, say
from sampling.models import Conversion, Measure, Species, Tracked
from sampling.models.records import between

LENGTHS = [(each.value, each.label) for each in Measure.lengths()]


def _sex_field() -> Any:
    return models.CharField(
        _("sex"), max_length=1, choices=SEXES, blank=True, help_text=_("Leave it empty for both sexes.")
    )


def _uncertainty_field(label: Any) -> Any:
    help_text = _("A coefficient of variation, such as 0.1. LBSPR takes it where it exceeds the usual 0.05.")
    return models.FloatField(label, null=True, blank=True, validators=between(0, 1), help_text=help_text)


class LifeValue(Tracked):
    species = models.ForeignKey(Species, models.PROTECT, related_name="+", verbose_name=_("species"))
    stock = models.ForeignKey(
        Stock,
        models.CASCADE,
        null=True,
        blank=True,
        related_name="%(class)s_rows",
        verbose_name=_("stock"),
        help_text=_("Leave it empty for every stock of the species."),
    )
    source = models.CharField(_("source"), max_length=300)
    comment = models.TextField(_("comment"), blank=True)
    active = models.BooleanField(_("in use"), default=True)
    simulated = models.BooleanField(_("simulated"), default=False)
    #: The run that it was adopted from.
    run = models.ForeignKey(Run, models.RESTRICT, null=True, blank=True, editable=False, related_name="+")

    objects: Any = models.Manager()

    class Meta:
        abstract = True
        ordering = ("pk",)

    def __str__(self) -> str:
        sex = dict(SEXES).get(getattr(self, "sex", ""), "")
        return " · ".join(map(str, filter(None, (self.species.scientific_name, sex, self.values))))

    def clean(self) -> None:
        if self.stock and self.stock.species_id != self.species_id:
            raise ValidationError({"stock": _("This stock is of another species.")})

    def _check_length(self, name: str, shares: tuple[float, float]) -> None:
        length, measure = getattr(self, name), getattr(self, "measure", "")
        is_complete = length and measure in dict(LENGTHS) and self.species_id
        if is_complete and (doubt := sizes.doubt(length, measure, self.species, shares)):
            raise ValidationError({name: str(doubt)})

    @property
    def values(self) -> Text:
        raise NotImplementedError

    @property
    def credit(self) -> Text:
        return say("Adopted from run {number}", number=self.run_id) if self.run_id else Text.of(self.source)


class GrowthCurve(LifeValue):
    """Von Bertalanffy."""

    sex = _sex_field()
    measure = models.CharField(_("kind of length"), max_length=20, choices=LENGTHS)
    linf_mm = models.FloatField("L∞ (mm)", validators=between(10, 2000))
    k = models.FloatField(_("K (per year)"), validators=between(0.01, 5))
    t0 = models.FloatField(_("t0 (years)"), default=0, validators=between(-5, 5))
    uncertainty = _uncertainty_field(_("uncertainty of L∞"))

    class Meta(LifeValue.Meta):
        verbose_name = _("growth curve")
        verbose_name_plural = _("growth curves")

    def clean(self) -> None:
        super().clean()
        self._check_length("linf_mm", (0.45, 2))

    @property
    def values(self) -> Text:
        text = say("L∞ {linf} mm, K {k}", linf=self.linf_mm, k=self.k)
        return Text.joined([text, Text.of(self.t0)], ", t0 ") if self.t0 else text


class NaturalMortality(LifeValue):
    """A source may give a value, a range, or both."""

    sex = _sex_field()
    value = models.FloatField(_("M (per year)"), null=True, blank=True, validators=between(0.01, 5))
    lowest = models.FloatField(_("lowest M"), null=True, blank=True, validators=between(0.01, 5))
    highest = models.FloatField(_("highest M"), null=True, blank=True, validators=between(0.01, 5))
    m_k = models.FloatField(
        "M/K",
        null=True,
        blank=True,
        validators=between(0.1, 10),
        help_text=_("Only if the source worked M out from K. With another growth curve, M then follows its K."),
    )

    class Meta(LifeValue.Meta):
        verbose_name = _("natural mortality")
        verbose_name_plural = _("natural mortalities")

    def clean(self) -> None:
        super().clean()
        if (self.lowest is None) != (self.highest is None) or not self.figures:
            raise ValidationError(_("Give M, or both ends of its range, or all three."))
        if self.m_k and not self.value:
            raise ValidationError({"m_k": _("Give also the M that the source worked out.")})
        if self.figures != sorted(self.figures):
            raise ValidationError(_("M must lie between the lowest and the highest, in that order."))

    @property
    def figures(self) -> list[float]:
        return [each for each in (self.lowest, self.value, self.highest) if each is not None]

    @property
    def values(self) -> Text:
        parts = [Text.of(self.value)] if self.value else []
        parts += [say("{lower} to {upper}", lower=self.lowest, upper=self.highest)] if self.lowest else []
        parts += [Text.joined([Text.of(self.m_k), Text.of("K")])] if self.m_k else []
        return Text.joined([Text.of("M"), Text.joined(parts, "; ")])


class MaturityOgive(LifeValue):
    """Of females."""

    measure = models.CharField(_("kind of length"), max_length=20, choices=LENGTHS)
    l50_mm = models.FloatField("L50 (mm)", validators=between(10, 2000))
    l90_mm = models.FloatField(
        "L90 (mm)", null=True, blank=True, validators=between(10, 2000), help_text=_("LBSPR needs it.")
    )
    year = models.PositiveSmallIntegerField(
        _("year"), null=True, blank=True, validators=YEARS, help_text=_("An analysis takes the ogive nearest in time.")
    )
    uncertainty = _uncertainty_field(_("uncertainty of L50"))

    class Meta(LifeValue.Meta):
        verbose_name = _("maturity ogive")
        verbose_name_plural = _("maturity ogives")

    def clean(self) -> None:
        super().clean()
        self._check_length("l50_mm", (0.25, 1))
        if self.l90_mm and self.l50_mm and self.l90_mm <= self.l50_mm:
            raise ValidationError({"l90_mm": _("L90 must be above L50.")})

    @property
    def values(self) -> Text:
        lengths = {"L50": self.l50_mm, "L90": self.l90_mm}
        parts = [Text.joined([Text.of(name), Text.of(mm), Text.of("mm")]) for name, mm in lengths.items() if mm]
        return Text.joined([*parts, *([Text.of(self.year)] if self.year else [])], ", ")


class Fecundity(LifeValue):
    """Eggs in one brood (y) from a female's length in millimetres (x)."""

    measure = models.CharField(_("kind of length"), max_length=20, choices=LENGTHS)
    form = models.CharField(_("equation"), max_length=6, choices=Conversion.Form, default=Conversion.Form.LINEAR)
    a = models.FloatField("a")
    b = models.FloatField("b", validators=between(0.001, 10**6), help_text=_("For eggs (y) from millimetres (x)."))

    class Meta(LifeValue.Meta):
        verbose_name = _("fecundity")
        verbose_name_plural = _("fecundities")

    @property
    def values(self) -> Text:
        if self.form == Conversion.Form.POWER:
            return say("ln eggs = {a:.5g} + {b:.5g} ln length", a=self.a, b=self.b)
        return say("eggs = {a:,.7g} + {b:,.7g} × length", a=self.a, b=self.b)


class SpawningSeason(LifeValue):
    months = models.CharField(
        _("months"), max_length=40, validators=[validate_months], help_text=_("By number, such as “2-5” or “11-1, 7”.")
    )

    class Meta(LifeValue.Meta):
        verbose_name = _("spawning season")
        verbose_name_plural = _("spawning seasons")

    @property
    def values(self) -> Text:
        return typed_spans(self.months)


LIFE_HISTORY: tuple[type[LifeValue], ...] = (GrowthCurve, NaturalMortality, MaturityOgive, Fecundity, SpawningSeason)
