from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import IntegrityError, transaction

from reports.models import AdoptedLimit
from reports.quota.access import RECORD_LIMIT
from sampling import services
from sampling.history import OVERTAKEN


def revision_of(limit: AdoptedLimit) -> int:
    """How many times it was saved."""
    return int(limit.history.count()) if limit.pk else 0


def record_limit(limit: AdoptedLimit, by: Any, based_on: int = 0) -> None:
    """Store a new limit, or an edit of revision `based_on`."""
    if not by.has_perm(RECORD_LIMIT):
        raise PermissionDenied
    conflict = ValidationError(OVERTAKEN)
    try:
        with transaction.atomic():
            AdoptedLimit.objects.select_for_update().filter(pk=limit.pk).first()
            if revision_of(limit) != based_on:
                raise conflict
            services.save(limit, by)
    except IntegrityError:
        raise conflict from None
