"""Imports: the files as they came, what each did, and the names that users have explained."""

import hashlib
import zlib
from collections.abc import Iterator
from typing import IO, Self

from django.conf import settings
from django.db import models, transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from sampling.models.tracking import Tracked

_PART_BYTES = 4 * 2**20


class StoredFile(models.Model):
    """A file's bytes, in the database so that workers need no shared disk. Equal files share one row."""

    sha256 = models.CharField(max_length=64, unique=True)
    size = models.PositiveBigIntegerField()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.sha256[:12]

    @staticmethod
    def digest(file: IO[bytes]) -> str:
        file.seek(0)
        digest = hashlib.sha256()
        while block := file.read(_PART_BYTES):
            digest.update(block)
        return digest.hexdigest()

    @classmethod
    @transaction.atomic
    def of(cls, file: IO[bytes]) -> Self:
        stored, is_new = cls.objects.get_or_create(sha256=cls.digest(file), defaults={"size": file.tell()})
        file.seek(0)
        while is_new and (block := file.read(_PART_BYTES)):
            FilePart.objects.create(file=stored, content=zlib.compress(block, level=1))
        return stored

    def blocks(self) -> Iterator[bytes]:
        for pk in self.parts.order_by("pk").values_list("pk", flat=True):
            yield zlib.decompress(self.parts.get(pk=pk).content)


class FilePart(models.Model):
    file = models.ForeignKey(StoredFile, models.CASCADE, related_name="parts")
    content = models.BinaryField()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.file_id}: {self.pk}"


class Batch(models.Model):
    """One file's import. From the browser it is first checked, then saved; a command does both at once."""

    class State(models.TextChoices):
        CHECKING = "checking", _("Being checked")
        REFUSED = "refused", _("Needs attention")
        CHECKED = "checked", _("Ready to import")
        SAVING = "saving", _("Being imported")
        IMPORTED = "imported", _("Imported")
        UNDONE = "undone", _("Undone")
        FAILED = "failed", _("Interrupted by a fault")

    kind = models.CharField(max_length=20)
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="batches")
    file_name = models.CharField(max_length=255)
    #: The `ImportOptions`.
    options = models.JSONField(default=dict)
    state = models.CharField(max_length=10, choices=State, db_index=True)
    #: Counts requests and claims. A page or a worker acts only while it is the one that they saw.
    turn = models.PositiveIntegerField(default=0)
    #: How often a worker has claimed the present request.
    attempts = models.PositiveSmallIntegerField(default=0)
    is_claimed = models.BooleanField(default=False)
    #: When it was last requested or claimed.
    touched_at = models.DateTimeField(default=timezone.now)
    #: The `Account` of the last attempt.
    account_json = models.JSONField(null=True)
    #: What it did to tracked rows, in order: each one's model, key, and fields before and after.
    edits = models.JSONField(default=list)
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    imported_at = models.DateTimeField(null=True)
    undone_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    undone_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ("-pk",)
        default_permissions = ()
        permissions = (("import_data", "Can import files, undo imports and download whole tables"),)

    def __str__(self) -> str:
        return gettext("Import %(number)s") % {"number": self.pk}

    def get_absolute_url(self) -> str:
        return reverse("sampling:batch", args=[self.pk])

    @property
    def is_under_way(self) -> bool:
        return self.state in (self.State.CHECKING, self.State.SAVING)

    @property
    def is_open(self) -> bool:
        """Whether it waits for its user, having saved nothing."""
        return self.state in (self.State.REFUSED, self.State.CHECKED, self.State.FAILED)


class Synonym(Tracked):
    """What a header or a value in somebody's files stands for."""

    LONGEST = 200

    scope = models.CharField(
        _("where"), max_length=40, help_text=_("“columns:” and a kind of import, or a list such as port or gear.")
    )
    written = models.CharField(_("as written"), max_length=LONGEST, help_text=_("In lower case, without accents."))
    meaning = models.CharField(
        _("stands for"), max_length=60, blank=True, help_text=_("A column's name or a code. Empty leaves it out.")
    )

    class Meta:
        verbose_name = _("remembered name")
        verbose_name_plural = _("remembered names")
        ordering = ("scope", "written")
        constraints = [models.UniqueConstraint(fields=("scope", "written"), name="synonym_once")]

    def __str__(self) -> str:
        return f"{self.written} → {self.meaning or '–'}"
