from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from assessment.access import VIEW
from assessment.derived import fitting
from assessment.derived.product import Product
from assessment.derived.products import PRODUCTS
from assessment.inputs import production
from assessment.methods.cpue.summary import BY_YEAR
from assessment.methods.presenting.display import Field, Listing
from assessment.methods.result import Record
from assessment.models import Analysis, Derivation, Run, Stock, StockIndex
from assessment.pages.derived.forms import EquationForm, OverlapForm, SourceFormSet
from assessment.pages.stocks.pages import frame
from assessment.services import derivation, reruns, series, stocks
from sampling import services
from sampling.access import author, require, requires
from sampling.downloads import download
from sampling.fields import in_both_languages
from sampling.history import OVERTAKEN
from sampling.language import Language, active_language, say
from sampling.models import IndexSeries, WeightBasis
from sampling.redirects import to_messages
from sampling.tables.writer import Format, write_table

_MOST_ROWS = 300


@require_http_methods(["GET", "HEAD", "POST"])
@requires(VIEW)
def product_page(request: HttpRequest, slug: str, name: str) -> HttpResponse:
    stock, product = get_object_or_404(Stock, slug=slug), _product(name)
    stored = stock.derivations.filter(name=name).first()
    tables = stored.result.tables if stored else {}
    context = frame(stock, name, busy=derivation.is_waiting(stock)) | {
        "product": product,
        "derivation": stored,
        "figures": {key: chart for key, chart in product.charts.items() if tables.get(key)},
        "tables": [
            {"name": key, "listing": listing, "rows": len(rows), "table": listing.table(rows[-_MOST_ROWS:])}
            for key, listing in product.tables.items()
            if (rows := tables.get(key))
        ],
        "equation_form": EquationForm(),
    }
    if name == "catch":
        if (forms := _choose_sources(request, stock)) is None:
            return to_messages(request.path)
        inputs = production.catch_inputs(stock)
        context |= forms | {"chosen": inputs, "version": stocks.version(stock)}
    return render(
        request, f"assessment/derived/{name if name in ('catch', 'conversions') else 'product'}.html", context
    )


@require_safe
@requires(VIEW)
def figure(request: HttpRequest, slug: str, name: str, language: Language, table: str) -> HttpResponse:
    stored = get_object_or_404(Derivation, stock__slug=slug, name=name)
    if table not in _product(name).charts or not stored.result.tables.get(table):
        raise Http404
    unit = WeightBasis(stored.stock.weight_basis).unit
    drawing = PRODUCTS[name].charts[table].svg(stored.result, language, unit, simulated=stored.simulated)
    return HttpResponse(drawing, content_type="image/svg+xml")


@require_safe
@requires(VIEW)
def table_file(request: HttpRequest, slug: str, name: str, table: str, form: Format) -> HttpResponseBase:
    stock = get_object_or_404(Stock, slug=slug)
    if (name, table) == ("cpue", "by_year"):
        gear, unit = (
            Field(key, label, is_bilingual=True) for key, label in (("gear", say("Gear")), ("unit", say("Unit")))
        )
        listing, rows = Listing(BY_YEAR.caption, (gear, *BY_YEAR.fields, unit)), _cpue_rows(stock)
    elif table in _product(name).tables:
        listing, rows = (
            PRODUCTS[name].tables[table],
            get_object_or_404(stock.derivations, name=name).result.tables.get(table, []),
        )
    else:
        raise Http404
    headers, cells = listing.spreadsheet(rows)
    labels = {say("Weight basis"): WeightBasis(stock.weight_basis).text} if name in ("catch", "lengths") else {}
    labels |= {say("Simulated data"): say("yes")} if stock.simulated else {}
    headers, cells = [*headers, *labels], [[*row, *labels.values()] for row in cells]
    return download(
        f"{slug}-{name}-{table}", form, lambda file: write_table(file, form, headers, cells, active_language())
    )


