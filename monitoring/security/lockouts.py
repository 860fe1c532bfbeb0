"""Limits on wrong passwords, which django-axes counts in the database.

A name is blocked only at the address that the wrong passwords came from, so a stranger cannot lock its owner out.
"""

from collections.abc import Iterable
from typing import Any

from axes.backends import AxesStandaloneBackend
from axes.handlers.database import AxesDatabaseHandler
from axes.models import AccessAttempt
from django.conf import settings
from django.contrib.auth.forms import AuthenticationForm
from django.db.models import Q, Sum
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone


class Backend(AxesStandaloneBackend):  # type: ignore[misc]
    def authenticate(self, request: HttpRequest | None, **credentials: Any) -> None:
        if request is not None:  # A script on the server has no address to count against.
            super().authenticate(request, **credentials)


class Handler(AxesDatabaseHandler):  # type: ignore[misc]
    """Also blocks an address that tries many names, with room for a whole team's slips behind one router."""

    def is_locked(self, request: Any, credentials: Any = None) -> bool:
        is_address_blocked = _blocked_addresses().filter(ip_address=request.axes_ip_address).exists()
        return bool(is_address_blocked or super().is_locked(request, credentials))


def blocked(request: HttpRequest, response: HttpResponse, credentials: Any) -> HttpResponse:
    seconds = int(settings.AXES_COOLOFF_TIME.total_seconds())
    form = AuthenticationForm(request, initial={"username": request.POST.get("username")})
    context = {"form": form, "next": request.POST.get("next", ""), "blocked_minutes": seconds // 60}
    page = render(request, "monitoring/login.html", context, status=429)
    page["Retry-After"] = seconds
    return page


def lift(names: Iterable[str]) -> None:
    """Forget these users' wrong passwords, and open any address that is blocked whole, since they may be behind it."""
    AccessAttempt.objects.filter(Q(username__in=names) | Q(ip_address__in=_blocked_addresses())).delete()


def _blocked_addresses() -> Any:
    recent = AccessAttempt.objects.filter(attempt_time__gte=timezone.now() - settings.AXES_COOLOFF_TIME)
    totals = recent.values("ip_address").annotate(failures=Sum("failures_since_start"))
    return totals.filter(failures__gte=settings.FAILURE_LIMIT_OF_AN_ADDRESS).values("ip_address")
