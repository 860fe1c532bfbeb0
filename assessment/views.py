from collections.abc import Iterable
from typing import Any

from assessment.models import Analysis
from assessment.services import reruns


def analysis_entries(analyses: Iterable[Analysis]) -> list[dict[str, Any]]:
    entries = []
    for analysis in analyses:
        run = analysis.runs.select_related("review", "snapshot").first()
        waiting = reruns.is_waiting(analysis) or (analysis.active and reruns.awaits_derived_data(analysis))
        busy = waiting or bool(run and run.is_under_way)
        entries.append({"analysis": analysis, "run": run, "waiting": waiting, "busy": busy})
    return entries
