"""One shape for every error: a list of code, path and message."""

from collections.abc import Iterator
from typing import Any

from django.http import HttpRequest, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from rest_framework import serializers, views
from rest_framework.renderers import JSONRenderer
from rest_framework.response import Response

from sampling.api.throttling import TooOften, count_refusal
from sampling.services.records import NeedsReason, Refused


class ErrorSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    path = serializers.CharField(help_text="Such as samples.0.specimens.12.sex; empty for the request as a whole.")
    message = serializers.CharField()


class ErrorsSerializer(serializers.Serializer[Any]):
    errors = ErrorSerializer(many=True)  # type: ignore[assignment]


#: For the schema: how any request may fail, and how else one with a body may.
FAILURES = dict.fromkeys((400, 401, 403, 404, 429, 503), ErrorsSerializer)
WRITING_FAILURES = dict.fromkeys((409, 413, 415), ErrorsSerializer)


def error(code: str, message: object, path: str = "") -> dict[str, str]:
    return {"code": code, "path": path, "message": str(message)}


def handle_exception(exception: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(exception, Refused):
        return Response({"errors": [error(each.code, each.message, each.path) for each in exception.errors]}, 400)
    if isinstance(exception, NeedsReason):
        return Response({"errors": [error("required", exception, "comment")]}, 400)
    request = context["request"]
    try:
        count_refusal(exception, request, context["view"])
    except TooOften as too_often:
        exception = too_often
    # The schema and its documentation would answer in YAML and HTML.
    request.accepted_renderer, request.accepted_media_type = JSONRenderer(), JSONRenderer.media_type
    response = views.exception_handler(exception, context)
    if response is not None:
        is_by_field = isinstance(exception, serializers.ValidationError)
        response.data = {"errors": list(_flatten(response.data if is_by_field else response.data["detail"], ()))}
    return response


@csrf_exempt
def no_such_endpoint(request: HttpRequest, rest: str) -> JsonResponse:
    """Also keeps Django from redirecting to add a slash, which clients follow with a GET that looks like success."""
    message = _("There is no such endpoint. Addresses end with a slash.")
    return JsonResponse({"errors": [error("not_found", message)]}, status=404)


def _flatten(detail: Any, path: tuple[str, ...]) -> Iterator[dict[str, str]]:
    if isinstance(detail, dict):
        for name, inner in detail.items():
            yield from _flatten(inner, path if name == "non_field_errors" else (*path, str(name)))
    elif isinstance(detail, list):
        for at, inner in enumerate(detail):
            yield from _flatten(inner, path if isinstance(inner, str) else (*path, str(at)))
    else:
        yield error(getattr(detail, "code", "invalid"), detail, ".".join(path))
