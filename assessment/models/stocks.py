"""What is to be assessed, from which data, and how."""

import re
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator
from django.db import models
from django.db.models.functions import Coalesce
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from assessment.methods import METHODS
from assessment.methods.method import DERIVED, SERIES, Method, Reading, Selector
from assessment.methods.presenting.months import months_in, typed_spans
from sampling.fields import in_both_languages
from sampling.language import Text, say
from sampling.models import (
    CatchSeries,
    GearKind,
    IndexSeries,
    Measure,
    Named,
    ProductForm,
    Sex,
    Species,
    Tracked,
    WeightBasis,
)
from sampling.models.records import between
from sampling.tables import BadInput
from sampling.tables.cells import FIRST_YEAR, LAST_YEAR

YEARS = between(FIRST_YEAR, LAST_YEAR)
SEXES = [choice for choice in Sex.choices if choice[0] != Sex.UNKNOWN]


def validate_months(written: str) -> None:
    try:
        months = months_in(written)
    except ValueError:
        months = []
    if not months:
        raise ValidationError(_("Write the months by number, as in “2-5” or “11-1, 7”."))


class Stock(Named):
    slug = models.SlugField(
        _("short name"),
        unique=True,
        help_text=_("Used in commands and in the address of reports. It cannot be changed."),
    )
    species = models.ForeignKey(Species, models.PROTECT, verbose_name=_("species"))
    weight_basis = models.CharField(
        _("weight basis"), max_length=5, choices=WeightBasis, help_text=_("Of the catch, and so of the limit.")
    )
    historical = models.BooleanField(
        _("historical"),
        default=False,
        help_text=_("Its reports will say that they are not advice for today's fishery."),
    )
    simulated = models.BooleanField(_("simulated"), default=False)
    average_overlaps = models.BooleanField(
        _("average overlapping catch series"),
        default=False,
        help_text=_("For series that are rival estimates of the same catch. Otherwise a year may be in only one."),
    )
    states = models.CharField(
        _("states"),
        max_length=90,
        blank=True,
        validators=[RegexValidator(r"^[A-Z]{2}(,? [A-Z]{2})*\Z", _("Write them as in “CE RN PB”."))],
        help_text=_("Only the records and exports of these states count, such as “CE RN PB”. Empty takes them all."),
    )
    first_year = models.PositiveSmallIntegerField(_("records from year"), null=True, blank=True, validators=YEARS)
    last_year = models.PositiveSmallIntegerField(_("records to year"), null=True, blank=True, validators=YEARS)
    export_share = models.FloatField(
        _("share of the catch that is exported"),
        default=0.9,
        validators=between(0.01, 1),
        help_text=_("Kinas, Sant'Ana & Aragão (2020) take 0.9."),
    )
    export_year_start = models.PositiveSmallIntegerField(
        _("first month of a year's exports"),
        default=1,
        validators=between(1, 12),
        help_text=_("With 5, what is exported from January to April counts as the catch of the year before."),
    )
    unstated_exports = models.CharField(
        _("exports of no stated form are"),
        max_length=5,
        choices=[(form.value, form.label) for form in (ProductForm.WHOLE, ProductForm.TAIL)],
        blank=True,
        help_text=_("While this is empty, a year with such exports has no catch from exports."),
    )
    grade_stand_ins = models.CharField(
        _("stand-ins for grades"),
        max_length=200,
        default="PB=RN *=CE",
        blank=True,
        validators=[RegexValidator(r"^(([A-Z]{2}|\*)=[A-Z]{2} ?)*\Z", _("Write them as in “PB=RN *=CE”."))],
        help_text=_("For a state with no grades of its own, the state whose grades it takes. * is any other."),
    )
    description_pt = models.TextField(_("description in Portuguese"), blank=True)
    description_en = models.TextField(_("description in English"), blank=True)

    class Meta:
        verbose_name = _("stock")
        verbose_name_plural = _("stocks")
        ordering = ("slug",)

    def get_absolute_url(self) -> str:
        return reverse("assessment:stock", args=[self.slug])

    def clean(self) -> None:
        if self.years[0] > self.years[1]:
            raise ValidationError({"last_year": _("The last year comes before the first.")})

    @property
    def years(self) -> tuple[int, int]:
        return self.first_year or FIRST_YEAR, self.last_year or LAST_YEAR

    @property
    def weight_measure(self) -> Measure:
        return Measure.TAIL_WEIGHT if self.weight_basis == WeightBasis.TAIL else Measure.WHOLE_WEIGHT

    @property
    def state_codes(self) -> list[str]:
        return self.states.replace(",", "").split()

    @property
    def stand_ins(self) -> dict[str, str]:
        return dict(re.findall(r"([A-Z]{2}|\*)=([A-Z]{2})", self.grade_stand_ins))

    @property
    def limit_model(self) -> str:
        """The name of the model that its latest report took the limit from; before any report, of its first model."""
        published = self.report_parts.order_by("-pk").values_list("run__analysis__method_name", flat=True)
        own = self.analyses.order_by("-active", "pk").values_list("method_name", flat=True)
        return published.first() or next((name for name in own if METHODS[name].gives_advice), "")

    @property
    def description(self) -> Text:
        return Text(pt=self.description_pt or self.description_en, en=self.description_en or self.description_pt)


