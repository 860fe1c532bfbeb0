"""The limits that regulators adopted, and the catch declared against them."""

from django.core.exceptions import ValidationError
from django.core.validators import URLValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from assessment.models.stocks import YEARS
from sampling.language import Text, say
from sampling.models import Species, Tracked, WeightBasis
from sampling.models.records import between


class AdoptedLimit(Tracked):
    """One season's limit, as a legal act set it. Write it through `reports.quota.services`."""

    year = models.PositiveSmallIntegerField(_("season (year)"), validators=YEARS)
    #: FAO codes, sorted and separated by spaces. A code is never changed, and this way the history holds the list.
    species_codes = models.CharField(_("species covered"), max_length=400)
    counts_unidentified = models.BooleanField(
        _("count lobsters declared with no species"),
        default=True,
        help_text=_("They count in full. Untick it if many of them may be of a species that the limit leaves out."),
    )
    tonnes = models.FloatField(_("limit (t)"), validators=between(0, 100_000_000))
    #: Empty where it is not known.
    weight_basis = models.CharField(_("weight basis"), max_length=5, choices=WeightBasis, blank=True)
    closure_percent = models.FloatField(
        _("closure threshold (% of the limit)"),
        validators=between(1, 100),
        help_text=_("Write 100 if the season closes only at the limit itself."),
    )
    act_name = models.CharField(_("legal act"), max_length=200)
    #: Empty only in simulated limits, and in those that `init` installs.
    act_date = models.DateField(_("date of the act"), null=True, blank=True)
    act_url = models.URLField(
        _("link to the act (optional)"), max_length=500, blank=True, validators=[URLValidator(["http", "https"])]
    )
    report = models.ForeignKey(
        "Report",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="adopted_limits",
        verbose_name=_("report that proposed a limit (optional)"),
    )
    note = models.CharField(_("public note (optional)"), max_length=500, blank=True)
    simulated = models.BooleanField(
        _("simulated"), default=False, help_text=_("Only simulated declarations count toward a simulated limit.")
    )
    revoked = models.BooleanField(
        _("revoked, or recorded by mistake"),
        default=False,
        help_text=_("The public will no longer see it. Its history is kept."),
    )

    class Meta:
        verbose_name = _("adopted limit")
        verbose_name_plural = _("adopted limits")
        ordering = ("-year", "simulated", "pk")
        default_permissions = ()
        permissions = (
            ("record_limit", "Can record and edit an adopted limit"),
            ("view_declared_total", "Can see a season's total with nothing held back"),
        )
        constraints = [
            models.UniqueConstraint(
                fields=("year", "species_codes", "simulated"),
                condition=models.Q(revoked=False),
                name="adoptedlimit_once",
                violation_error_message=_("This season already has a limit for these species. Edit that one."),
            )
        ]

    def __str__(self) -> str:
        return str(self.title)

    def get_absolute_url(self) -> str:
        return reverse("reports:season", args=[self.pk])

    def clean(self) -> None:
        if self.report and self.report.simulated != self.simulated:
            raise ValidationError({"report": _("The limit and its report must both be real, or both be simulated.")})

    @property
    def species(self) -> list[Species]:
        return list(Species.objects.filter(code__in=self.species_codes.split()))

    @property
    def title(self) -> Text:
        title = say("{year} season: {species}", year=self.year, species=[each.name for each in self.species])
        return say("{title} (simulated)", title=title) if self.simulated else title

    @property
    def amount(self) -> Text:
        unit = WeightBasis(self.weight_basis).unit if self.weight_basis else say("t, weight basis not stated")
        return Text.joined([Text.of(self.tonnes, ",.10g"), unit], "\u00a0")

    @property
    def closure_t(self) -> float:
        return round(self.tonnes * self.closure_percent / 100, 6)

    @property
    def counting_basis(self) -> WeightBasis:
        """Of the declared catch. Where the act states none it is shown whole, and is not compared with the limit."""
        return WeightBasis(self.weight_basis or WeightBasis.WHOLE)

    @property
    def scope(self) -> str:
        """All that decides what is counted. An edit that changes it starts a new curve."""
        return f"{self.year} {self.simulated:d} {self.counting_basis} {self.counts_unidentified:d} {self.species_codes}"


class Release(models.Model):
    """A total that may be made public. The worker appends them, and none is ever altered."""

    limit = models.ForeignKey(AdoptedLimit, models.PROTECT, related_name="releases")
    #: The limit's, at the time.
    scope = models.CharField(max_length=450)
    #: The date of the latest declaration in it.
    through = models.DateField()
    tonnes = models.FloatField()
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("pk",)
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.scope}: {self.through}"


class SeasonCount(models.Model):
    """The worker's last count toward a limit, with nothing held back. No figure of it is public."""

    limit = models.OneToOneField(AdoptedLimit, models.CASCADE, related_name="count")
    scope = models.CharField(max_length=450)
    #: Empty while nothing counts.
    tonnes = models.FloatField(null=True)
    #: Whether it differs from the last release.
    is_held_back = models.BooleanField(default=False)
    has_unconverted = models.BooleanField(default=False)
    has_unreviewed = models.BooleanField(default=False)
    #: The highest threshold that staff were told has been reached.
    alerted = models.CharField(max_length=10, blank=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.scope


class SeasonLedger(models.Model):
    """What a year's releases were made of. All its limits share it, so that one cannot be subtracted from another."""

    year = models.PositiveSmallIntegerField()
    simulated = models.BooleanField()
    #: A `reports.quota.ledger.Ledger`.
    ledger_json = models.JSONField(default=dict)
    #: Of the data that the worker last counted.
    fingerprint = models.CharField(max_length=200, blank=True)

    class Meta:
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=("year", "simulated"), name="seasonledger_once")]

    def __str__(self) -> str:
        return str(self.year)
