from dataclasses import dataclass, replace
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBadRequest
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.utils.http import urlencode
from django.views.decorators.http import require_safe

from assessment.access import VIEW
from assessment.derived import dashboard_sums
from assessment.derived.product import SEXES
from assessment.methods.presenting.display import Tabulation
from assessment.methods.presenting.summarising import GEAR_KINDS
from assessment.models import Stock
from assessment.pages.dashboards import catch, coverage, effort, exports, grid, lengths, samplers
from assessment.pages.dashboards.board import Board
from assessment.pages.dashboards.selection import FilterForm, Selection
from sampling.access import require, requires
from sampling.downloads import download
from sampling.language import Language, Text, active_language, say
from sampling.models import Export, SamplingTarget, StoredSummary
from sampling.tables.writer import Format, write_table

BOARDS = {
    board.name: board
    for board in (coverage.BOARD, samplers.BOARD, lengths.BOARD, catch.BOARD, effort.EFFORT, effort.CPUE, exports.BOARD)
}
_MOST_MONTHLY_ROWS = 120


@dataclass(frozen=True)
class _Visit:
    """A tab with the filters that were asked for. It has no selection if they are wrong."""

    board: Board
    form: FilterForm
    head: StoredSummary | None
    #: Whether there are real data and simulated data, by `simulated`.
    has: dict[bool, bool]
    selection: Selection | None

    @property
    def is_waiting(self) -> bool:
        """Before the first sums every target would look missed."""
        return self.head is None and self.board is not exports.BOARD

    def result(self) -> Tabulation | None:
        return self.board.build(self.selection) if self.selection and not self.is_waiting else None


@require_safe
@requires(VIEW)
def page(request: HttpRequest, name: str = coverage.BOARD.name) -> HttpResponse:
    visit = _visit(request, name)
    board, selection, result = visit.board, visit.selection, visit.result()
    asked = {
        key: request.GET[key] for key in visit.form.fields if request.GET.get(key) and key not in visit.form.errors
    }
    context: dict[str, Any] = {
        "visit": visit,
        "board": board,
        "tabs": [each for each in BOARDS.values() if request.user.has_perm(each.permission)],
        "query": f"?{urlencode(asked)}" if asked else "",
        "kept": {key: value for key, value in asked.items() if key not in board.filters},
    }
    if selection and result:
        # Figures and files are of what the page shows, even if the usual source or year has changed by then.
        fixed = asked | {"source": dashboard_sums.SOURCES[selection.simulated]}
        fixed |= {"year": str(selection.year)} if selection.year else {}
        context |= _contents(board, selection, result) | {"fixed": f"?{urlencode(fixed)}"}
        context["has_other_source"] = visit.has[not selection.simulated]
        if visit.head and board is not exports.BOARD:
            context |= {"as_of": visit.head.as_of, "is_outdated": dashboard_sums.is_outdated(visit.head)}
    template = "coverage" if board is coverage.BOARD else "board"
    return render(request, f"assessment/dashboards/{template}.html", context, status=200 if selection else 400)


@require_safe
@requires(VIEW)
def figure(request: HttpRequest, name: str, language: Language, chart: str) -> HttpResponse:
    visit = _visit(request, name)
    if visit.selection is None:
        return _refusal(visit.form)
    result = visit.result()
    if result is None or chart not in visit.board.charts_of(result):
        raise Http404
    drawing = visit.board.charts[chart].svg(result, language, Text.of(""), simulated=visit.selection.simulated)
    return HttpResponse(drawing, content_type="image/svg+xml")


@require_safe
@requires(VIEW)
def table_file(request: HttpRequest, name: str, table: str, form: Format) -> HttpResponseBase:
    visit = _visit(request, name)
    if visit.selection is None:
        return _refusal(visit.form)
    if table not in visit.board.tables:
        raise Http404
    result = visit.result()
    headers, rows = visit.board.tables[table].spreadsheet(result.tables.get(table, []) if result else [])
    labels = _labels(visit.selection)
    headers, rows = [*headers, *labels], [[*row, *labels.values()] for row in rows]
    stem = f"{name}-{table}{'-simulated' * visit.selection.simulated}"
    return download(stem, form, lambda file: write_table(file, form, headers, rows, active_language()))


def _visit(request: HttpRequest, name: str) -> _Visit:
    if name not in BOARDS:
        raise Http404
    board, head = BOARDS[name], dashboard_sums.head()
    require(request, board.permission)
    has = {simulated: _has_data(board, head, simulated=simulated) for simulated in dashboard_sums.SOURCES}
    form = FilterForm(request.GET, board.filters)
    if not form.is_valid():
        return _Visit(board, form, head, has, None)
    source = form.cleaned_data["source"]
    selection = form.selection(simulated=source == "simulated" if source else has[True] and not has[False])
    if board is coverage.BOARD and not selection.year:
        sampled = dashboard_sums.years(head, "landings", simulated=selection.simulated)
        usual = coverage.usual_year(sampled, simulated=selection.simulated)
        selection = replace(selection, year=form.cleaned_data["last"] or usual)
        form.fields["year"].widget.attrs["placeholder"] = selection.year
    return _Visit(board, form, head, has, selection)


def _has_data(board: Board, head: StoredSummary | None, *, simulated: bool) -> bool:
    if board is exports.BOARD:
        return Export.current().filter(simulated=simulated).exists()
    has_targets = board is coverage.BOARD and SamplingTarget.objects.filter(simulated=simulated).exists()
    table = "samplers" if board is samplers.BOARD else "landings"
    return has_targets or bool(dashboard_sums.years(head, table, simulated=simulated))


def _contents(board: Board, selection: Selection, result: Tabulation) -> dict[str, Any]:
    if board is coverage.BOARD:
        return grid.layout(result.tables["cells"])
    shown = slice(-_MOST_MONTHLY_ROWS if selection.step else None, None)
    return {
        "figures": board.charts_of(result),
        "tables": [
            {"name": key, "listing": listing, "rows": len(rows), "table": listing.table(rows[shown])}
            for key, listing in board.tables.items()
            if (rows := result.tables.get(key))
        ],
        "notes": result.notes,
        "stocks": Stock.objects.filter(simulated=selection.simulated) if board.stock_page else (),
    }


def _labels(selection: Selection) -> dict[Text, object]:
    """Columns that say what a file holds, since it will be read away from its page."""
    chosen = [
        f"{selection.first or '…'}–{selection.last or '…'}" if selection.first or selection.last else None,
        selection.port or selection.state,
        GEAR_KINDS.get(selection.gear),
        selection.species,
        SEXES[selection.sex] if selection.sex else None,
    ]
    labels: dict[Text, object] = (
        {say("Filters"): ", ".join(str(each) for each in chosen if each)} if any(chosen) else {}
    )
    return labels | ({say("Simulated data"): say("yes")} if selection.simulated else {})


def _refusal(form: FilterForm) -> HttpResponse:
    return HttpResponseBadRequest(form.errors.as_text(), content_type="text/plain; charset=utf-8")
