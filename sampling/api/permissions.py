from typing import Any

from rest_framework.permissions import BasePermission
from rest_framework.request import Request

from sampling.access import ENTER, is_reviewer


class HandlesRecords(BasePermission):
    """The default for every endpoint, so that a new one starts closed to regulators and the public."""

    def has_permission(self, request: Request, view: Any) -> bool:
        return request.user.has_perm(ENTER)


class ReviewsRecords(BasePermission):
    def has_permission(self, request: Request, view: Any) -> bool:
        return is_reviewer(request.user)
