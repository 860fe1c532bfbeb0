from functools import partial

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_http_methods, require_safe

from reports.models import AdoptedLimit, SeasonCount
from reports.quota import chart, proposals, services, wording
from reports.quota.access import RECORD_LIMIT, VIEW_TOTAL
from reports.quota.forms import LimitForm, starting_from
from reports.quota.progress import Progress
from sampling.access import requires
from sampling.downloads import download
from sampling.fields import id_in
from sampling.history import edits_of
from sampling.language import Language, active_language
from sampling.tables.writer import write_table


@require_safe
def limits(request: HttpRequest) -> HttpResponse:
    adopted = AdoptedLimit.objects.select_related("report")
    context = {
        "comparisons": [proposals.Comparison(limit) for limit in adopted.filter(revoked=False)],
        "unanswered": [(report, proposals.proposed_amount(report)) for report in proposals.unanswered()],
        "revoked": adopted.filter(revoked=True) if request.user.has_perm(RECORD_LIMIT) else (),
    }
    return render(request, "reports/quota/limits.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
@requires(RECORD_LIMIT)
def record(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    limit = AdoptedLimit() if pk is None else get_object_or_404(AdoptedLimit, pk=pk)
    cited = proposals.proposals().filter(pk=id_in(request.GET.get("report", ""))).first()
    initial = {} if limit.pk else starting_from(cited) if cited else {"year": timezone.localdate().year}
    form = LimitForm(request.POST if request.method == "POST" else None, instance=limit, initial=initial)
    if form.is_valid():
        try:
            services.record_limit(limit, request.user, form.cleaned_data["revision"] or 0)
        except ValidationError as error:
            form.add_error(None, error.messages)
        else:
            messages.success(request, _("The limit is saved."))
            return redirect("reports:limits")
    context = {"form": form, "is_new": pk is None, "edits": edits_of(limit, ()) if pk else ()}
    return render(request, "reports/quota/record.html", context)


@require_safe
def season(request: HttpRequest, pk: int) -> HttpResponse:
    progress = _progress(pk)
    count = _count(progress)
    context = {
        "limit": progress.limit,
        "progress": progress,
        "headline": wording.headline(progress),
        "outlook": list(wording.outlook(progress)),
        "no_legal_force": wording.no_legal_force(),
        "facts": wording.facts(progress),
        "omissions": list(wording.omissions(progress, count)),
        "counting": list(wording.counting(progress)),
        "figure": chart.chart_of(progress),
        "table": wording.table(progress),
    }
    if count and count.is_held_back and request.user.has_perm(VIEW_TOTAL):
        context["true_total"] = proposals.tonnes(count.tonnes or 0)
    return render(request, "reports/quota/season.html", context)


@require_safe
@cache_control(public=True, max_age=60)
def season_figure(request: HttpRequest, pk: int, language: Language) -> HttpResponse:
    return HttpResponse(chart.svg_of(_progress(pk), language), content_type="image/svg+xml")


@require_safe
def season_json(request: HttpRequest, pk: int) -> HttpResponse:
    progress = _progress(pk)
    notes = [*wording.outlook(progress), *wording.omissions(progress, _count(progress)), *wording.counting(progress)]
    return JsonResponse(progress.as_data() | {"notes": [str(note) for note in (wording.no_legal_force(), *notes)]})


@require_safe
def season_csv(request: HttpRequest, pk: int) -> HttpResponseBase:
    progress = _progress(pk)
    headers, rows = progress.as_rows()
    name = f"manzua-season-{progress.limit.year}{'-simulated' * progress.limit.simulated}"
    return download(
        name, "csv", partial(write_table, form="csv", headers=headers, rows=rows, language=active_language())
    )


def _progress(pk: int) -> Progress:
    return Progress.of(get_object_or_404(AdoptedLimit, pk=pk, revoked=False), timezone.localdate())


def _count(progress: Progress) -> SeasonCount | None:
    return SeasonCount.objects.filter(limit=progress.limit, scope=progress.limit.scope).first()
