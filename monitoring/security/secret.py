"""No server starts without a secret key that is fit to sign with."""

from typing import Any

from django.core import checks

from monitoring import home
from monitoring.deployment import is_server_mode
from sampling.language import Text, say
from sampling.tables import BadInput

# As in Django's own deployment check.
_LEAST_LENGTH, _LEAST_VARIETY = 50, 5


def require_secret(*, may_generate: bool = False) -> None:
    """`may_generate` is for a command that is about to initialise the data folder."""
    if may_generate and not is_server_mode() and not home.secret_key():
        return
    if fault := secret_fault():
        raise BadInput(fault)


def secret_fault() -> Text | None:
    key = home.secret_key()
    if not key and is_server_mode():
        return say(
            "with PostgreSQL or Redis, MANZUA_SECRET_KEY must be set, to the same value for every process; "
            "make one with “openssl rand -hex 32”"
        )
    if not key:
        return say("there is no secret key; set MANZUA_SECRET_KEY, or run “manzua init” to generate one")
    if len(key) < _LEAST_LENGTH or len(set(key)) < _LEAST_VARIETY or key.startswith("django-insecure-"):
        return say(
            "the secret key is too easy to guess; set MANZUA_SECRET_KEY to at least {length} random characters, "
            "such as “openssl rand -hex 32” makes",
            length=_LEAST_LENGTH,
        )
    return None


def check_secret(**_: Any) -> list[checks.CheckMessage]:
    """Django's own check would be content with the passing key that the settings make up when there is none."""
    fault = secret_fault()
    return [checks.Error(fault.en, id="manzua.E001")] if fault else []
