"""From a run to what is behind it, and to how it differs from another."""

from collections.abc import Iterable, Sequence
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from assessment.access import VIEW
from assessment.models import Run
from assessment.pages.runs import field_records
from assessment.pages.runs.comparison import Comparison
from assessment.pages.runs.origins import Origins
from assessment.pages.runs.views import may_read, run_or_404
from sampling import access
from sampling.downloads import download
from sampling.fields import id_in
from sampling.kinds import KINDS
from sampling.language import Language, active_language, say
from sampling.tables.writer import Format, write_table

_RECORDS_PER_PAGE, _RUNS_OFFERED = 50, 60


@require_safe
@access.requires(VIEW)
def origins(request: HttpRequest, pk: int) -> HttpResponse:
    run = run_or_404(pk)
    found = Origins(run)
    kinds = []
    for slug, scopes in found.scopes.items() if access.is_reviewer(request.user) else ():
        counts = field_records.counts_by_fate(field_records.behind(scopes, run.records_as_of), run.records_as_of)
        fates = [(fate, label, counts[fate]) for fate, label in field_records.FATES.items() if fate in counts]
        used = sum(counts.values()) - counts.get("added", 0)
        kinds.append({"kind": KINDS[slug], "scopes": scopes, "used": used, "fates": fates})
    context = {
        "run": run,
        "stock": run.analysis.stock,
        "origins": found,
        "tracked": [*found.series, *found.tables, *found.life_history],
        "tables": [(name, size, may_read(request, run, name)) for name, size in found.outline.sizes.items() if size],
        "kinds": kinds,
        "imports": found.imports() if request.user.has_perm(access.IMPORT) else [],
    }
    return render(request, "assessment/runs/origins.html", context)


@require_safe
@access.requires(access.REVIEW)
def records(request: HttpRequest, pk: int, kind: str) -> HttpResponse:
    run = run_or_404(pk)
    if not (scopes := Origins(run).scopes.get(kind)):
        raise Http404
    model, fate = KINDS[kind].model, request.GET.get("fate", "")
    fate = fate if fate in field_records.FATES else ""
    rows = field_records.behind(scopes, run.records_as_of)
    references = [name for name in model.content_fields if model.field(name).is_relation]
    if fate:
        rows = field_records.touched_after(rows, run.records_as_of).filter(fate=fate)
    rows = rows.select_related(*references).prefetch_related(*KINDS[kind].nested)
    # Counting them would go through them all. One more than a page tells whether there is another.
    number = max(id_in(request.GET.get("page", "")), 1)
    before = (number - 1) * _RECORDS_PER_PAGE
    found = list(rows.order_by(f"-{model.date_field}", "-pk")[before : before + _RECORDS_PER_PAGE + 1])
    page = found[:_RECORDS_PER_PAGE]
    context = {
        "run": run,
        "stock": run.analysis.stock,
        "kind": KINDS[kind],
        "scopes": scopes,
        "fate": fate,
        "fates": field_records.FATES,
        "page": page,
        "first": before + 1,
        "last": before + len(page),
        "previous_page": number - 1,
        "next_page": number + 1 if len(found) > len(page) else None,
        "entries": [(record, field_records.FATES.get(record.fate)) for record in page],
    }
    return render(request, "assessment/runs/records.html", context)


@require_safe
@access.requires(VIEW)
def input_table(request: HttpRequest, pk: int, name: str, form: Format) -> HttpResponseBase:
    run = run_or_404(pk)
    if not (rows := run.snapshot.inputs.tables.get(name)):
        raise Http404
    columns = list(rows[0])
    return _table_file(request, [run], name, form, columns, ([row.get(each) for each in columns] for row in rows))


@require_safe
@access.requires(VIEW)
def compare(request: HttpRequest, pk: int) -> HttpResponse:
    run = run_or_404(pk)
    peers, chosen = _peers(run), request.GET.get("with", "")
    own = peers.filter(analysis=run.analysis_id)
    other: Run | None
    if chosen:
        other = get_object_or_404(peers, pk=id_in(chosen))
    else:
        finished = own.filter(state=Run.State.FINISHED)
        other = finished.filter(pk__lt=pk).first() or finished.last()
    offered = [
        list(runs.defer("result_json", "settings")[:_RUNS_OFFERED])
        for runs in (own, peers.exclude(analysis=run.analysis_id).filter(state=Run.State.FINISHED))
    ]
    if other and not any(other in runs for runs in offered):
        offered[other.analysis_id != run.analysis_id].append(other)
    context: dict[str, Any] = {
        "run": run,
        "stock": run.analysis.stock,
        "other": other,
        "own": offered[0],
        "others": offered[1],
    }
    if other:
        comparison = Comparison(run, other)
        tables = [
            (each, all(may_read(request, one, name) for one in comparison.runs))
            for name, each in comparison.tables.items()
        ]
        context |= {"comparison": comparison, "tables": tables}
    return render(request, "assessment/runs/compare.html", context)


@require_safe
@access.requires(VIEW)
@cache_control(private=True, max_age=3600)
def compare_figure(request: HttpRequest, pk: int, other: int, language: Language, name: str) -> HttpResponse:
    comparison = _comparison(pk, other)
    if name not in comparison.charts:
        raise Http404
    return HttpResponse(comparison.figure(name, language), content_type="image/svg+xml")


@require_safe
@access.requires(VIEW)
def compare_table(request: HttpRequest, pk: int, other: int, name: str, form: Format) -> HttpResponseBase:
    comparison = _comparison(pk, other)
    if name not in comparison.tables:
        raise Http404
    return _table_file(request, comparison.runs, name, form, *comparison.tables[name].spreadsheet())


def _peers(run: Run) -> QuerySet[Run]:
    peers = Run.objects.filter(analysis__method_name=run.analysis.method_name).exclude(pk=run.pk)
    return peers.select_related("analysis__stock")


def _comparison(pk: int, other: int) -> Comparison:
    run = run_or_404(pk)
    return Comparison(run, get_object_or_404(_peers(run), pk=other))


def _table_file(
    request: HttpRequest,
    runs: Sequence[Run],
    name: str,
    form: Format,
    headers: Sequence[object],
    rows: Iterable[list[Any]],
) -> HttpResponseBase:
    """The columns are the method's own, for `manzua fit` to read. So the file's name tells of simulated data."""
    if not all(may_read(request, run, name) for run in runs):
        raise PermissionDenied
    mark = [str(say("simulated")).upper()] if any(run.snapshot.outline.simulated for run in runs) else []
    title = "-".join(["run", *(str(run.pk) for run in runs), name, *mark])
    return download(title, form, lambda file: write_table(file, form, headers, rows, active_language()))
