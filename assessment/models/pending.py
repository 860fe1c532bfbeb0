"""What has had its data changed, and waits for the changes to stop."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from assessment.models.stocks import Analysis, Stock


class Pending(models.Model):
    first_change_at = models.DateTimeField()
    last_change_at = models.DateTimeField()

    class Meta:
        abstract = True
        default_permissions = ()


class PendingDerivation(Pending):
    stock = models.OneToOneField(Stock, models.CASCADE, related_name="pending")

    class Meta(Pending.Meta):
        verbose_name = _("pending recalculation")

    def __str__(self) -> str:
        return self.stock.slug


class PendingRerun(Pending):
    analysis = models.OneToOneField(Analysis, models.CASCADE, related_name="pending")

    class Meta(Pending.Meta):
        verbose_name = _("pending rerun")

    def __str__(self) -> str:
        return str(self.analysis)
