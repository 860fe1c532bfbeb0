from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from sampling.language import Text, say
from sampling.models.records import Sex
from sampling.models.reference import Species
from sampling.models.tracking import Tracked


class Measure(models.TextChoices):
    """Each is named as its field of a specimen."""

    CEPHALOTHORAX = "cephalothorax_mm", _("cephalothorax (mm)")
    TAIL = "tail_mm", _("tail length (mm)")
    TOTAL = "total_mm", _("total length (mm)")
    WHOLE_WEIGHT = "whole_weight_g", _("whole weight (g)")
    TAIL_WEIGHT = "tail_weight_g", _("tail weight (g)")

    @classmethod
    def lengths(cls) -> list["Measure"]:
        return [cls.CEPHALOTHORAX, cls.TAIL, cls.TOTAL]


class Conversion(Tracked):
    """An equation from one measure to another. It is also used backwards, and in chains."""

    class Form(models.TextChoices):
        POWER = "power", "ln y = a + b ln x"
        LINEAR = "linear", "y = a + b x"

    species = models.ForeignKey(
        Species,
        models.PROTECT,
        null=True,
        blank=True,
        verbose_name=_("species"),
        help_text=_("Leave it empty for an equation that serves them all."),
    )
    sex = models.CharField(
        _("sex"),
        max_length=1,
        choices=[choice for choice in Sex.choices if choice[0] != Sex.UNKNOWN],
        blank=True,
        help_text=_("Leave it empty for both sexes. Only such an equation serves a lobster of unknown sex."),
    )
    given = models.CharField(_("from (x)"), max_length=20, choices=Measure)
    gives = models.CharField(_("to (y)"), max_length=20, choices=Measure)
    form = models.CharField(_("equation"), max_length=6, choices=Form, default=Form.POWER)
    a = models.FloatField("a")
    b = models.FloatField("b", help_text=_("For millimetres and grams, with natural logarithms."))
    source = models.CharField(_("source"), max_length=300)
    valid_from = models.DateField(_("for records from"), null=True, blank=True)
    valid_to = models.DateField(_("for records until"), null=True, blank=True)
    active = models.BooleanField(_("in use"), default=True)
    simulated = models.BooleanField(_("simulated"), default=False)

    class Meta:
        verbose_name = _("conversion")
        verbose_name_plural = _("conversions")
        ordering = ("pk",)

    def __str__(self) -> str:
        return f"{self.get_given_display()} → {self.get_gives_display()}: {self.equation}"

    @property
    def equation(self) -> Text:
        if self.form == self.Form.POWER:
            return say("ln y = {a:.5g} + {b:.5g} ln x", a=self.a, b=self.b)
        return say("y = {a:.5g} + {b:.5g} x", a=self.a, b=self.b) if self.a else say("y = {b:.5g} x", b=self.b)

    def clean(self) -> None:
        faults = {}
        if self.given and self.given == self.gives:
            faults["gives"] = _("Choose two different measures.")
        if self.b is not None and self.b <= 0:
            faults["b"] = _("A larger lobster is larger in every measure, so b must be above zero.")
        if self.valid_from and self.valid_to and self.valid_from > self.valid_to:
            faults["valid_to"] = _("The period would end before it begins.")
        if faults:
            raise ValidationError(faults)
