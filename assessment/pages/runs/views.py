import io
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from assessment.access import VIEW
from assessment.inputs.recipes import RECIPES
from assessment.methods.presenting.outline import settings_table
from assessment.models import Analysis, Run, RunFile
from assessment.pages.biology.comparison import beside_published
from assessment.pages.biology.forms import AdoptionForm, PointsForm
from assessment.pages.runs.forms import ReviewForm
from assessment.pages.runs.truth import against_truth
from assessment.services import adoption, dispatch, reruns
from assessment.services.review import review_run
from sampling.access import author, is_reviewer, requires
from sampling.language import Language

_RUNS_PER_PAGE = 20
#: The input tables that have a row for each field record.
_OF_RECORDS = ("trips", "tags")


@require_POST
@requires("assessment.start_run")
def rerun(request: HttpRequest, pk: int) -> HttpResponse:
    analysis = get_object_or_404(Analysis, pk=pk)
    return redirect(reruns.run_now(analysis))


@require_POST
@requires("assessment.start_run")
def cancel(request: HttpRequest, pk: int) -> HttpResponse:
    run = get_object_or_404(Run, pk=pk)
    if not dispatch.cancel(run, author(request)):
        messages.info(request, _("The run had already ended."))
    return redirect(run)


@require_http_methods(["GET", "HEAD", "POST"])
@requires(VIEW)
def run_detail(request: HttpRequest, pk: int) -> HttpResponse:
    run = run_or_404(pk)
    form = ReviewForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            review_run(run, **form.cleaned_data, by=request.user)
        except ValidationError as error:
            form.add_error("comment", error)
        else:
            return redirect(run)
    return show_run(request, run, form=form)


def run_or_404(pk: int) -> Run:
    return get_object_or_404(Run.objects.with_outline().select_related("analysis__stock", "review__by"), pk=pk)


def may_read(request: HttpRequest, run: Run, table: str) -> bool:
    return table not in _OF_RECORDS or run.snapshot.outline.is_supplied or is_reviewer(request.user)


def show_run(request: HttpRequest, run: Run, **forms: Any) -> HttpResponse:
    """With any of its forms as posted."""
    method, outline, result = run.analysis.method, run.snapshot.outline, run.result
    proposal, truth = adoption.proposal(run), against_truth(run)
    context = {
        "run": run,
        "stock": run.analysis.stock,
        "method": method,
        "inputs": outline,
        "result": result,
        "settings_table": settings_table(method.settings, result.settings if result else run.settings),
        "input_tables": [
            outline.table(name) for name, size in outline.sizes.items() if size and may_read(request, run, name)
        ],
        "is_current": reruns.is_current(run),
        "busy": run.is_under_way,
        "charts": method.charts_of(result) if result else {},
        "files": run.files.values_list("name", flat=True),
        "form": ReviewForm(),
        "published": beside_published(run),
        "truth": truth,
        "truth_table": truth and truth.table(outline.unit),
        "other_runs": run.analysis.runs.exclude(pk=run.pk).only("analysis", "created_at", "state")[:_RUNS_PER_PAGE],
        "proposal": proposal,
        "is_adopted": proposal and adoption.adopted(proposal),
        "adoption_form": AdoptionForm(),
        "points_form": PointsForm(run) if PointsForm.suits(run) else None,
        "takes_a_table": method.name in RECIPES,
        "supplied": run.analysis.tables.first(),
    }
    return render(request, "assessment/run.html", context | forms)


@require_safe
@requires(VIEW)
@cache_control(private=True, max_age=3600)
def run_figure(request: HttpRequest, pk: int, language: Language, name: str) -> HttpResponse:
    run = run_or_404(pk)
    if not run.result or name not in run.analysis.method.charts_of(run.result):
        raise Http404
    return HttpResponse(run.figure(name, language), content_type="image/svg+xml")


@require_safe
@requires(VIEW)
@cache_control(private=True, max_age=3600)
def truth_figure(request: HttpRequest, pk: int, language: Language, name: str) -> HttpResponse:
    run = run_or_404(pk)
    if not (truth := against_truth(run)) or name not in truth.charts:
        raise Http404
    svg = truth.charts[name].svg(truth, language, run.snapshot.outline.unit, simulated=True)
    return HttpResponse(svg, content_type="image/svg+xml")


@require_safe
@requires(VIEW)
def run_file(request: HttpRequest, pk: int, name: str) -> FileResponse:
    if "\0" in name:  # PostgreSQL would refuse the query.
        raise Http404
    file = get_object_or_404(RunFile, run=pk, name=name)
    return FileResponse(io.BytesIO(file.content), as_attachment=True, filename=f"run-{pk}-{file.name}")
