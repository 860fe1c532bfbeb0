from typing import Any

from drf_spectacular import openapi

from sampling.api.errors import ErrorsSerializer


class AutoSchema(openapi.AutoSchema):
    """Adds what every endpoint shares: the shape of its errors, and that a PUT or POST may or may not create."""

    def get_response_serializers(self) -> Any:
        answer = super().get_response_serializers()
        statuses = (200, 201) if getattr(self.view, "action", "") in ("create", "update") else (200,)
        failures = (400, 401, 403, 404) if self.method == "GET" else (400, 401, 403, 404, 409)
        return dict.fromkeys(statuses, answer) | dict.fromkeys(failures, ErrorsSerializer)
