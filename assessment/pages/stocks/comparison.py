"""The page that sets a stock's models side by side."""

from collections.abc import Iterable
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from assessment.access import VIEW
from assessment.methods.comparing import trends
from assessment.methods.presenting.summarising import MODELS
from assessment.models import Run, Stock
from assessment.pages.biology.views import add_usual
from assessment.pages.stocks.pages import analysis_entries, frame
from assessment.services import derivation, reruns
from assessment.services.stocks import add_preset, presets_to_add
from sampling.access import author, require, requires
from sampling.language import Language
from sampling.models import WeightBasis


@require_http_methods(["GET", "HEAD", "POST"])
@requires(VIEW)
def page(request: HttpRequest, slug: str) -> HttpResponse:
    stock = get_object_or_404(Stock, slug=slug)
    if request.method == "POST":
        require(request, "assessment.add_analysis")
        if "preset" not in request.POST:
            add_usual(request, stock, [MODELS])
        elif add_preset(stock, request.POST["preset"], author(request)):
            messages.success(request, _("Analyses added: %(count)s. They run by themselves.") % {"count": 1})
        return redirect("assessment:models", slug)
    entries = _entries(stock)
    runs = compared_runs(stock, (entry["run"] for entry in entries))
    found = agreement_of(stock, runs)
    context = frame(stock, "models", busy=derivation.is_waiting(stock) or any(entry["busy"] for entry in entries)) | {
        "entries": entries,
        "findings": found.findings,
        "table": found.table if found.trends else None,
        "figures": trends.CHARTS if len(found.trends) > 1 else {},
        "is_simulated": any(run.snapshot.outline.simulated for run in runs),
        "overtaken": [run for run in runs if not reruns.is_current(run)],
        "doubted": [run for run in runs if run.result and run.result.failed_checks],
        "version": "-".join(str(run.pk) for run in runs),
        "presets": presets_to_add(stock),
    }
    return render(request, "assessment/models.html", context)


@require_safe
@requires(VIEW)
def figure(request: HttpRequest, slug: str, language: Language, name: str) -> HttpResponse:
    stock = get_object_or_404(Stock, slug=slug)
    runs = compared_runs(stock, (entry["run"] for entry in _entries(stock)))
    found = agreement_of(stock, runs)
    if name not in trends.CHARTS or not found.trends:
        raise Http404
    simulated = any(run.snapshot.outline.simulated for run in runs)
    return HttpResponse(
        trends.CHARTS[name].svg(found.drawable, language, found.unit, simulated=simulated), "image/svg+xml"
    )


def _entries(stock: Stock) -> list[dict[str, Any]]:
    analyses = [each for each in stock.analyses.all() if each.method.is_stock_model]
    return analysis_entries(sorted(analyses, key=lambda each: (not each.method.gives_advice, bool(each.method.caveat))))


def compared_runs(stock: Stock, runs: Iterable[Run | None]) -> list[Run]:
    """Those that have results in the stock's own unit, and were not rejected."""
    unit = WeightBasis(stock.weight_basis).unit
    return [
        run for run in runs if run and run.has_estimates and run.snapshot.outline.unit == unit and not run.is_rejected
    ]


def agreement_of(stock: Stock, runs: list[Run]) -> trends.Agreement:
    results = {run.analysis.title: run.result for run in runs if run.result}
    return trends.Agreement(results, WeightBasis(stock.weight_basis).unit)
