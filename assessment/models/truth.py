from django.db import models

from assessment.models.stocks import Stock


class SimulatedTruth(models.Model):
    """What the simulator knows of a stock that it made. No analysis reads it."""

    stock = models.OneToOneField(Stock, models.CASCADE, related_name="truth")
    #: The rows of `Simulation.truth`, one for each year. Weights are in tonnes of whole lobster.
    by_year = models.JSONField()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.stock.slug
