from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from assessment.access import VIEW
from assessment.methods.comparing import verdicts
from assessment.methods.presenting.summarising import MODELS, TOPICS
from assessment.models import Run, Stock
from assessment.pages.stocks.comparison import agreement_of, compared_runs
from assessment.pages.stocks.pages import analysis_entries, frame
from sampling.access import requires
from sampling.language import say

_RUNS_PER_PAGE = 10
_TRENDS = ("biomass", "fishing", "catch", "index")


@require_safe
@requires(VIEW)
def stock_list(request: HttpRequest) -> HttpResponse:
    stocks = [
        (stock, analysis_entries(each for each in stock.analyses.all() if each.method.gives_advice))
        for stock in Stock.objects.select_related("species")
    ]
    busy = any(entry["busy"] for _, analyses in stocks for entry in analyses)
    return render(request, "assessment/stock_list.html", {"stocks": stocks, "busy": busy})


@require_safe
@requires(VIEW)
def overview(request: HttpRequest, slug: str) -> HttpResponse:
    stock = get_object_or_404(Stock, slug=slug)
    entries = analysis_entries(stock.analyses.all())
    advice = [entry for entry in entries if entry["analysis"].method.gives_advice]
    others = [entry for entry in entries if entry not in advice]
    topics = {
        topic or say("Abundance indices"): [entry for entry in others if entry["analysis"].method.topic == topic]
        for topic in (None, MODELS, *TOPICS)
    }
    runs = Run.objects.filter(analysis__in=[entry["analysis"] for entry in advice]).select_related("analysis", "review")
    context = frame(stock, "overview", busy=any(entry["busy"] for entry in entries)) | {
        "advice": advice,
        "topics": {topic: own for topic, own in topics.items() if own},
        "runs": Paginator(runs.prefetch_related("citations"), _RUNS_PER_PAGE).get_page(request.GET.get("page")),
    }
    return render(request, "assessment/stock.html", context | _trends(stock, advice) | _disagreements(stock, entries))


def _trends(stock: Stock, advice: list[dict[str, Any]]) -> dict[str, Any]:
    for run in compared_runs(stock, (entry["earlier"] or entry["run"] for entry in advice)):
        assert run.result
        charts = run.analysis.method.charts_of(run.result)
        return {"drawn": run, "trends": {name: charts[name] for name in _TRENDS if name in charts}}
    return {}


def _disagreements(stock: Stock, entries: list[dict[str, Any]]) -> dict[str, Any]:
    runs = [run for entry in entries if (run := entry["run"]) and run.has_estimates]
    voices = [
        verdicts.Voice(run.analysis.title, run.result, run.snapshot.outline.unit, run.analysis.sex)
        for run in runs
        if run.analysis.method_name != "cpue" and not run.is_rejected
    ]
    answers = verdicts.verdicts(voices)
    models = compared_runs(stock, (run for run in runs if run.analysis.method.is_stock_model))
    return {
        "can_compare": len(voices) > 1,
        "verdicts": len(answers) > 1 and (verdicts.reading(answers), verdicts.table(answers)),
        "conflicts": list(verdicts.conflicts(voices)),
        "quarrels": [finding for finding in agreement_of(stock, models).findings if not finding.agrees],
    }
