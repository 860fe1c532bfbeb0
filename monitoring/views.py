from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from assessment.access import VIEW
from monitoring.health import PROBES, check
from reports.quota.access import RECORD_LIMIT
from sampling.access import ENTER


@login_required
def start(request: HttpRequest) -> HttpResponse:
    """Where a user lands after signing in."""
    if request.user.has_perm(VIEW):
        return redirect("attention")
    if request.user.has_perm(RECORD_LIMIT):
        return redirect("reports:limits")
    return redirect("sampling:field" if request.user.has_perm(ENTER) else "reports:home")


@require_safe
@never_cache
def health(request: HttpRequest) -> HttpResponse:
    """Anyone may ask, so it says only whether each part is up. `?only=database` narrows it."""
    parts = request.GET.getlist("only") or list(PROBES)
    if not set(parts) <= PROBES.keys():
        return JsonResponse({"only": list(PROBES)}, status=400)
    states = check(parts)
    return JsonResponse(states, status=200 if all(states.values()) else 503)
