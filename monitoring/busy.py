"""SQLite has one writer at a time, and an import can be that writer for minutes. Whoever waits in vain is told so."""

import logging
import sqlite3

from django.db import OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from sampling.api.errors import error

logger = logging.getLogger(__name__)

_RETRY_SECONDS = 60


class BusyDatabaseMiddleware(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        code = getattr(exception.__cause__, "sqlite_errorcode", 0) & 0xFF  # The rest is the kind of wait.
        if not isinstance(exception, OperationalError) or code != sqlite3.SQLITE_BUSY:
            return None
        logger.warning("The database was busy for too long: %s %r", request.method, request.path)
        message = _("The database is busy, most likely with an import. Try again in a minute.")
        if request.path.startswith("/api/"):
            response: HttpResponse = JsonResponse({"errors": [error("busy", message)]}, status=503)
        else:
            response = render(request, "monitoring/busy.html", {"message": message}, status=503)
        response["Retry-After"] = str(_RETRY_SECONDS)
        return response
