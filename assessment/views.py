from collections.abc import Iterable
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from assessment.derived.views import TABS
from assessment.models import Analysis, Run, Stock
from assessment.services import reruns
from sampling.access import requires

_RUNS_PER_PAGE = 20


@require_safe
@requires("assessment.view_run")
def stock_list(request: HttpRequest) -> HttpResponse:
    stocks = [
        (stock, analysis_entries(each for each in stock.analyses.all() if each.method.gives_advice))
        for stock in Stock.objects.select_related("species")
    ]
    busy = any(entry["busy"] for _, analyses in stocks for entry in analyses)
    return render(request, "assessment/stock_list.html", {"stocks": stocks, "busy": busy})


@require_safe
@requires("assessment.view_run")
def stock_detail(request: HttpRequest, slug: str) -> HttpResponse:
    stock = get_object_or_404(Stock, slug=slug)
    analyses = analysis_entries(each for each in stock.analyses.all() if not each.method.topic)
    runs = Run.objects.filter(analysis__in=[entry["analysis"] for entry in analyses]).select_related(
        "analysis", "review"
    )
    context = {
        "stock": stock,
        "analyses": analyses,
        "tabs": TABS,
        "busy": any(entry["busy"] for entry in analyses),
        "runs": Paginator(runs, _RUNS_PER_PAGE).get_page(request.GET.get("page")),
    }
    return render(request, "assessment/stock.html", context)


def analysis_entries(analyses: Iterable[Analysis]) -> list[dict[str, Any]]:
    entries = []
    for analysis in analyses:
        run = analysis.runs.select_related("review", "snapshot").first()
        waiting = reruns.is_waiting(analysis) or (analysis.active and reruns.awaits_derived_data(analysis))
        busy = waiting or bool(run and run.is_under_way)
        entries.append({"analysis": analysis, "run": run, "waiting": waiting, "busy": busy})
    return entries
