from collections.abc import Callable
from typing import TypeVar

from django.contrib.auth.decorators import login_required, permission_required
from django.http.response import HttpResponseBase

View = TypeVar("View", bound=Callable[..., HttpResponseBase])


def requires(permission: str) -> Callable[[View], View]:
    """Send a visitor to sign in, and refuse a signed-in user who lacks the permission."""
    return lambda view: login_required(permission_required(permission, raise_exception=True)(view))
