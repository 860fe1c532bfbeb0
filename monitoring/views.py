from django.contrib.auth.decorators import login_required
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from monitoring.models import User
from reports.quota.access import RECORD_LIMIT
from sampling.access import ENTER


@login_required
def start(request: HttpRequest) -> HttpResponse:
    """Where a user lands after signing in."""
    if request.user.has_perm("assessment.view_run"):
        return redirect("attention")
    if request.user.has_perm(RECORD_LIMIT):
        return redirect("reports:limits")
    return redirect("sampling:field" if request.user.has_perm(ENTER) else "reports:home")


@require_safe
@never_cache
def health(request: HttpRequest) -> HttpResponse:
    try:
        User.objects.exists()
    except DatabaseError:
        return JsonResponse({"database": False}, status=503)
    return JsonResponse({"database": True})
