"""The tables worked out from a stock's records, kept so that no page has to work them out."""

import zlib
from functools import cached_property

from django.db import models
from django.utils.translation import gettext_lazy as _

from assessment.methods.result import Result
from assessment.models.stocks import Stock


class Derivation(models.Model):
    stock = models.ForeignKey(Stock, models.CASCADE, related_name="derivations")
    name = models.CharField(max_length=20)
    #: The JSON of a `Result`, compressed.
    content = models.BinaryField()
    simulated = models.BooleanField()
    #: When the records began to be read.
    as_of = models.DateTimeField()

    class Meta:
        verbose_name = _("derived table")
        verbose_name_plural = _("derived tables")
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=("stock", "name"), name="derivation_once")]

    def __str__(self) -> str:
        return f"{self.stock.slug}: {self.name}"

    @staticmethod
    def subject_of(stock: Stock) -> str:
        """What is announced when any of the stock's tables comes out different."""
        return f"assessment.derivation:{stock.pk}"

    @staticmethod
    def packed(result: Result) -> bytes:
        return zlib.compress(result.model_dump_json().encode())

    @cached_property
    def result(self) -> Result:
        return Result.model_validate_json(zlib.decompress(self.content))
