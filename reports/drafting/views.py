from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from reports import services
from reports.assembly import assemble
from reports.composition import compose
from reports.composition.gallery import Gallery
from reports.document import Document, Notice
from reports.drafting.forms import DraftForm, PublishForm, WithdrawalForm, approved_runs, with_findings
from reports.models import Draft, Report
from reports.pdf import render_pdf
from reports.selectors import standing_reports
from reports.services import PUBLISH
from reports.views import pdf_response
from sampling.access import requires
from sampling.fields import id_in
from sampling.language import Language, say

_DRAFT = Notice(label=say("Draft"), text=say("This is not published, and may still change."))
#: This process's last preview, by its fingerprint. Otherwise each of its figures would assemble the draft again.
_last_previewed: dict[str, Gallery] = {}


@require_safe
@requires(PUBLISH)
def draft_list(request: HttpRequest) -> HttpResponse:
    drafts = Draft.objects.select_related("saved_by").prefetch_related("runs__analysis__stock")
    listed = [(draft, dict.fromkeys(run.analysis.stock for run in draft.runs.all())) for draft in drafts]
    return render(request, "reports/drafting/list.html", {"drafts": listed, "reports": standing_reports()})


@require_http_methods(["GET", "HEAD", "POST"])
@requires(PUBLISH)
def new_draft(request: HttpRequest) -> HttpResponse:
    run = approved_runs().filter(pk=id_in(request.GET.get("run", ""))).first()
    return _edit(request, Draft(), with_findings(run) if run else [])


@require_http_methods(["GET", "HEAD", "POST"])
@requires(PUBLISH)
def correct(request: HttpRequest, **key: Any) -> HttpResponse:
    """A new draft that starts from what the report was made of."""
    report = get_object_or_404(Report, **key)
    draft = Draft(year=report.year, weight_basis=report.weight_basis)
    draft.commentary_pt, draft.commentary_en = report.commentary_pt, report.commentary_en
    findings = [each.run_id for each in report.bases.all() if not each.run.analysis.method.gives_advice]
    return _edit(request, draft, [*report.parts.values_list("run", flat=True), *findings], corrected=report)


@require_http_methods(["GET", "HEAD", "POST"])
@requires(PUBLISH)
def edit_draft(request: HttpRequest, pk: int) -> HttpResponse:
    draft = get_object_or_404(Draft, pk=pk)
    return _edit(request, draft, list(draft.runs.values_list("pk", flat=True)))


def _edit(request: HttpRequest, draft: Draft, chosen: list[int], corrected: Report | None = None) -> HttpResponse:
    form = DraftForm(request.POST if request.method == "POST" else None, draft, chosen)
    if form.is_valid():
        try:
            return redirect(services.save_draft(form.instance, form.cleaned_data["runs"], request.user))
        except ValidationError as error:
            form.add_error(None, error)
    return render(request, "reports/drafting/edit.html", {"form": form, "draft": draft, "corrected": corrected})


@require_POST
@requires(PUBLISH)
def discard(request: HttpRequest, pk: int) -> HttpResponse:
    get_object_or_404(Draft, pk=pk).delete()
    messages.success(request, _("The draft is discarded."))
    return redirect("reports:drafts")


@require_http_methods(["GET", "HEAD", "POST"])
@requires(PUBLISH)
def preview(request: HttpRequest, pk: int) -> HttpResponse:
    draft, page = get_object_or_404(Draft, pk=pk), "reports/drafting/preview.html"
    form = PublishForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            report = services.publish(draft, request.user, **form.cleaned_data)
        except ValidationError as error:
            form.add_error(None, error)
        else:
            messages.success(request, _("The report is published. Anyone can read it at this address."))
            return redirect(report)
    try:
        assembly = assemble(draft)
    except ValidationError as error:
        return render(request, page, {"draft": draft, "obstacles": error.messages})
    document, gallery = compose(assembly)
    context = {
        "draft": draft,
        "obstacles": list(assembly.obstacles()),
        "overtaken": services.overtaken_runs(assembly),
        "document": document,
        "previewed": _remember(document, gallery),
        "form": form,
    }
    return render(request, page, context)


@require_safe
@requires(PUBLISH)
def preview_pdf(request: HttpRequest, pk: int, language: Language) -> HttpResponse:
    document, gallery = _composed(pk)
    content = render_pdf(document.marked(_DRAFT), language, gallery.draw(language), timezone.now())
    return pdf_response(content, f"manzua-draft-{pk}-{language}.pdf")


@require_safe
@requires(PUBLISH)
def preview_figure(request: HttpRequest, pk: int, language: Language, name: str) -> HttpResponse:
    if (gallery := _last_previewed.get(request.GET.get("previewed", ""))) is None:
        document, gallery = _composed(pk)
        _remember(document, gallery)
    if draw := gallery.drawings.get(f"{name}.svg"):
        return HttpResponse(draw(language), content_type="image/svg+xml")
    raise Http404


def _composed(pk: int) -> tuple[Document, Gallery]:
    try:
        return compose(assemble(get_object_or_404(Draft, pk=pk)))
    except ValidationError:
        raise Http404 from None


def _remember(document: Document, gallery: Gallery) -> str:
    fingerprint = services.fingerprint(document)
    _last_previewed.clear()
    _last_previewed[fingerprint] = gallery
    return fingerprint


@require_http_methods(["GET", "HEAD", "POST"])
@requires(PUBLISH)
def withdraw(request: HttpRequest, **key: Any) -> HttpResponse:
    report, form = get_object_or_404(Report, **key), WithdrawalForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            services.withdraw(report, form.cleaned_data["reason"], request.user)
        except ValidationError as error:
            form.add_error(None, error)
        else:
            return redirect(report)
    return render(request, "reports/drafting/withdraw.html", {"report": report, "form": form})
