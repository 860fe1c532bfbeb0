"""Django's e-mail settings, from the environment."""

from collections.abc import Mapping
from urllib.parse import unquote, urlsplit

from django.core.exceptions import ImproperlyConfigured

_BACKENDS = "django.core.mail.backends"
_PORTS = {"smtp": 25, "smtp+starttls": 587, "smtps": 465}


def mail_settings(environment: Mapping[str, str]) -> dict[str, object]:
    """To the console, unless `MANZUA_SMTP_URL` names a server."""
    sender = {"DEFAULT_FROM_EMAIL": environment.get("MANZUA_MAIL_FROM") or "manzua@localhost"}
    if not environment.get("MANZUA_SMTP_URL"):
        return {"EMAIL_BACKEND": f"{_BACKENDS}.console.EmailBackend", **sender}
    # It may hold a password, so the message does not quote it.
    fault = ImproperlyConfigured(
        "MANZUA_SMTP_URL must read like smtp+starttls://user:password@host:587; or start with smtps:// or smtp://"
    )
    try:
        url = urlsplit(environment["MANZUA_SMTP_URL"])
        port = url.port or _PORTS[url.scheme]
    except (KeyError, ValueError):
        raise fault from None
    if url.scheme not in _PORTS or not url.hostname:
        raise fault
    return {
        "EMAIL_BACKEND": f"{_BACKENDS}.smtp.EmailBackend",
        "EMAIL_HOST": url.hostname,
        "EMAIL_PORT": port,
        "EMAIL_HOST_USER": unquote(url.username or ""),
        "EMAIL_HOST_PASSWORD": unquote(url.password or ""),
        "EMAIL_USE_TLS": url.scheme == "smtp+starttls",
        "EMAIL_USE_SSL": url.scheme == "smtps",
        "EMAIL_TIMEOUT": 10,
        **sender,
    }
