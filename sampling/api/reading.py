"""A request's token and body, read with no trust in their form."""

from typing import Any

from django.utils.translation import gettext as _
from knox import auth
from rest_framework import exceptions, parsers

from sampling import nesting


class TokenAuthentication(auth.TokenAuthentication):  # type: ignore[misc]
    def authenticate_credentials(self, token: bytes) -> Any:
        if not token.isalnum():  # Knox would crash on what is not UTF-8, and PostgreSQL on a NUL.
            raise exceptions.AuthenticationFailed(_("Invalid token."))
        return super().authenticate_credentials(token)


class OutOfBounds(exceptions.APIException):
    status_code = 413
    default_code = "too_large"

    def __init__(self) -> None:
        super().__init__(f"{nesting.out_of_bounds()}.")


class JSONParser(parsers.JSONParser):
    def parse(self, stream: Any, media_type: str | None = None, parser_context: Any = None) -> Any:
        try:
            # JSON is UTF-8. A charset of the sender's choosing could name a codec that unpacks, such as bz2.
            document = super().parse(stream, media_type, {"encoding": "utf-8"})
        except RecursionError:
            raise OutOfBounds from None
        if not nesting.is_within_bounds(document):
            raise OutOfBounds
        return document
