from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from assessment.models import Run
from sampling.models import WeightBasis


class Draft(models.Model):
    """A scientist's choices for a report. The words and figures are made from them anew until it is published."""

    runs = models.ManyToManyField(Run, related_name="drafts")
    #: Empty for the usual one.
    year = models.PositiveSmallIntegerField(_("year that the advice is for"), null=True, blank=True)
    weight_basis = models.CharField(_("weight basis of the limit"), max_length=5, choices=WeightBasis, blank=True)
    commentary_pt = models.TextField(_("commentary in Portuguese"), blank=True, max_length=8000)
    commentary_en = models.TextField(_("commentary in English"), blank=True, max_length=8000)
    correction_pt = models.TextField(_("what it corrects, in Portuguese"), blank=True, max_length=600)
    correction_en = models.TextField(_("what it corrects, in English"), blank=True, max_length=600)
    #: Counts the saves, so that one of two editors is told of the other.
    revision = models.PositiveIntegerField(default=0)
    saved_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    saved_at = models.DateTimeField(auto_now=True)

    class Meta:
        verbose_name = _("draft")
        ordering = ("-saved_at",)
        default_permissions = ()

    def __str__(self) -> str:
        return gettext("Draft %(number)s") % {"number": self.pk}

    def get_absolute_url(self) -> str:
        return reverse("reports:draft", args=[self.pk])
