from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from sampling import access
from sampling.checks.breaches import flags_of
from sampling.kinds import KINDS, RecordKind
from sampling.models import Record, Regulation, Status
from sampling.redirects import to_messages
from sampling.review.display import Describer, place_of
from sampling.review.forms import DecisionForm
from sampling.selectors import warnings_of
from sampling.services import records

_PER_PAGE = 25


@require_http_methods(["GET", "HEAD", "POST"])
@access.requires(access.ENTER)
def queue(request: HttpRequest, slug: str = "landings") -> HttpResponse:
    kind = _kind(request, slug)
    form = DecisionForm(request.POST if request.method == "POST" else None)
    if _decide(request, kind, form):
        return to_messages(request.get_full_path())

    status = request.GET.get("status", "")
    status = status if status in Status.values else Status.SUBMITTED
    ports = list(access.ports_for(request.user))
    port = next((each for each in ports if each.code == request.GET.get("port")), None)
    listed = access.records_for(request.user, kind).filter(status=status, **({"port": port} if port else {}))
    order = ("-doubt", "pk") if status == Status.SUBMITTED else (f"-{kind.model.date_field}", "-pk")
    page = Paginator(listed.prefetch_related(*kind.nested).order_by(*order), _PER_PAGE).get_page(
        request.GET.get("page")
    )
    regulations = list(Regulation.objects.all())
    context = {
        "kind": kind,
        "kinds": [
            (each, access.records_for(request.user, each).filter(status=Status.SUBMITTED).count())
            for each in access.kinds_for(request.user)
        ],
        "status": status,
        "statuses": Status.choices,
        "port": port,
        "ports": ports,
        "page": page,
        "entries": [_entry(record, regulations) for record in page],
        "ticked": getattr(form, "cleaned_data", {}).get("chosen", {}),
        "can_decide": access.is_reviewer(request.user) and status != Status.VOIDED,
        "form": form,
    }
    return render(request, "sampling/queue.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
@access.requires(access.ENTER)
def record_detail(request: HttpRequest, slug: str, uuid: UUID) -> HttpResponse:
    kind = _kind(request, slug)
    record = get_object_or_404(access.records_for(request.user, kind).prefetch_related(*kind.nested), uuid=uuid)
    form = DecisionForm(request.POST if request.method == "POST" else None)
    if _decide(request, kind, form):
        return to_messages(reverse("sampling:queue", args=[slug]))

    describer, content = Describer(), record.content()
    entry = _entry(record, list(Regulation.objects.all()))
    context = entry | {
        "kind": kind,
        "facts": describer.facts(kind.model, content),
        "listings": list(describer.listings(kind.model, content)),
        "doubtful_rows": {warning["path"].rpartition(".")[0] for warning in entry["warnings"]},
        "history": describer.history(record),
        "can_change": access.may_change(request.user, record),
        "is_reviewer": access.is_reviewer(request.user),
        "form": form,
    }
    return render(request, "sampling/record.html", context)


@require_safe
def regulation_list(request: HttpRequest) -> HttpResponse:
    return render(request, "sampling/regulations.html", {"regulations": Regulation.objects.select_related("species")})


def _kind(request: HttpRequest, slug: str) -> RecordKind:
    if slug not in KINDS:
        raise Http404
    if KINDS[slug] not in access.kinds_for(request.user):
        raise PermissionDenied
    return KINDS[slug]


def _entry(record: Record, regulations: list[Regulation]) -> dict[str, Any]:
    warnings = [warning | {"place": place_of(type(record), warning["path"])} for warning in warnings_of(record)]
    warnings.sort(key=lambda warning: warning["acknowledged"])
    return {"record": record, "warnings": warnings, "flags": flags_of(record, regulations)}


def _decide(request: HttpRequest, kind: RecordKind, form: DecisionForm) -> bool:
    """Apply a posted decision to each chosen record. One that has changed since is left as it is, and named."""
    if not form.is_valid():
        return False
    chosen, status, comment = (form.cleaned_data[name] for name in ("chosen", "status", "comment"))
    done = 0
    for record in access.records_for(request.user, kind).filter(uuid__in=chosen):
        try:
            records.decide(record, status, request.user, chosen[record.uuid], comment)
        except records.NeedsReason as error:
            form.add_error("comment", str(error))
            return False
        except records.Conflict:
            text = _("“%(record)s” changed while you were looking, and was left as it is.") % {"record": record}
            messages.error(request, text)
        else:
            done += 1
    if done:
        outcomes = {
            Status.ACCEPTED: _("Records accepted: %(count)s."),
            Status.RETURNED: _("Records returned: %(count)s."),
            Status.VOIDED: _("Records voided: %(count)s."),
        }
        messages.success(request, outcomes[status] % {"count": done})
    return True
