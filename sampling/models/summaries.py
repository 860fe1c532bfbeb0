import json
import zlib
from functools import cached_property
from typing import Any

from django.db import models


class StoredSummary(models.Model):
    """Sums over the records, which the worker keeps so that no page has to read them all.

    A family of them has a head, such as “dashboards”, and parts, such as “dashboards/lengths/real/all”. Only the head
    says how fresh they are. Write them through `sampling.services.summaries`.
    """

    name = models.CharField(max_length=200, unique=True)
    packed = models.BinaryField()
    #: When the records were read. Empty until the first time.
    as_of = models.DateTimeField(null=True)
    #: The state of the records that were read.
    fingerprint = models.TextField(blank=True)
    #: When the worker first saw that they had changed since.
    outdated_since = models.DateTimeField(null=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.name

    @staticmethod
    def pack(content: Any) -> bytes:
        return zlib.compress(json.dumps(content, allow_nan=False, separators=(",", ":")).encode())

    @cached_property
    def content(self) -> Any:
        return json.loads(zlib.decompress(self.packed))
