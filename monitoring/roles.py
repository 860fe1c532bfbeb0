"""The four roles. Each is a group of permissions, and a user may hold several."""

from collections.abc import Iterable

from django.contrib.auth.models import Group, Permission
from django.db import models, transaction
from django.utils.crypto import get_random_string
from django.utils.translation import gettext_lazy as _

from monitoring.models import User
from reports.quota.access import RECORD_LIMIT, VIEW_TOTAL
from sampling.access import ENTER, IMPORT, REVIEW


class Role(models.TextChoices):
    SAMPLER = "sampler", _("sampler")
    SCIENTIST = "scientist", _("scientist")
    REGULATOR = "regulator", _("regulator")
    ADMINISTRATOR = "administrator", _("administrator")


def _manage(app: str, *models: str) -> set[str]:
    return {f"{app}.{action}_{model}" for model in models for action in ("view", "add", "change", "delete")}


_DATA = {
    *_manage("sampling", "species", "catchseries", "annualcatch", "indexseries", "indexvalue"),
    *_manage("sampling", "port", "gear", "vessel", "processor", "regulation", "conversion", "synonym"),
    *_manage("assessment", "stock", "stockcatch", "stockindex", "analysis", "suppliedtable", "publishedvalue"),
    *_manage("assessment", "growthcurve", "naturalmortality", "maturityogive", "fecundity", "spawningseason"),
    "assessment.view_run",
    "assessment.start_run",
    VIEW_TOTAL,
}
PERMISSIONS: dict[Role, set[str]] = {
    Role.SAMPLER: {ENTER},
    Role.SCIENTIST: _DATA | {ENTER, REVIEW, IMPORT, "assessment.review_run", "reports.publish_report"},
    Role.REGULATOR: {RECORD_LIMIT, VIEW_TOTAL},
    # Users are deactivated, never deleted: the history names them.
    Role.ADMINISTRATOR: _DATA | _manage("monitoring", "user") - {"monitoring.delete_user"},
}

_PASSWORD_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"  # None that can be taken for another.


@transaction.atomic
def install_roles() -> None:
    by_name = {f"{each.content_type.app_label}.{each.codename}": each for each in Permission.objects.select_related()}
    for role, names in PERMISSIONS.items():
        Group.objects.get_or_create(name=role.value)[0].permissions.set([by_name[name] for name in names])


@transaction.atomic
def save_with_new_password(user: User, roles: Iterable[str]) -> str:
    """Give a user these roles and a generated password, which is returned and not kept."""
    password = "-".join(get_random_string(4, _PASSWORD_LETTERS) for _group in range(4))
    user.set_password(password)
    user.full_clean()
    user.save()
    user.groups.set(Group.objects.filter(name__in=roles))
    return password
