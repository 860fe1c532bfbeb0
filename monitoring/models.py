from django.contrib.auth.models import AbstractUser
from django.db import models
from django.utils import timezone


class User(AbstractUser):
    """What a user may do follows from their roles; see `monitoring.roles`."""

    @property
    def can_use_admin(self) -> bool:
        return self.has_perm("sampling.view_species")


class DemoMark(models.Model):
    """Its presence says that `manzua demo` set up this database."""

    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"demo {self.created_at:%Y-%m-%d}"
