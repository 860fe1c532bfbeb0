"""Keeps the catch and index series that are worked out from records. A stock links them like any others."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from django.db import transaction

from assessment.derived.catch import SOURCES
from assessment.inputs import cpue
from assessment.methods.result import Result
from assessment.models import Analysis, Run, Stock
from sampling import services
from sampling.fields import in_both_languages
from sampling.language import Text, say
from sampling.models import CatchSeries, IndexSeries, Series
from sampling.models.series import this_year
from sampling.tables.columns import LARGEST_LOG_SE

S = TypeVar("S", bound=Series)
_REASON = "derived"
#: The warnings of the catch page that a report should repeat, by the source that they concern.
_CAVEATS = {
    "survey": ("borrowed", "outside", "fleets", "thinned", "disagreement"),
    "exports": ("disagreement",),
    "declarations": ("disagreement",),
}


def catch_key(stock: Stock, source: str) -> str:
    return f"{stock.slug}/{source}"


def index_key(analysis: Analysis) -> str:
    return f"{analysis.stock.slug}/cpue/{analysis.pk}"


def keep_catch(stock: Stock, result: Result, export_notes: Sequence[Text]) -> None:
    for source, (name, credit) in SOURCES.items():
        values = {
            row["year"]: {"tonnes": round(float(row["tonnes"]), 6), "complete": bool(row["complete"])}
            for row in result.tables[source]
            if row["tonnes"] is not None
        }
        notes = [check.message for check in result.checks if check.name in _CAVEATS[source]]
        notes += export_notes if source == "exports" else ()
        _keep(CatchSeries, stock, catch_key(stock, source), name, credit, notes, values)


@transaction.atomic
def keep_index(run: Run) -> None:
    """From a CPUE run that has just finished, unless a later one has overtaken it."""
    analysis = Analysis.objects.select_for_update().get(pk=run.analysis_id)
    if analysis.runs.filter(pk__gt=run.pk, state=Run.State.FINISHED).exists() or run.result is None:
        return
    values = {
        row["year"]: {
            "value": float(f"{row['standardised']:.8g}"),
            "se": min(round(float(row["se"] or 0), 6), LARGEST_LOG_SE),
        }
        for row in run.result.tables.get("by_year", ())
        if row["standardised"] and int(row["year"] or 0) < this_year()
    }
    name = in_both_languages(lambda: f"CPUE, {analysis.qualifier()}")
    credit = say("Accepted landings, standardised by a GLM; in {unit}.", unit=cpue.unit_of(analysis))
    notes = [say("{name}: {message}", name=name, message=check.message) for check in run.result.failed_checks]
    notes += [say("{name}: {message}", name=name, message=note) for note in run.snapshot.outline.notes]
    _keep(IndexSeries, analysis.stock, index_key(analysis), name, credit, notes, values)


def drop_orphans() -> None:
    """Empties each derived series whose stock or analysis is gone, and deletes it if no stock uses it."""
    alive = [catch_key(stock, source) for stock in Stock.objects.all() for source in SOURCES]
    alive += map(index_key, Analysis.objects.select_related("stock"))
    for model in (CatchSeries, IndexSeries):
        for series in model.objects.exclude(derivation__in=["", *alive]):
            _keep_values(series, {})
            if not series.links.exists():
                services.delete(series, reason=_REASON)


def _keep(
    model: type[S],
    stock: Stock,
    key: str,
    name: Text,
    credit: Text,
    notes: Sequence[Text],
    values: Mapping[Any, dict[str, Any]],
) -> None:
    series = model._default_manager.filter(derivation=key).first()
    if series is None and not values:
        return
    series = series or model(derivation=key)
    series.name, series.source = f"{name.pt} / {name.en.removeprefix('CPUE, ')}"[:120], credit.pt
    series.wording = {
        "name": name.model_dump(),
        "source": credit.model_dump(),
        "notes": [each.model_dump() for each in notes],
    }
    series.species, series.weight_basis, series.simulated = stock.species, stock.weight_basis, stock.simulated
    services.save(series, reason=_REASON)
    _keep_values(series, values)


def _keep_values(series: Series, values: Mapping[Any, dict[str, Any]]) -> None:
    stored = {value.year: value for value in series.values.all()}
    for year in stored.keys() - values.keys():
        services.delete(stored[year], reason=_REASON)
    for year, fields in values.items():
        value = stored.get(year) or series.values.model(series=series, year=year)
        vars(value).update(fields)
        services.save(value, reason=_REASON)
