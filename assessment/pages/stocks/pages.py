"""What the pages of a stock share: its tabs, and the state of its analyses."""

from collections.abc import Iterable
from typing import Any

from assessment.derived.products import PRODUCTS
from assessment.methods.presenting.summarising import MODELS
from assessment.models import Analysis, Run, Stock
from assessment.services import reruns
from sampling.language import Text, say

TABS = {name: product.title for name, product in PRODUCTS.items()}
TABS = {"overview": say("Overview"), "catch": TABS["catch"], "cpue": Text.of("CPUE"), **TABS}
TABS |= {
    "models": MODELS,
    "biology": say("Biology"),
    "life-history": say("Life history"),
    "what-if": say("Size limits"),
}


def frame(stock: Stock, name: str, *, busy: bool) -> dict[str, Any]:
    return {"stock": stock, "tabs": TABS, "name": name, "title": TABS[name], "busy": busy}


def analysis_entries(analyses: Iterable[Analysis]) -> list[dict[str, Any]]:
    """Those by the model that carries the limit come first."""
    analyses = sorted(analyses, key=lambda analysis: not analysis.carries_limit)
    entries, due = [], reruns.about_to_rerun(analyses)
    for analysis in analyses:
        run = analysis.runs.with_outline().select_related("review").first()
        waiting = analysis in due
        busy = waiting or bool(run and run.is_under_way)
        is_open = analysis.method.gives_advice and run and not run.result
        earlier = analysis.runs.filter(state=Run.State.FINISHED).first() if is_open else None
        entries.append({"analysis": analysis, "run": run, "earlier": earlier, "waiting": waiting, "busy": busy})
    return entries
