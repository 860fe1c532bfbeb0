"""The public pages of the reports."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from reports.models import Report, ReportFile
from reports.selectors import current_parts, find_report, latest_versions, reports_of, with_status
from sampling.access import REVIEW, requires
from sampling.language import Language


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    withdrawn = [report for report in reports_of(current_parts(latest_versions())) if report.is_withdrawn]
    return render(request, "reports/home.html", {"reports": reports_of(current_parts()), "withdrawn": withdrawn})


@require_safe
def archive(request: HttpRequest) -> HttpResponse:
    return render(request, "reports/archive.html", {"reports": with_status(Report.objects.all())})


@require_safe
def latest(request: HttpRequest, slug: str) -> HttpResponse:
    if report := find_report(slug):
        return redirect(report)
    raise Http404


@require_safe
def report_detail(request: HttpRequest, **key: Any) -> HttpResponse:
    report = get_object_or_404(with_status(Report.objects.all()), **key)
    related = Report.objects.filter(parts__stock__in=report.parts.values("stock")).exclude(pk=report.pk).distinct()
    others = list(with_status(related.defer("document_json")))
    corrections = (each for each in others if each.key[:2] == report.key[:2] and each.version > report.version)
    context = {
        "report": report,
        "document": report.document,
        "correction": next(corrections, None),
        "later": next((each for each in others if each.year > report.year and each.status == "standing"), None),
        "others": others,
    }
    return render(request, "reports/report.html", context)


@require_safe
@cache_control(public=True, max_age=3600)
def figure(request: HttpRequest, language: Language, name: str, **key: Any) -> HttpResponse:
    file = get_object_or_404(get_object_or_404(Report, **key).files, language=language, name=f"{name}.svg")
    return HttpResponse(bytes(file.content), content_type="image/svg+xml")


@require_safe
@cache_control(no_cache=True)  # A withdrawal must show at once.
def pdf(request: HttpRequest, language: Language, **key: Any) -> HttpResponse:
    report = get_object_or_404(with_status(Report.objects.all()), **key)
    stamped = {"corrected": ReportFile.CORRECTED_PDF, "withdrawn": ReportFile.WITHDRAWN_PDF}
    content = report.file(stamped.get(report.status, ReportFile.PDF), language)
    return pdf_response(content, f"manzua-{report}-{language}.pdf")


def pdf_response(content: bytes, name: str) -> HttpResponse:
    disposition = content_disposition_header(as_attachment=False, filename=name)
    return HttpResponse(content, content_type="application/pdf", headers={"Content-Disposition": disposition})


@require_safe
def public_bundle(request: HttpRequest, **key: Any) -> HttpResponse:
    return _bundle(get_object_or_404(Report, **key), ReportFile.PUBLIC_BUNDLE)


@require_safe
@requires(REVIEW)  # It holds single landings.
@cache_control(private=True)
def full_bundle(request: HttpRequest, **key: Any) -> HttpResponse:
    return _bundle(get_object_or_404(Report, **key), ReportFile.FULL_BUNDLE)


def _bundle(report: Report, name: str) -> HttpResponse:
    disposition = content_disposition_header(as_attachment=True, filename=f"manzua-{report}-{name}")
    return HttpResponse(report.file(name), content_type="application/zip", headers={"Content-Disposition": disposition})
