from typing import Any

from django.db.models import Case, Exists, OuterRef, QuerySet, Subquery, Value, When

from reports.models import Report, ReportPart

STATUSES = ("standing", "corrected", "withdrawn")


def _is_corrected() -> Exists:
    return Exists(Report.objects.filter(slug=OuterRef("slug"), year=OuterRef("year"), version__gt=OuterRef("version")))


def with_status(reports: QuerySet[Report]) -> QuerySet[Any]:
    """Each gets a `status`, one of `STATUSES`."""
    status = Case(
        When(withdrawal__isnull=False, then=Value("withdrawn")),
        When(_is_corrected(), then=Value("corrected")),
        default=Value("standing"),
    )
    return reports.select_related("withdrawal").annotate(status=status)


def latest_versions() -> QuerySet[Report]:
    return Report.objects.filter(~_is_corrected())


def standing_reports() -> QuerySet[Report]:
    """Those neither corrected nor withdrawn. Withdrawing a version does not bring back the one that it corrected."""
    return latest_versions().filter(withdrawal=None)


def current_parts(reports: QuerySet[Report] | None = None) -> QuerySet[ReportPart]:
    """Each stock's latest advice among these reports, or among those that stand."""
    parts = ReportPart.objects.filter(report__in=standing_reports() if reports is None else reports)
    newest = parts.filter(stock=OuterRef("stock")).order_by("-report__year", "-report").values("pk")[:1]
    current = ReportPart.objects.filter(pk=Subquery(newest)).select_related("stock", "report__withdrawal")
    return current.order_by("report__simulated", "report__historical", "stock__slug")


def reports_of(parts: QuerySet[ReportPart]) -> list[Report]:
    return list(dict.fromkeys(part.report for part in parts))


def find_report(slug: str) -> Report | None:
    """The newest on these stocks or, for one stock, the newest that covers it."""
    return (Report.objects.filter(slug=slug) if "+" in slug else Report.objects.filter(parts__stock__slug=slug)).first()
