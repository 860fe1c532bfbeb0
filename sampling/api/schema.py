from typing import Any

from drf_spectacular import openapi
from drf_spectacular.contrib.knox_auth_token import KnoxTokenScheme

from sampling.api.errors import FAILURES, WRITING_FAILURES


class TokenScheme(KnoxTokenScheme):  # type: ignore[no-untyped-call]
    target_class = "sampling.api.reading.TokenAuthentication"


class AutoSchema(openapi.AutoSchema):
    """Adds what every endpoint shares: the shape of its errors, and that a PUT or POST may or may not create."""

    def get_response_serializers(self) -> Any:
        answer = super().get_response_serializers()
        statuses = (200, 201) if getattr(self.view, "action", "") in ("create", "update") else (200,)
        return dict.fromkeys(statuses, answer) | FAILURES | ({} if self.method == "GET" else WRITING_FAILURES)