class SeriesLink(Tracked):
    """A stock's use of a series, over all of its years or some."""

    first_year = models.PositiveSmallIntegerField(_("from year"), null=True, blank=True, validators=YEARS)
    last_year = models.PositiveSmallIntegerField(_("to year"), null=True, blank=True, validators=YEARS)

    stock: Any
    series: Any

    class Meta:
        abstract = True
        ordering = ("pk",)

    def __str__(self) -> str:
        return str(self.series)

    @property
    def subject(self) -> str:
        return str(self.stock.subject)

    def clean(self) -> None:
        if self.first_year and self.last_year and self.first_year > self.last_year:
            raise ValidationError({"last_year": _("The last year comes before the first.")})

    def values(self) -> models.QuerySet[Any]:
        values: models.QuerySet[Any] = self.series.values.filter(
            year__range=(self.first_year or 0, self.last_year or 9999)
        )
        return values


class StockCatch(SeriesLink):
    stock = models.ForeignKey(Stock, models.CASCADE, related_name="catch_links", verbose_name=_("stock"))
    series = models.ForeignKey(CatchSeries, models.PROTECT, related_name="links", verbose_name=_("catch series"))

    class Meta(SeriesLink.Meta):
        verbose_name = _("catch series used")
        verbose_name_plural = _("sources of catch")


class StockIndex(SeriesLink):
    stock = models.ForeignKey(Stock, models.CASCADE, related_name="index_links", verbose_name=_("stock"))
    series = models.ForeignKey(IndexSeries, models.PROTECT, related_name="links", verbose_name=_("abundance index"))

    class Meta(SeriesLink.Meta):
        verbose_name = _("abundance index used")
        verbose_name_plural = _("abundance indices used")


def method_choices() -> dict[str, str]:
    return {name: str(method.title) for name, method in METHODS.items()}


