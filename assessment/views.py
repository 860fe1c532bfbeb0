from collections.abc import Iterable
from typing import Any

from assessment.models import Analysis, Run
from assessment.services import reruns


def analysis_entries(analyses: Iterable[Analysis]) -> list[dict[str, Any]]:
    entries = []
    for analysis in analyses:
        run = analysis.runs.with_outline().select_related("review").first()
        waiting = reruns.is_waiting(analysis) or (analysis.active and reruns.awaits_derived_data(analysis))
        busy = waiting or bool(run and run.is_under_way)
        is_open = analysis.method.gives_advice and run and not run.result
        earlier = analysis.runs.filter(state=Run.State.FINISHED).first() if is_open else None
        entries.append({"analysis": analysis, "run": run, "earlier": earlier, "waiting": waiting, "busy": busy})
    return entries
