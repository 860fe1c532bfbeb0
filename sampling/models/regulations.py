from datetime import date

from django.core.exceptions import ValidationError
from django.core.validators import MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from sampling.language import Text, say
from sampling.models.fleet import GearKind
from sampling.models.reference import Species
from sampling.models.tracking import Tracked


def validate_day_and_month(text: str) -> None:
    try:
        _month_and_day(text)
    except ValueError:
        raise ValidationError(_("Write the day and the month, such as 01/11 for 1 November.")) from None


def _month_and_day(text: str) -> tuple[int, int]:
    day, month = map(int, text.split("/"))
    return date(2000, month, day).month, day  # A leap year, so that 29/02 passes.


class Regulation(Tracked):
    """One rule over one period. Breaches are flagged for the statistics, and never block a record."""

    class Kind(models.TextChoices):
        CLOSED_SEASON = "closed_season", _("closed season")
        MINIMUM_CEPHALOTHORAX = "minimum_cephalothorax", _("minimum cephalothorax length")
        MINIMUM_TAIL = "minimum_tail", _("minimum tail length")
        BANNED_GEAR = "banned_gear", _("banned gear")
        BANNED_MARAMBAIAS = "banned_marambaias", _("marambaias banned")
        BANNED_BERRIED = "banned_berried", _("berried females banned")

    kind = models.CharField(_("rule"), max_length=30, choices=Kind)
    species = models.ForeignKey(
        Species,
        models.PROTECT,
        null=True,
        blank=True,
        verbose_name=_("species"),
        help_text=_("Leave it empty for a rule that covers them all."),
    )
    value = models.FloatField(
        _("value"),
        null=True,
        blank=True,
        validators=[MinValueValidator(0)],
        help_text=_("In millimetres."),
    )
    gear_kind = models.CharField(_("gear"), max_length=10, choices=GearKind, blank=True)
    season_start = models.CharField(
        _("first closed day"), max_length=5, blank=True, validators=[validate_day_and_month]
    )
    season_end = models.CharField(_("last closed day"), max_length=5, blank=True, validators=[validate_day_and_month])
    valid_from = models.DateField(
        _("in force from"), null=True, blank=True, help_text=_("If left empty, the rule applies to every earlier date.")
    )
    valid_to = models.DateField(_("in force until"), null=True, blank=True)
    exact_dates = models.BooleanField(
        _("exact dates"), default=True, help_text=_("Untick it if only the years are known.")
    )
    source = models.CharField(_("source"), max_length=300)
    checked = models.BooleanField(_("checked against the legal text"), default=False)

    #: The fields that each kind of rule needs. It must leave the others empty.
    _NEEDS: dict[str, tuple[str, ...]] = {
        Kind.CLOSED_SEASON: ("season_start", "season_end"),
        Kind.MINIMUM_CEPHALOTHORAX: ("value",),
        Kind.MINIMUM_TAIL: ("value",),
        Kind.BANNED_GEAR: ("gear_kind",),
    }

    class Meta:
        verbose_name = _("regulation")
        verbose_name_plural = _("regulations")
        ordering = ("pk",)

    def __str__(self) -> str:
        rule = f"{self.get_kind_display()}: {self.detail}" if self.detail else self.get_kind_display()
        return f"{rule} ({self.species.scientific_name})" if self.species else rule

    def clean(self) -> None:
        faults = {}
        for name in ("value", "gear_kind", "season_start", "season_end"):
            is_needed, is_given = name in self._NEEDS.get(self.kind, ()), getattr(self, name) not in (None, "")
            if is_needed != is_given:
                faults[name] = _("This rule needs it.") if is_needed else _("This rule does not use it.")
        if self.valid_from and self.valid_to and self.valid_from > self.valid_to:
            faults["valid_to"] = _("The rule would end before it begins.")
        if faults:
            raise ValidationError(faults)

    @property
    def detail(self) -> str:
        if self.kind == self.Kind.CLOSED_SEASON:
            return f"{self.season_start} – {self.season_end}"
        if self.value is None:
            return self.get_gear_kind_display()
        return f"{Text.of(self.value, ',.10g')} mm"

    @property
    def period(self) -> Text:
        first, last = (day if self.exact_dates or not day else day.year for day in (self.valid_from, self.valid_to))
        if first and last:
            return Text.of(first) if first == last else say("{lower} to {upper}", lower=first, upper=last)
        if first:
            return say("since {first}", first=first)
        return say("until {last}", last=last) if last else say("start unknown")

    def is_in_force(self, day: date) -> bool:
        return (self.valid_from or date.min) <= day <= (self.valid_to or date.max)

    def closes(self, day: date) -> bool:
        start, end, today = _month_and_day(self.season_start), _month_and_day(self.season_end), (day.month, day.day)
        return start <= today <= end if start <= end else not end < today < start
