"""Believes what a reverse proxy says of a request, and only a proxy listed in MANZUA_PROXIES."""

import logging
from functools import lru_cache
from ipaddress import IPv4Address, IPv6Address, ip_address

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from monitoring.middleware import Handler

logger = logging.getLogger(__name__)


def trust_listed_proxies(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        peer = request.META.get("REMOTE_ADDR", "")
        chain = request.META.pop("HTTP_X_FORWARDED_FOR", "").split(",")
        client = _address(peer)
        if not _is_proxy(client) and request.META.pop("HTTP_X_FORWARDED_PROTO", None) and settings.SECURE_SSL_REDIRECT:
            _warn_once(peer)
        # Each proxy appends its own peer. Whatever stands before the first stranger is the stranger's to invent.
        while _is_proxy(client) and chain and (earlier := _address(chain.pop())):
            client = earlier
        if client:
            request.META["REMOTE_ADDR"] = str(client)
        return get_response(request)

    return middleware


def _address(text: str) -> IPv4Address | IPv6Address | None:
    try:
        address = ip_address(text.strip().partition("%")[0])
    except ValueError:
        return None
    return getattr(address, "ipv4_mapped", None) or address


def _is_proxy(address: IPv4Address | IPv6Address | None) -> bool:
    networks = settings.TRUSTED_PROXIES  # type: ignore[misc]  # Made by `web_settings`, where mypy cannot see it.
    return address is not None and any(address in network for network in networks)


@lru_cache(maxsize=100)
def _warn_once(peer: str) -> None:
    logger.warning("%s acts as a proxy but is not in MANZUA_PROXIES, so its requests are redirected without end", peer)