class Analysis(Tracked):
    """A method with its settings, kept up to date for one stock."""

    stock = models.ForeignKey(Stock, models.CASCADE, related_name="analyses", verbose_name=_("stock"))
    method_name = models.CharField(_("method"), max_length=40, choices=method_choices)
    name = models.CharField(
        _("name"), max_length=120, blank=True, help_text=_("Needed only to tell apart analyses with the same method.")
    )
    gear_kind = models.CharField(
        _("gear"),
        max_length=10,
        choices=[choice for choice in GearKind.choices if choice[0] != GearKind.OTHER],
        blank=True,
        help_text=_("CPUE needs one. With none, a method that must keep gears apart takes the most sampled."),
    )
    sex = models.CharField(
        _("sex"), max_length=1, choices=SEXES, blank=True, help_text=_("Leave it empty for both sexes.")
    )
    first_year = models.PositiveSmallIntegerField(_("from year"), null=True, blank=True, validators=YEARS)
    last_year = models.PositiveSmallIntegerField(_("to year"), null=True, blank=True, validators=YEARS)
    months = models.CharField(
        _("months"),
        max_length=40,
        blank=True,
        validators=[validate_months],
        help_text=_("By number, such as “2-5”. Empty takes them all or, for maturity, the spawning months."),
    )
    #: Only those stated. Whatever is left out comes from the stock, or takes its default.
    settings = models.JSONField(_("settings"), default=dict, blank=True)
    active = models.BooleanField(_("rerun automatically"), default=True)

    class Meta:
        verbose_name = _("analysis")
        verbose_name_plural = _("analyses")
        ordering = ("pk",)
        constraints = [
            models.UniqueConstraint(
                *("stock", "method_name", "gear_kind", "sex", "months", "name"),
                *(Coalesce(year, 0) for year in ("first_year", "last_year")),
                name="analysis_name_once",
                violation_error_message=_("The stock already has this analysis. Give this one a name."),
            )
        ]

    def __str__(self) -> str:
        return f"{self.method.title}: {self.qualifier()}" if self.qualifier() else str(self.method.title)

    @property
    def title(self) -> Text:
        return in_both_languages(lambda: str(self))

    @property
    def listed_at(self) -> str:
        """The address of the page that has its latest result."""
        page = "stock" if not self.method.topic else "models" if self.method.is_stock_model else "biology"
        return reverse(f"assessment:{page}", args=[self.stock.slug])

    def qualifier(self) -> str:
        """What tells it from the stock's other analyses by the same method."""
        sex = {"M": _("males"), "F": _("females")}.get(self.sex)
        parts = (sex or "", self.get_gear_kind_display(), self._period(), typed_spans(self.months), self.name)
        return ", ".join(filter(None, map(str, parts)))

    def _period(self) -> Text | str:
        first, last = self.first_year, self.last_year
        if first and last:
            return str(first) if first == last else f"{first}–{last}"
        return say("since {first}", first=first) if first else say("until {last}", last=last) if last else ""

    @property
    def month_numbers(self) -> list[int]:
        return months_in(self.months)

    @property
    def method(self) -> Method[Any]:
        return METHODS[self.method_name]

    @property
    def carries_limit(self) -> bool:
        """Whether the stock's advice waits for it. What another model lacks holds nothing up."""
        return self.method.gives_advice and self.method_name == self.stock.limit_model

    @property
    def sex_taken(self) -> str:
        """The one sex whose lobsters it is given, if it is not given both."""
        takes_only_females = self.method.sexes == "females" and "sex" not in self.method.selectors
        return "F" if takes_only_females else self.sex

    @property
    def reads(self) -> frozenset[Reading]:
        """What its method takes from the stock, less the data if its only table is supplied."""
        reads = frozenset(self.method.reads)
        if len(self.method.inputs) == 1 and self.pk and self.tables.exists():
            return reads - DERIVED - SERIES
        return reads

    def clean(self) -> None:
        if self.first_year and self.last_year and self.first_year > self.last_year:
            raise ValidationError({"last_year": _("The last year comes before the first.")})
        if self.method_name not in METHODS:
            return
        self._check_selectors()
        settings = self.method.settings
        # A table of trips has gears of its own, finer than the kind that an analysis chooses.
        chosen_apart = set() if "trips" in self.method.reads else {"sex", "gear"} & set(settings.model_fields)
        if isinstance(self.settings, dict) and chosen_apart & set(self.settings):
            raise ValidationError(_("Choose the sex and the gear in their own fields, and not here."))
        try:
            if "life-history" in self.method.reads:
                settings.check_part(self.settings)  # The stock supplies the rest.
            else:
                settings.parse(self.settings)
        except BadInput as bad:
            raise ValidationError(str(bad).splitlines()) from None

    def _check_selectors(self) -> None:
        chosen: dict[Selector, tuple[object, object]] = {
            "gear_kind": (_("gear"), self.gear_kind),
            "sex": (_("sex"), self.sex),
            "years": (_("years"), self.first_year or self.last_year),
            "months": (_("months"), self.months),
        }
        for selector, (label, value) in chosen.items():
            if value and selector not in self.method.selectors:
                raise ValidationError(_("This method takes no choice of %(what)s.") % {"what": label})
            if not value and selector in self.method.needed_selectors:
                raise ValidationError(_("This method needs a choice of %(what)s.") % {"what": label})
        if self.method.sexes == "females" and self.sex == "M":
            raise ValidationError(_("This method holds for females only."))
