"""What an analysis takes from outside the records: a table to run on, and published values to stand beside."""

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from assessment.methods.reading.columns import has_lengths, is_length
from assessment.models import sizes
from assessment.models.life_history import LENGTHS
from assessment.models.stocks import YEARS, Analysis
from sampling.language import say
from sampling.models import Tracked


class SuppliedTable(Tracked):
    """Takes the place of the stock's records as one of an analysis's inputs."""

    analysis = models.ForeignKey(Analysis, models.CASCADE, related_name="tables", verbose_name=_("analysis"))
    #: The name of the method's input.
    name = models.CharField(max_length=40, editable=False)
    #: Under the method's column names, with lengths in millimetres and dates in ISO form.
    rows = models.JSONField(editable=False)
    file_name = models.CharField(_("file in use"), max_length=255, blank=True)
    measure = models.CharField(
        _("kind of length"), max_length=20, choices=LENGTHS, blank=True, help_text=_("For a table that has lengths.")
    )
    source = models.CharField(_("source"), max_length=300)
    simulated = models.BooleanField(_("simulated"), default=False)

    class Meta:
        verbose_name = _("table for an analysis")
        verbose_name_plural = _("tables for analyses")
        ordering = ("pk",)
        constraints = [models.UniqueConstraint(fields=("analysis", "name"), name="supplied_table_once")]

    def __str__(self) -> str:
        return self.file_name or self.source

    @property
    def subject(self) -> str:
        return self.analysis.subject

    def clean(self) -> None:
        if not self.name:
            return
        layout = self.analysis.method.inputs[self.name]
        if has_lengths(layout) != bool(self.measure):
            raise ValidationError({"measure": _("A table with lengths needs their kind, and any other takes none.")})
        names = [column.name for column in layout.columns if is_length(column)]
        lengths = [row[name] for row in self.rows if row.get("count") != 0 for name in names if row.get(name)]
        is_known = lengths and self.measure in dict(LENGTHS)
        if is_known and (doubt := sizes.doubt(max(lengths), self.measure, self.analysis.stock.species, (0.2, 2))):
            raise ValidationError({"measure": str(say("Largest length in the table: {cause}", cause=doubt))})


class PublishedValue(Tracked):
    analysis = models.ForeignKey(Analysis, models.CASCADE, related_name="published", verbose_name=_("analysis"))
    quantity = models.CharField(
        _("estimate"), max_length=40, help_text=_("Its name in the method's results, such as “l50” or “z”.")
    )
    year = models.PositiveSmallIntegerField(
        _("year"), null=True, blank=True, validators=YEARS, help_text=_("Leave it empty for all the years together.")
    )
    value = models.FloatField(_("value"), help_text=_("In the unit of the results. A share of 44% is 0.44."))
    source = models.CharField(_("source"), max_length=300)

    class Meta:
        verbose_name = _("published value")
        verbose_name_plural = _("published values to compare with")
        ordering = ("pk",)

    def __str__(self) -> str:
        return f"{self.quantity} = {self.value:g}"

    def clean(self) -> None:
        method = self.analysis.method if hasattr(self, "analysis") and self.analysis.method_name else None
        if method and self.quantity and self.quantity not in method.quantities:
            names = ", ".join(method.quantities) or "–"
            raise ValidationError({"quantity": gettext("The method's estimates are: %(names)s.") % {"names": names}})
