from typing import Any

from django.contrib import admin
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext_lazy as _


class AdminSite(admin.AdminSite):
    """Open by role instead of by the staff flag, and behind the site's one sign-in page."""

    site_header = site_title = "Manzuá"
    index_title = _("Data and settings")

    def has_permission(self, request: HttpRequest) -> bool:
        return bool(getattr(request.user, "can_use_admin", False))

    def login(self, request: HttpRequest, extra_context: dict[str, Any] | None = None) -> HttpResponse:
        if not request.user.is_authenticated:
            return redirect_to_login(request.GET.get("next") or reverse("admin:index"))
        if not self.has_permission(request):
            raise PermissionDenied
        return redirect("admin:index")

    def logout(self, request: HttpRequest, extra_context: dict[str, Any] | None = None) -> Any:
        from monitoring.accounts import LogoutView  # Needs the apps loaded.

        return LogoutView.as_view()(request)
