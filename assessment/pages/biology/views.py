from collections.abc import Sequence
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from assessment.access import VIEW
from assessment.inputs import life_history, size_limits
from assessment.methods import METHODS
from assessment.methods.per_recruit import what_if
from assessment.methods.presenting.summarising import TOPICS
from assessment.models import LIFE_HISTORY, LifeValue, NaturalMortality, Run, Stock
from assessment.pages.biology.forms import AdoptionForm, LimitsForm, PointsForm
from assessment.pages.runs.views import show_run
from assessment.pages.stocks.pages import analysis_entries, frame
from assessment.services import adoption, derivation, reruns
from assessment.services.usual_analyses import add_usual_analyses
from sampling import services
from sampling.access import author, require, requires
from sampling.language import Language, Text


@require_http_methods(["GET", "HEAD", "POST"])
@requires(VIEW)
def overview(request: HttpRequest, slug: str) -> HttpResponse:
    stock = get_object_or_404(Stock, slug=slug)
    if request.method == "POST":
        require(request, "assessment.add_analysis")
        add_usual(request, stock, TOPICS)
        return redirect("assessment:biology", slug)
    order = [name for name, method in METHODS.items() if method.topic in TOPICS]
    analyses = sorted(stock.analyses.filter(method_name__in=order), key=lambda each: order.index(each.method_name))
    entries = analysis_entries(analyses)
    topics = {topic: [entry for entry in entries if entry["analysis"].method.topic == topic] for topic in TOPICS}
    busy = derivation.is_waiting(stock) or any(entry["busy"] for entry in entries)
    context = frame(stock, "biology", busy=busy) | {"topics": {topic: own for topic, own in topics.items() if own}}
    return render(request, "assessment/biology/overview.html", context)


@require_safe
@requires(VIEW)
def life_history_page(request: HttpRequest, slug: str) -> HttpResponse:
    stock = get_object_or_404(Stock, slug=slug)
    sections = [_section(model, stock) for model in LIFE_HISTORY]
    return render(
        request,
        "assessment/biology/life_history.html",
        frame(stock, "life-history", busy=False) | {"sections": sections},
    )


@require_safe
@requires(VIEW)
def what_if_page(request: HttpRequest, slug: str) -> HttpResponse:
    stock = get_object_or_404(Stock, slug=slug)
    context = frame(stock, "what-if", busy=False)
    if runs := size_limits.runs_to_ask(stock):
        results, unit = [run.result for run in runs if run.result], runs[0].snapshot.outline.unit
        legal, linf = size_limits.legal_minimum(runs[0]), max(result.settings["linf"] for result in results)
        form = LimitsForm(request.GET if "minimum" in request.GET else {"minimum": round(legal or linf / 2)})
        context |= {
            "runs": runs,
            "form": form,
            "unit": unit,
            "legal": legal and Text.of(legal, ".4g"),
            "largest": round(1.1 * linf),
            "is_simulated": any(run.snapshot.outline.simulated for run in runs),
            "is_current": all(map(reruns.is_current, runs)),
        }
        if form.is_valid():
            answer = what_if.what_if(results, form.limits)
            # As typed: in Portuguese, the figure's form would refuse 200.125.
            query = urlencode({name: form.data[name] for name in form.fields if name in form.data})
            context |= {"summary": what_if.PRESENTATION(answer, unit), "notes": answer.notes}
            context |= {"figure": what_if.CHART, "query": query}
    else:
        context["entries"] = analysis_entries(stock.analyses.filter(method_name="yield-per-recruit"))
    return render(request, "assessment/biology/what_if.html", context)


@require_safe
@requires(VIEW)
def what_if_figure(request: HttpRequest, slug: str, language: Language) -> HttpResponse:
    runs, form = size_limits.runs_to_ask(get_object_or_404(Stock, slug=slug)), LimitsForm(request.GET)
    if not runs or not form.is_valid():
        raise Http404
    answer = what_if.what_if([run.result for run in runs if run.result], form.limits, with_curves=True)
    simulated = any(run.snapshot.outline.simulated for run in runs)
    drawing = what_if.CHART.svg(answer, language, runs[0].snapshot.outline.unit, simulated=simulated)
    return HttpResponse(drawing, content_type="image/svg+xml")


@require_POST
@requires("assessment.review_run")
def adopt(request: HttpRequest, pk: int) -> HttpResponse:
    run, form = get_object_or_404(Run, pk=pk), AdoptionForm(request.POST)
    if form.is_valid():
        try:
            adoption.adopt(run, form.cleaned_data["comment"], author(request))
        except ValidationError as error:
            form.add_error("comment", ValidationError(error.messages))
        else:
            messages.success(request, _("Adopted. Whatever uses this value reruns by itself."))
            return redirect("assessment:life_history", run.analysis.stock.slug)
    return show_run(request, run, adoption_form=form)


@require_POST
@requires("assessment.change_analysis")
def choose_points(request: HttpRequest, pk: int) -> HttpResponse:
    run = get_object_or_404(Run, pk=pk)
    if not PointsForm.suits(run):
        raise Http404
    form, automatic = PointsForm(run, request.POST), "automatic" in request.POST
    if not (automatic or form.is_valid()):
        return show_run(request, run, points_form=form)
    analysis = run.analysis
    analysis.settings = form.settings(analysis, automatic=automatic)
    try:
        services.save(analysis, author(request))
    except ValidationError as error:
        messages.error(request, " ".join(error.messages))
        return redirect(run)
    return redirect(reruns.run_now(analysis, again=False))


def add_usual(request: HttpRequest, stock: Stock, topics: Sequence[Text]) -> None:
    added, skipped = add_usual_analyses(stock, author(request), topics)
    if added:
        messages.success(request, _("Analyses added: %(count)s. They run by themselves.") % {"count": len(added)})
    else:
        messages.info(request, _("There is no other method that the stock's data can feed."))
    for each in skipped:
        messages.info(request, str(each))


def _section(model: type[LifeValue], stock: Stock) -> dict[str, Any]:
    by_sex = [life_history.ranked(model, stock, sex) for sex in "FM"]
    if model is NaturalMortality:  # Every row of the same standing counts towards its range.
        taken = {row for rows in by_sex for row in rows if row.stock_id == rows[0].stock_id}
    else:
        taken = {rows[0] for rows in by_sex if rows}
    admin = f"admin:assessment_{model._meta.model_name}"
    rows = sorted(life_history.rows_of(model, stock), key=lambda row: row not in taken)
    return {
        "title": model._meta.verbose_name_plural,
        "is_lacking": rows and not taken,
        "has_fallen_back": any(row.stock_id for row in rows) and taken and not any(row.stock_id for row in taken),
        "is_pooled": model is NaturalMortality and len(taken) > 1,
        "rows": [(row, row in taken, reverse(f"{admin}_change", args=[row.pk])) for row in rows],
        "add": reverse(f"{admin}_add", query={"species": stock.species_id, "stock": stock.pk}),
    }
