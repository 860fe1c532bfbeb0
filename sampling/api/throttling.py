"""How often the API answers one caller. Each web process counts in its own memory, so a limit needs no other server."""

from ipaddress import ip_network
from math import ceil
from typing import Any

from django.conf import settings
from django.core.cache import caches
from django.http import HttpRequest
from django.utils.translation import gettext as _
from rest_framework import exceptions, throttling
from rest_framework.request import Request


class TooOften(exceptions.APIException):
    status_code = 429
    default_code = "throttled"

    def __init__(self, seconds: float | None) -> None:
        self.wait = max(ceil(seconds or 0), 1)  # It becomes Retry-After.
        super().__init__(_("Too many requests. Try again in %(seconds)s s.") % {"seconds": self.wait})


class Limit(throttling.SimpleRateThrottle):
    """A user's allowance is their own, whatever token, session or address they come by. Others go by address."""

    cache = caches["limits"]

    def __init__(self, scope: str = "") -> None:
        self.scope = scope

    def allow_request(self, request: Request, view: Any) -> bool:
        self.scope = self.scope or getattr(view, "throttle_scope", "user" if request.user.pk else "anonymous")
        self.num_requests, self.duration = settings.API_LIMITS[self.scope]
        self.rate = f"{self.num_requests}/{self.duration}"
        if not super().allow_request(request, view):
            raise TooOften(self.wait())
        return True

    def get_cache_key(self, request: Request, view: Any) -> str:
        return f"{self.scope}:{request.user.pk or client_address(request)}"


def count_refusal(exception: Exception, request: Request, view: Any) -> None:
    """The framework turns a caller away before it counts them. Raises `TooOften`."""
    if isinstance(exception, exceptions.AuthenticationFailed):
        Limit("bad_token").allow_request(request, view)
    elif isinstance(exception, exceptions.NotAuthenticated | exceptions.PermissionDenied):
        Limit().allow_request(request, view)


def client_address(request: HttpRequest) -> str | None:
    """One subscriber holds a whole /64 of IPv6, so that counts as one address."""
    address = request.META.get("REMOTE_ADDR", "")
    try:
        return str(ip_network(f"{address}/{64 if ':' in address else 32}", strict=False).network_address)
    except ValueError:
        return None
