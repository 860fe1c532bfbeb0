from django.db.models import OuterRef, QuerySet, Subquery

from reports.models import Report


def current_reports() -> QuerySet[Report]:
    """Each stock's newest version of its latest advice."""
    newest = Report.objects.filter(stock=OuterRef("stock")).values("pk")[:1]
    reports = Report.objects.filter(pk=Subquery(newest)).select_related("stock")
    return reports.order_by("simulated", "stock__historical", "stock__slug")
