from collections.abc import Iterator

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse, StreamingHttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from sampling import access
from sampling.downloads import download
from sampling.importers import IMPORTERS, background, exporting
from sampling.importers.base import Account
from sampling.importers.importer import Importer
from sampling.importers.totals import counts_in_words, totals_in_words
from sampling.importers.undoing import undo
from sampling.kinds import KINDS
from sampling.language import Text, active_language, say
from sampling.models import Batch, Status
from sampling.tables import BadInput
from sampling.tables.writer import Format, write_table
from sampling.transfer.forms import ReadingForm, UploadForm

_PER_PAGE = 20
_PROBLEMS_SHOWN = 50


@require_http_methods(["GET", "HEAD", "POST"])
@access.requires(access.IMPORT)
def batch_list(request: HttpRequest) -> HttpResponse:
    given = (request.POST, request.FILES) if request.method == "POST" else ()
    form = UploadForm(*given, initial={"kind": request.GET.get("kind")})
    if form.is_valid():
        file = form.cleaned_data["file"]
        return redirect(background.receive(form.cleaned_data["kind"], file, file.name, request.user))
    batches = Batch.objects.select_related("by").defer("account_json", "edits")
    page = Paginator(batches, _PER_PAGE).get_page(request.GET.get("page"))
    context = {"form": form, "page": page, "batches": [(batch, IMPORTERS[batch.kind]) for batch in page]}
    return render(request, "sampling/batch_list.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
@access.requires(access.IMPORT)
def batch_detail(request: HttpRequest, pk: int) -> HttpResponse:
    batch = get_object_or_404(Batch, pk=pk)
    importer, account = IMPORTERS[batch.kind], _account(batch)
    form = ReadingForm(
        importer, background.options_of(batch), account, request.POST if request.method == "POST" else None
    )
    if request.method == "POST":
        if request.POST.get("turn") != str(batch.turn):
            messages.error(request, _("This import has moved on since you opened the page. Look at it again."))
        elif "discard" in request.POST and background.discard(batch, batch.turn):
            messages.success(request, _("The file was discarded. Nothing was saved."))
            return redirect("sampling:batches")
        elif form.is_valid() and "confirm" in request.POST and not form.has_changed():
            background.confirm(batch, batch.turn, request.user)
        elif form.is_valid():
            if "confirm" in request.POST:
                messages.info(request, _("You changed how the file is read, so it is checked again first."))
            background.check_again(batch, batch.turn, form.options(), request.user)
        return redirect(batch)
    step, share = background.progress_of(batch) or (say("Waiting for a worker"), 0)
    context = {
        "batch": batch,
        "importer": importer,
        "account": account,
        "form": form,
        "problems": [form.in_page_words(problem) for problem in account.problems[:_PROBLEMS_SHOWN]],
        "warnings": [form.in_page_words(warning) for warning in account.outcome.warnings],
        "totals": list(totals_in_words(account.outcome)),
        "counts": counts_in_words(account.outcome),
        "queue": _queue_of(batch),
        "busy": batch.is_under_way,
        "step": step,
        "percent": round(100 * share),
    }
    return render(request, "sampling/batch.html", context)


@require_POST
@access.requires(access.IMPORT)
def undo_batch(request: HttpRequest, pk: int) -> HttpResponse:
    batch = get_object_or_404(Batch, pk=pk)
    try:
        left = undo(batch, request.user)
    except BadInput as bad:
        messages.error(request, _("It cannot be undone: %(cause)s.") % {"cause": bad})
    else:
        messages.success(request, str(Text.joined([say("The import was undone."), *left])))
    return redirect(batch)


@require_safe
@access.requires(access.IMPORT)
def original_file(request: HttpRequest, pk: int) -> HttpResponseBase:
    batch = get_object_or_404(Batch, pk=pk)
    headers = {
        "Content-Disposition": content_disposition_header(as_attachment=True, filename=batch.file_name),
        "Content-Length": str(batch.file.size),
    }
    return StreamingHttpResponse(batch.file.blocks(), content_type="application/octet-stream", headers=headers)


@require_safe
@access.requires(access.IMPORT)
def problem_list(request: HttpRequest, pk: int) -> HttpResponseBase:
    rows = [[problem] for problem in _account(get_object_or_404(Batch, pk=pk)).problems]
    return download(
        f"problems-{pk}", "csv", lambda file: write_table(file, "csv", [say("Problem")], rows, active_language())
    )


@require_safe
@access.requires(access.IMPORT)
def table_list(request: HttpRequest) -> HttpResponse:
    kinds = [(importer, list(_column_guide(importer))) for importer in IMPORTERS.values()]
    return render(request, "sampling/tables.html", {"kinds": kinds})


@require_safe
@access.requires(access.IMPORT)
def template(request: HttpRequest, slug: str, form: Format) -> HttpResponseBase:
    importer = _with_table(slug)
    return download(
        f"{slug}-template", form, lambda file: exporting.write_template(file, importer, form, active_language())
    )


@require_safe
@access.requires(access.IMPORT)
def export(request: HttpRequest, slug: str, form: Format) -> HttpResponseBase:
    importer, text = _with_table(slug), request.GET.get("year", "")
    if text and not (text.isascii() and text.isdigit() and len(text) == 4 and text[0] != "0"):
        messages.error(request, _("Write the year with four digits."))
        return redirect("sampling:tables")
    name, year = f"{slug}-{text}" if text else slug, int(text) if text else None
    try:
        return download(name, form, lambda file: exporting.export(file, importer, form, active_language(), year))
    except BadInput as bad:
        messages.error(request, str(bad))
        return redirect("sampling:tables")


def _account(batch: Batch) -> Account:
    return Account.model_validate(batch.account_json or {})


def _queue_of(batch: Batch) -> str | None:
    """The kind of record that it imported, if any of that kind wait for review."""
    label = batch.entries.values_list("model", flat=True).first()
    kinds = (kind for kind in KINDS.values() if kind.model._meta.label_lower == label)
    return next((kind.slug for kind in kinds if kind.model.objects.filter(status=Status.SUBMITTED).exists()), None)


def _with_table(slug: str) -> Importer:
    if slug not in IMPORTERS or not IMPORTERS[slug].has_table:
        raise Http404
    return IMPORTERS[slug]


def _column_guide(importer: Importer) -> Iterator[dict[str, object]]:
    groups = {group[0] for group in importer.layout.any_of}
    for column in exporting.template_columns(importer):
        yield {"column": column, "is_needed": column.required or column.name in groups}
