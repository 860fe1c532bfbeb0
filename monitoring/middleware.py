"""The reader's language. Django takes it from a cookie or the browser; `?lang=` overrides both."""

from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import translation

from sampling.language import active_language

Handler = Callable[[HttpRequest], HttpResponse]

_CODES = {"pt": "pt-br", "pt-br": "pt-br", "en": "en"}


def language_from_address(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        code = _CODES.get(request.GET.get("lang", "").lower())
        if code is None:
            return get_response(request)
        translation.activate(code)
        request.LANGUAGE_CODE = code
        response = get_response(request)
        response.set_cookie(
            settings.LANGUAGE_COOKIE_NAME,
            code,
            max_age=settings.LANGUAGE_COOKIE_AGE,
            secure=settings.LANGUAGE_COOKIE_SECURE,
            samesite="Lax",
        )
        return response

    return middleware


def language_context(request: HttpRequest) -> dict[str, str]:
    return {"language": active_language()}
