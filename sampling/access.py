"""Who may see and change what."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from django.contrib.auth.base_user import AbstractBaseUser
from django.contrib.auth.decorators import login_required, permission_required
from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.http.response import HttpResponseBase

from sampling.kinds import KINDS, RecordKind
from sampling.models import Landing, Port, Record, Status, Trip, Vessel

ENTER, REVIEW, IMPORT = "sampling.enter_records", "sampling.review_records", "sampling.import_data"

View = TypeVar("View", bound=Callable[..., HttpResponseBase])


def requires(permission: str) -> Callable[[View], View]:
    """Send a visitor to sign in, and refuse a signed-in user who lacks the permission."""
    return lambda view: login_required(permission_required(permission, raise_exception=True)(view))


def require(request: HttpRequest, permission: str) -> None:
    """For a page whose forms take more than reading it does."""
    if not request.user.has_perm(permission):
        raise PermissionDenied


def is_reviewer(user: Any) -> bool:
    return bool(user.has_perm(REVIEW))


def kinds_for(user: Any) -> list[RecordKind]:
    return [kind for kind in KINDS.values() if is_reviewer(user) or (kind.for_samplers and user.has_perm(ENTER))]


def ports_for(user: Any) -> QuerySet[Port]:
    if is_reviewer(user):
        return Port.objects.all()
    return Port.objects.filter(samplers=user) if user.has_perm(ENTER) else Port.objects.none()


def vessels_for(user: Any) -> QuerySet[Vessel]:
    """The vessels based in the user's ports, and those recorded there."""
    if is_reviewer(user):
        return Vessel.objects.all()
    ports = ports_for(user)
    landed, logged = (model.objects.filter(port__in=ports).values("vessel") for model in (Landing, Trip))
    return Vessel.objects.filter(Q(port__in=ports) | Q(pk__in=landed) | Q(pk__in=logged))


def records_for(user: Any, kind: RecordKind) -> QuerySet[Any]:
    references = [name for name in kind.model.content_fields if kind.model.field(name).is_relation]
    records: QuerySet[Any] = kind.model.objects.select_related("created_by", *references)
    if is_reviewer(user):
        return records
    return records.filter(port__in=ports_for(user)) if kind in kinds_for(user) else records.none()


def may_change(user: Any, record: Record) -> bool:
    """For a record that the user can see."""
    return record.status != Status.VOIDED and (record.status != Status.ACCEPTED or is_reviewer(user))


def author(request: HttpRequest) -> AbstractBaseUser:
    return cast(AbstractBaseUser, request.user)
