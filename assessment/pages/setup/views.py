from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.forms import all_valid
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from assessment.methods import METHODS
from assessment.methods.method import Method
from assessment.models import Analysis, Stock
from assessment.pages.setup.forms import LINK_FORMSETS, AnalysisForm, StockForm
from assessment.pages.setup.settings_form import SettingsForm
from assessment.services import reruns, stocks
from sampling.access import author, require, requires
from sampling.fields import id_in
from sampling.language import Text, say

_form_page = require_http_methods(["GET", "HEAD", "POST"])


@_form_page
@requires("assessment.add_stock")
def stock_add(request: HttpRequest) -> HttpResponse:
    return _stock_page(request, Stock())


@_form_page
@requires("assessment.change_stock")
def stock_edit(request: HttpRequest, slug: str) -> HttpResponse:
    return _stock_page(request, get_object_or_404(Stock, slug=slug))


@_form_page
@requires("assessment.add_analysis")
def analysis_add(request: HttpRequest, slug: str) -> HttpResponse:
    stock, name = get_object_or_404(Stock, slug=slug), request.GET.get("method")
    if name is None:
        topics: dict[Text, list[Method[Any]]] = {}
        for method in METHODS.values():
            topics.setdefault(method.topic or say("Towards the catch limit"), []).append(method)
        context = {
            "stock": stock,
            "topics": topics,
            "in_use": set(stock.analyses.values_list("method_name", flat=True)),
        }
        return render(request, "assessment/setup/methods.html", context)
    if name not in METHODS:
        raise Http404
    return _analysis_page(request, Analysis(stock=stock, method_name=name))


@_form_page
@requires("assessment.change_analysis")
def analysis_edit(request: HttpRequest, pk: int) -> HttpResponse:
    return _analysis_page(request, get_object_or_404(Analysis.objects.select_related("stock"), pk=pk))


def _stock_page(request: HttpRequest, stock: Stock) -> HttpResponse:
    data, title = _posted(request), str(stock) if stock.pk else ""
    if data and (more := data.get("more")) in LINK_FORMSETS:
        key = f"{more}-TOTAL_FORMS"
        data[key] = str(id_in(data.get(key, "")) + 1)
    version = stocks.version(stock) if data is None else data.get("version", "")
    form = StockForm(data, instance=stock)
    links = {
        name: formset(data, instance=stock, prefix=name, form_kwargs={"stock": stock})
        for name, formset in LINK_FORMSETS.items()
    }
    form.is_stale = data is not None and version != stocks.version(stock)
    is_valid = form.is_valid() & all_valid(list(links.values()))
    if data and is_valid and "more" not in data:
        changed = [link for formset in links.values() for link in formset.save(commit=False)]
        dropped = [link for formset in links.values() for link in formset.deleted_objects]
        try:
            stocks.save_stock(stock, changed, dropped, author(request), version)
        except ValidationError as error:
            form.add_error(None, ValidationError(error.messages))
        else:
            messages.success(request, _("The stock is saved."))
            return redirect(stock)
    context = {
        "stock": stock,
        "title": title,
        "form": form,
        "links": links,
        "version": version,
        "is_refused": data is not None and "more" not in data,
    }
    return render(request, "assessment/setup/stock.html", context)


def _analysis_page(request: HttpRequest, analysis: Analysis) -> HttpResponse:
    data, title, stored = _posted(request), str(analysis), analysis.settings
    version = stocks.version(analysis) if data is None else data.get("version", "")
    form = AnalysisForm(data, instance=analysis)
    # The settings' own form judges them, and may be mending stored ones that no longer pass.
    analysis.settings = {}
    is_sound = data is None or form.is_valid()
    analysis.settings = stored
    settings = SettingsForm.of(analysis, data, is_sound=is_sound)
    is_saving = data is not None and "more" not in data
    if settings.is_valid() and is_sound and is_saving:
        if "run" in request.POST:
            require(request, "assessment.start_run")
        analysis.settings = settings.values
        try:
            has_changed = stocks.save_analysis(analysis, author(request), version)
        except ValidationError as error:
            form.add_error(None, ValidationError(error.messages))
        else:
            messages.success(request, _("The analysis is saved.") if has_changed else _("Nothing was changed."))
            return redirect(reruns.run_now(analysis, again=False) if "run" in request.POST else analysis.listed_at)
    context = {
        "stock": analysis.stock,
        "analysis": analysis,
        "method": analysis.method,
        "title": title,
        "form": form,
        "settings": settings,
        "version": version,
        "is_refused": is_saving,
    }
    return render(request, "assessment/setup/analysis.html", context)


def _posted(request: HttpRequest) -> QueryDict | None:
    return request.POST.copy() if request.method == "POST" else None
