"""A scientist's home page: what waits for somebody to act."""

from dataclasses import dataclass
from typing import Any

from django.db.models import Count, Max, Min, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from assessment.access import VIEW
from assessment.models import Run, Stock
from assessment.pages.dashboards.coverage import recent_gaps
from assessment.services.reruns import HALTED, awaits_derived_data, is_current
from reports.models import Draft, ReportPart
from reports.selectors import current_parts
from reports.services import PUBLISH
from sampling.access import is_reviewer, requires
from sampling.kinds import KINDS
from sampling.models import Status


@dataclass(frozen=True)
class Overtaken:
    part: ReportPart
    #: The analysis's latest run, if it has a limit of its own.
    newer: Run | None
    #: Whether records have changed whose effect on its input is not known yet.
    is_unsettled: bool

    @property
    def change(self) -> float | None:
        """Of the limit, in percent."""
        if not (self.newer and self.newer.advice and self.part.catch_limit_t):
            return None
        if self.newer.snapshot.outline.weight_basis != self.part.weight_basis:
            return None
        return 100 * (self.newer.advice.limit / self.part.catch_limit_t - 1)


@require_safe
@requires(VIEW)
def page(request: HttpRequest) -> HttpResponse:
    newest = Run.objects.order_by().values("analysis").annotate(newest=Max("pk")).values("newest")
    latest = list(Run.objects.filter(pk__in=newest).select_related("analysis__stock", "review").defer("result_json"))
    advice = [run for run in latest if run.analysis.method.gives_advice]
    parts = list(current_parts())
    waiting = {
        "records": _records() if is_reviewer(request.user) else [],
        "to_approve": [run for run in advice if run.has_estimates and not hasattr(run, "review")],
        "failed": [run for run in latest if run.state in HALTED]
        + [run for run in advice if run.result and not run.has_estimates and run.analysis.carries_limit],
        "overtaken": [_overtaken(part, advice) for part in parts if not is_current(part.run)],
        "expired": list(dict.fromkeys(part.report for part in parts if part.report.has_expired)),
        "to_publish": [run for run in advice if run.is_approved and not run.citations.exists()],
        "gaps": recent_gaps(),
        "simulated_gaps": recent_gaps(simulated=True),
        "drafts": list(Draft.objects.all()) if request.user.has_perm(PUBLISH) else [],
    }
    under_way = [run for run in latest if run.is_under_way]
    context = {
        "is_calm": not any(waiting.values()),
        "has_stocks": Stock.objects.exists(),
        "under_way": under_way,
        "busy": bool(under_way),
    }
    return render(request, "monitoring/attention.html", waiting | context)


def _records() -> list[dict[str, Any]]:
    figures = {"count": Count("pk"), "doubtful": Count("pk", filter=Q(doubt__gt=0)), "since": Min("updated_at")}
    found = (
        {"kind": kind} | kind.model.objects.filter(status=Status.SUBMITTED).aggregate(**figures)
        for kind in KINDS.values()
    )
    return [each for each in found if each["count"]]


def _overtaken(part: ReportPart, advice: list[Run]) -> Overtaken:
    later = (run for run in advice if run.analysis_id == part.run.analysis_id and run != part.run)
    return Overtaken(
        part, next((run for run in later if run.has_estimates), None), awaits_derived_data(part.run.analysis)
    )
