from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_http_methods, require_safe

from assessment.models import Run
from assessment.services.reruns import is_current
from reports import services
from reports.forms import PublishForm
from reports.models import Report, ReportFile
from reports.selectors import current_reports
from sampling.access import requires
from sampling.language import Language


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    return render(request, "reports/home.html", {"reports": current_reports()})


@require_safe
def latest(request: HttpRequest, slug: str) -> HttpResponse:
    return redirect(get_object_or_404(current_reports(), stock__slug=slug))


@require_safe
def report_detail(request: HttpRequest, slug: str, year: int, version: int) -> HttpResponse:
    report = get_object_or_404(Report, stock__slug=slug, year=year, version=version)
    reports = list(report.stock.reports.defer("document_json"))
    context = {
        "report": report,
        "document": report.document,
        "newest": reports[0],
        "correction": next((each for each in reports if each.year == year and each.version > version), None),
        "others": [each for each in reports if each != report],
    }
    return render(request, "reports/report.html", context)


@require_safe
@cache_control(public=True, max_age=3600)
def report_file(
    request: HttpRequest, slug: str, year: int, version: int, language: Language, name: str
) -> HttpResponse:
    report = get_object_or_404(Report, stock__slug=slug, year=year, version=version)
    file = get_object_or_404(report.files, language=language, name=name)
    if name != ReportFile.PDF:
        return HttpResponse(bytes(file.content), content_type="image/svg+xml")
    disposition = content_disposition_header(as_attachment=False, filename=f"manzua-{report}-{language}.pdf")
    return HttpResponse(
        bytes(file.content), content_type="application/pdf", headers={"Content-Disposition": disposition}
    )


@require_http_methods(["GET", "HEAD", "POST"])
@requires("reports.publish_report")
def publish(request: HttpRequest, pk: int) -> HttpResponse:
    run = get_object_or_404(Run, pk=pk)
    try:
        preview = services.draft(run)
    except ValidationError as error:
        messages.error(request, error.messages[0])
        return redirect(run)
    form = PublishForm(preview, request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            report = services.publish(run, request.user, **form.cleaned_data)
        except ValidationError as error:
            form.add_error(None, error)
        else:
            messages.success(request, _("The report is published. Anyone can read it at this address."))
            return redirect(report)
    if is_current(run) and not form.has_error("despite_newer_data"):
        del form.fields["despite_newer_data"]
    return render(request, "reports/publish.html", {"run": run, "preview": preview, "form": form})
