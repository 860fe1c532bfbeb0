"""The one menu of the site and the admin."""

from typing import Any, NamedTuple

from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from assessment.access import VIEW
from reports.services import PUBLISH
from sampling.access import ENTER, IMPORT


class Link(NamedTuple):
    label: object
    route: str
    #: How the addresses of its pages begin.
    covers: tuple[str, ...]
    permission: str = ""


_PUBLIC = (
    Link(_("Advice"), "reports:home", ("/reports/",)),
    Link(_("Limits"), "reports:limits", ("/limits/",)),
    Link(_("Compliance"), "reports:compliance", ("/compliance/",)),
)
_STAFF = (
    Link(_("To do"), "attention", ("/attention/",), VIEW),
    Link(_("Assessments"), "assessment:stocks", ("/stocks/", "/new-stock/", "/runs/", "/analyses/"), VIEW),
    Link(_("Monitoring"), "assessment:dashboards", ("/dashboards/",), VIEW),
    Link(_("Reports"), "reports:drafts", ("/drafts/",), PUBLISH),
    Link(_("Records"), "sampling:records", ("/records/",), ENTER),
    Link(_("Field form"), "sampling:field", ("/field/",), ENTER),
    Link(_("Files"), "sampling:batches", ("/files/",), IMPORT),
    Link(_("Data"), "admin:index", ("/admin/",), "sampling.view_species"),
)


def navigation(request: HttpRequest) -> dict[str, Any]:
    """Each menu's links, with whether the page is under it."""
    user, path = getattr(request, "user", None), "/reports/" if request.path == "/" else request.path
    allowed = (link for link in _STAFF if user and user.has_perm(link.permission))
    return {
        "public_menu": [(link, path.startswith(link.covers)) for link in _PUBLIC],
        "staff_menu": [(link, path.startswith(link.covers)) for link in allowed],
    }
