"""The answers to a request that could not be served: a plain page, or the API's shape. None needs the database."""

import sys

from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from sampling.api.errors import error

_RETRY_SECONDS = 30
_SQLITE_AWAY = ("SQLITE_BUSY", "SQLITE_LOCKED", "SQLITE_CANTOPEN", "SQLITE_FULL", "SQLITE_IOERR")
#: PostgreSQL's classes for a lost connection, a deadlock, a lack of resources, a lock not had, and a shutdown.
_POSTGRESQL_AWAY = ("08", "40", "53", "55P03", "57")


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    advice = _("The request is malformed, or this server is not set up to answer to this address.")
    return _answer(request, 400, "bad_request", _("The request was not understood"), advice)


def too_large(request: HttpRequest) -> HttpResponse:
    advice = _("Nothing was saved. Send less at a time or, if your sign-in has expired, sign in again.")
    return _answer(request, 413, "too_large", _("The request is too large"), advice)


def server_error(request: HttpRequest) -> HttpResponse:
    """Django calls it while handling the exception, whether a view, a template or a middleware raised it."""
    if not _is_database_away(sys.exception()):
        advice = _("The fault is in the server's log. Try again, and tell an administrator if it goes on.")
        return _answer(request, 500, "server_error", _("Something went wrong"), advice)
    advice = _("The database is busy or out of reach. Try again in a minute, and tell an administrator if it goes on.")
    response = _answer(request, 503, "unavailable", _("The server is busy"), advice)
    response["Retry-After"] = _RETRY_SECONDS
    return response


def _is_database_away(exception: BaseException | None) -> bool:
    """As opposed to a faulty query, such as one for a missing table, which trying again will not mend."""
    if not isinstance(exception, OperationalError | InterfaceError):
        return False
    if name := getattr(exception.__cause__, "sqlite_errorname", ""):
        return name.startswith(_SQLITE_AWAY)
    state = getattr(exception.__cause__, "sqlstate", None)
    return state is None or state.startswith(_POSTGRESQL_AWAY)


def _answer(request: HttpRequest, status: int, code: str, title: str, advice: str) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"errors": [error(code, f"{title}. {advice}")]}, status=status)
    return HttpResponse(render_to_string("failure.html", {"title": title, "advice": advice}), status=status)