@require_http_methods(["GET", "HEAD", "POST"])
@requires(VIEW)
def cpue_page(request: HttpRequest, slug: str) -> HttpResponse:
    stock = get_object_or_404(Stock, slug=slug)
    entries = [_cpue_entry(analysis) for analysis in stock.analyses.filter(method_name="cpue")]
    if request.method == "POST":
        require(request, "assessment.add_stockindex")
        for entry in (entry for entry in entries if entry["series"]):
            if request.POST.get("use") == str(entry["analysis"].pk):
                stocks.link_series(stock, entry["series"], lambda link: services.save(link, author(request)))
            elif request.POST.get("drop") == str(entry["analysis"].pk):
                for link in entry["links"]:
                    services.delete(link, author(request))
        return redirect("assessment:cpue", slug)
    busy = derivation.is_waiting(stock) or any(reruns.is_busy(entry["analysis"]) for entry in entries)
    return render(request, "assessment/derived/cpue.html", frame(stock, "cpue", busy=busy) | {"entries": entries})


@require_http_methods(["GET", "HEAD", "POST"])
@requires(VIEW)
def fit_page(request: HttpRequest, slug: str) -> HttpResponse:
    stock, form = get_object_or_404(Stock, slug=slug), EquationForm(request.GET or None)
    proposal = fitting.propose(stock, **form.cleaned_data) if form.is_valid() else None
    context = frame(stock, "conversions", busy=False) | {
        "equation_form": form,
        "figure": {"title": fitting.TITLE, "caption": fitting.CAPTION},
    }
    if not isinstance(proposal, fitting.Proposal):
        return render(request, "assessment/derived/fit.html", context | {"reason": proposal})
    conversion = proposal.conversion
    if request.method == "POST":
        require(request, "sampling.add_conversion")
        if request.POST.get("equation") == conversion.equation.en:
            services.save(conversion, author(request))
            messages.success(request, _("The equation is saved, and the tables that use it are being updated."))
            return redirect("assessment:derived", slug, "conversions")
        messages.error(request, _("The records have changed, and the equation with them. Look at it again."))
    return render(request, "assessment/derived/fit.html", context | {"proposal": proposal, "conversion": conversion})


@require_safe
@requires(VIEW)
def fit_figure(request: HttpRequest, slug: str, language: Language) -> HttpResponse:
    stock, form = get_object_or_404(Stock, slug=slug), EquationForm(request.GET)
    proposal = fitting.propose(stock, **form.cleaned_data) if form.is_valid() else None
    if not isinstance(proposal, fitting.Proposal):
        raise Http404
    return HttpResponse(proposal.figure(language), content_type="image/svg+xml")


def _product(name: str) -> Product:
    if name not in PRODUCTS:
        raise Http404
    return PRODUCTS[name]


def _choose_sources(request: HttpRequest, stock: Stock) -> dict[str, Any] | None:
    """The forms to show, or None once a posted choice is dealt with."""
    data = request.POST if request.method == "POST" else None
    sources = SourceFormSet(data, instance=stock, form_kwargs={"stock": stock})
    overlaps = OverlapForm(data, initial={"average_overlaps": stock.average_overlaps})
    if data is None:
        return {"sources": sources, "overlaps": overlaps}
    require(request, "assessment.change_stock")
    if (seen := data.get("version", "")) != stocks.version(stock):
        messages.error(request, OVERTAKEN)
        return None
    if not (sources.is_valid() and overlaps.is_valid()):
        return {"sources": sources, "overlaps": overlaps}
    stock.average_overlaps, changed = overlaps.cleaned_data["average_overlaps"], sources.save(commit=False)
    try:
        stocks.save_stock(stock, changed, sources.deleted_objects, author(request), seen)
    except ValidationError as error:
        messages.error(request, " ".join(error.messages))
    else:
        messages.success(request, _("Saved. The assessment reruns by itself."))
    return None


def _cpue_entry(analysis: Analysis) -> dict[str, Any]:
    index = IndexSeries.objects.filter(derivation=series.index_key(analysis)).first()
    return {
        "analysis": analysis,
        "run": analysis.runs.with_outline().filter(state__in=(Run.State.FINISHED, Run.State.FAILED)).first(),
        "series": index,
        "links": list(StockIndex.objects.filter(stock=analysis.stock, series=index)),
    }


def _cpue_rows(stock: Stock) -> list[Record]:
    rows: list[Record] = []
    for analysis in stock.analyses.filter(method_name="cpue"):
        if (run := _cpue_entry(analysis)["run"]) and run.has_estimates:
            words = {"gear": in_both_languages(analysis.qualifier), "unit": run.snapshot.outline.unit}
            named = {f"{key}_{language}": text[language] for key, text in words.items() for language in ("pt", "en")}
            rows += [row | named for row in run.result.tables["by_year"]]
    return rows
