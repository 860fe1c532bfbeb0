"""How large a request may be. Only a user who may upload files may send a large one."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from monitoring import failures
from monitoring.middleware import Handler
from sampling.access import IMPORT
from sampling.tables import limits

MOST_UPLOAD_BYTES = limits.MOST_BYTES + limits.MEGABYTE


def may_upload(user: Any) -> bool:
    return user.has_perm(IMPORT) or getattr(user, "can_use_admin", False)


def refuse_large_requests(get_response: Handler) -> Handler:
    """Django's own limit leaves files out, and it stores them to look for the CSRF token, before any sign-in check."""

    def middleware(request: HttpRequest) -> HttpResponse:
        stated = request.META.get("CONTENT_LENGTH", "")
        size = int(stated) if stated.isdecimal() else 0
        if size > settings.DATA_UPLOAD_MAX_MEMORY_SIZE:
            is_upload = request.content_type == "multipart/form-data" and may_upload(request.user)
            if not is_upload or size > MOST_UPLOAD_BYTES:
                return failures.too_large(request)
        return get_response(request)

    return middleware
