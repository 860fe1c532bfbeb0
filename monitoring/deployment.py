"""What the environment says of how the site is deployed. The settings read it, so it uses none of them."""

import os
from collections.abc import Mapping
from ipaddress import IPv4Network, IPv6Network, ip_network
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from zoneinfo import ZoneInfo

import dj_database_url
from django.core.exceptions import ImproperlyConfigured

_HSTS_SECONDS = 365 * 24 * 3600


def is_server_mode(environment: Mapping[str, str] = os.environ) -> bool:
    database = environment.get("DATABASE_URL", "")
    return bool(environment.get("REDIS_URL") or (database and not database.startswith("sqlite")))


def web_settings(environment: Mapping[str, str]) -> dict[str, object]:
    """Django's settings for host names, HTTPS and the reverse proxy that provides it."""
    https = _expects_https(environment)
    site = urlsplit(environment.get("MANZUA_SITE_URL", ""))
    own_host = [f"[{site.hostname}]" if ":" in site.hostname else site.hostname] if site.hostname else []
    return {
        "ALLOWED_HOSTS": ["localhost", "127.0.0.1", "[::1]", *own_host, *_listed(environment, "MANZUA_ALLOWED_HOSTS")],
        # For a proxy that drops the port from the Host header.
        "CSRF_TRUSTED_ORIGINS": [f"https://{site.netloc}"] if site.scheme == "https" else [],
        "TRUSTED_PROXIES": _networks(_listed(environment, "MANZUA_PROXIES") or (["127.0.0.1", "::1"] if https else [])),
        # `monitoring.security.proxies` removes the header unless a trusted proxy sent it.
        "SECURE_PROXY_SSL_HEADER": ("HTTP_X_FORWARDED_PROTO", "https"),
        "SECURE_SSL_REDIRECT": https,
        "SECURE_REDIRECT_EXEMPT": [r"^health/"],
        "SECURE_HSTS_SECONDS": _HSTS_SECONDS if https else 0,
        "SECURE_HSTS_INCLUDE_SUBDOMAINS": https,
        "SECURE_HSTS_PRELOAD": https,
        "SESSION_COOKIE_SECURE": https,
        "CSRF_COOKIE_SECURE": https,
        "LANGUAGE_COOKIE_SECURE": https,
    }


def database_settings(environment: Mapping[str, str], embedded: Path) -> dict[str, Any]:
    database: dict[str, Any] = {"ENGINE": "django.db.backends.sqlite3", "NAME": str(embedded)}
    if address := environment.get("DATABASE_URL"):
        try:
            database = dict(dj_database_url.parse(address))
        except ValueError:
            database = {"ENGINE": ""}
    if database["ENGINE"].endswith("sqlite3"):
        # A transaction takes the write lock at its start and waits its turn; one that upgrades later fails at once.
        # The size limit lets the journal shrink again after a large import.
        pragmas = "PRAGMA journal_mode=WAL; PRAGMA journal_size_limit=67108864"
        return database | {"OPTIONS": {"init_command": pragmas, "transaction_mode": "IMMEDIATE", "timeout": 20}}
    if not database["ENGINE"].endswith("postgresql") or not database.get("NAME"):
        # The address is not quoted, as it may hold a password.
        raise ImproperlyConfigured(
            "DATABASE_URL must be like postgres://USER:PASSWORD@HOST:PORT/NAME, with any of @ : / # ? in the password "
            "percent-encoded"
        )
    # A database that is away must not hold every thread of the web server.
    return database | {"OPTIONS": {"connect_timeout": 5} | database.get("OPTIONS", {})}


def time_zone(environment: Mapping[str, str]) -> str:
    name = environment.get("MANZUA_TIME_ZONE") or "America/Fortaleza"
    try:
        return ZoneInfo(name).key
    except (KeyError, ValueError, OSError):
        raise ImproperlyConfigured(f"MANZUA_TIME_ZONE must be a name like America/Fortaleza, not “{name}”") from None


def _expects_https(environment: Mapping[str, str]) -> bool:
    chosen = environment.get("MANZUA_HTTPS", "")
    if chosen not in ("", "0", "1"):
        raise ImproperlyConfigured(f"MANZUA_HTTPS must be 1 or 0, not “{chosen}”")
    return chosen == "1" if chosen else is_server_mode(environment)


def _listed(environment: Mapping[str, str], name: str) -> list[str]:
    return environment.get(name, "").replace(",", " ").split()


def _networks(written: list[str]) -> list[IPv4Network | IPv6Network]:
    try:
        return [ip_network(each, strict=False) for each in written]
    except ValueError:
        raise ImproperlyConfigured(
            f"MANZUA_PROXIES must list addresses or networks, as in 127.0.0.1,10.0.0.0/8; not “{','.join(written)}”"
        ) from None
