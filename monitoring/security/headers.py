"""What a browser may load for a page, and what it may keep of one."""

import re
from base64 import b64encode
from hashlib import sha256

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils.cache import get_max_age, patch_vary_headers

from monitoring.middleware import Handler

_ALWAYS = "base-uri 'none'; frame-ancestors 'none'"
# The API's documentation draws its icons from data: addresses.
_PAGE = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
    f"manifest-src 'self'; form-action 'self'; {_ALWAYS}"
)
# Matplotlib paints with style attributes, which `default-src` would strip from a figure that is opened directly. So
# all else is closed by name, and such an attribute can then neither run nor fetch anything.
_CLOSED_TO_FIGURES = ("script", "connect", "font", "media", "object", "child", "manifest")
_FIGURE = "; ".join(
    [*(f"{kind}-src 'none'" for kind in _CLOSED_TO_FIGURES), "img-src data:; form-action 'none'", _ALWAYS]
)
_STYLE_SHEET = re.compile(rb"<style[^>]*>([^<]*)</style>")


def content_security_policy(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        # A browser would take the policy of a 304, which has no content type, for that of its kept copy.
        if response.status_code != 304:
            response["Content-Security-Policy"] = _policy(response)
        return response

    return middleware


def _policy(response: HttpResponse) -> str:
    kind = response.get("Content-Type", "")
    if kind.startswith("application/pdf"):
        return _ALWAYS  # A browser's own viewer is subject to it.
    if not kind.startswith("image/svg+xml") or response.streaming:
        return _PAGE
    sheet = _STYLE_SHEET.search(response.content)
    allowed = f"'sha256-{b64encode(sha256(sheet[1]).digest()).decode()}'" if sheet else "'none'"
    return f"{_FIGURE}; style-src-elem {allowed}"


def keep_nothing_private(get_response: Handler) -> Handler:
    """Nothing that was shown to a user comes back from the cache, or by the Back button, after they sign out."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        is_known = settings.SESSION_COOKIE_NAME in request.COOKIES or "Authorization" in request.headers
        if is_known and "public" not in response.get("Cache-Control", ""):
            if get_max_age(response):
                # Figures are slow to draw. They are kept, but only for requests with the same session.
                patch_vary_headers(response, ["Cookie"])
            else:
                response["Cache-Control"] = "private, no-store"
        return response

    return middleware
