"""Waitress, made to look at who sends a large body before it stores it.

Waitress takes in a whole request before the application sees any of it, and has one limit on size for everybody.
"""

from copy import copy
from typing import Any

from django.conf import settings
from django.contrib import auth
from django.contrib.sessions.backends.db import SessionStore
from django.db import Error, connection
from django.http import HttpRequest, parse_cookie
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.server import BaseWSGIServer, create_server

from monitoring.security.sizes import MOST_UPLOAD_BYTES, may_upload
from sampling.tables.limits import MEGABYTE

#: Above the application's own limit, so that a request somewhat too large gets its clearer answer.
_MOST_BYTES = 10 * MEGABYTE


def serve(application: Any, host: str, port: int) -> None:
    listeners: dict[int, Any] = {}
    server = create_server(
        application,
        map=listeners,
        host=host,
        port=port,
        ident="manzua",
        threads=8,
        # A phone keeps several connections open, and a whole team may come into signal at once.
        connection_limit=500,
        asyncore_use_poll=True,
        max_request_body_size=_MOST_BYTES,
        clear_untrusted_proxy_headers=False,  # `monitoring.security.proxies` decides.
    )
    for listener in listeners.values():
        if isinstance(listener, BaseWSGIServer):
            listener.channel_class = _Channel
    server.run()


class _Parser(HTTPRequestParser):
    def parse_header(self, header_plus: bytes) -> None:
        super().parse_header(header_plus)
        if (self.chunked or self.content_length >= _MOST_BYTES) and _is_from_uploader(self.headers.get("COOKIE", "")):
            self.adj = copy(self.adj)
            self.adj.max_request_body_size = MOST_UPLOAD_BYTES


class _Channel(HTTPChannel):
    parser_class = _Parser


def _is_from_uploader(cookies: str) -> bool:
    request = HttpRequest()
    request.session = SessionStore(parse_cookie(cookies).get(settings.SESSION_COOKIE_NAME))
    try:
        return may_upload(auth.get_user(request))
    except Error:
        return False
    finally:
        connection.close()  # No request ends in this thread to do it.
