"""Setting up stocks and their analyses."""

from collections.abc import Callable, Sequence
from typing import Any

from django.contrib.auth.base_user import AbstractBaseUser
from django.core.exceptions import ValidationError
from django.db import transaction

from assessment.methods import production
from assessment.methods.production.settings import PRESETS
from assessment.models import Analysis, SeriesLink, Stock, StockCatch, StockIndex
from sampling import services
from sampling.history import OVERTAKEN, version_of
from sampling.language import say
from sampling.models import CatchSeries, Series, Tracked
from sampling.tables import BadInput


def find_stock(slug: str) -> Stock:
    if stock := Stock.objects.filter(slug=slug).first():
        return stock
    known = list(Stock.objects.values_list("slug", flat=True)) or "–"
    raise BadInput(
        say("there is no stock “{slug}” (stocks: {known}); add one with “manzua addstock”", slug=slug, known=known)
    )


@transaction.atomic
def create_stock(stock: Stock, by: AbstractBaseUser | None = None, settings: dict[str, Any] | None = None) -> None:
    """Save a new stock, with the production analysis that its advice will come from."""
    services.save(stock, by)
    services.save(Analysis(stock=stock, method_name=production.METHOD.name, settings=settings or {}), by)


def version(record: Stock | Analysis) -> str:
    """What a form's page keeps, to tell at saving whether someone else has overtaken it."""
    return version_of(record, [StockCatch, StockIndex] if isinstance(record, Stock) else []) if record.pk else ""


@transaction.atomic
def save_stock(
    stock: Stock, links: Sequence[SeriesLink], dropped: Sequence[SeriesLink], by: AbstractBaseUser, seen: str
) -> None:
    """With its new, changed and dropped series. Raises `ValidationError` unless `seen` is still its version."""
    _require_version(stock, seen)
    (services.save if stock.pk else create_stock)(stock, by)
    for link in dropped:
        services.delete(link, by)
    for link in links:
        link.stock = stock
        services.save(link, by)


@transaction.atomic
def save_analysis(analysis: Analysis, by: AbstractBaseUser, seen: str) -> bool:
    """Returns whether anything changed. Raises `ValidationError` unless `seen` is still its version."""
    _require_version(analysis, seen)
    return services.save(analysis, by)


def _require_version(record: Stock | Analysis, seen: str) -> None:
    type(record).objects.select_for_update(no_key=True).filter(pk=record.pk).exists()
    if seen != version(record):
        raise ValidationError(OVERTAKEN)


def presets_to_add(stock: Stock) -> dict[str, str]:
    """The names of the published set-ups that the stock has no analysis by."""
    analyses = stock.analyses.filter(method_name=production.METHOD.name)
    taken = {value for each in analyses for value in (each.name, each.settings.get("preset"))}
    names = {preset: preset.replace("-", " ").title() for preset in PRESETS}
    return {preset: name for preset, name in names.items() if not taken & {preset, name}}


def add_preset(stock: Stock, preset: str, by: AbstractBaseUser | None = None) -> bool:
    if name := presets_to_add(stock).get(preset):
        services.save(
            Analysis(stock=stock, method_name=production.METHOD.name, name=name, settings={"preset": preset}), by
        )
    return bool(name)


def link_series(stock: Stock, series: Series, save: Callable[[Tracked], object] = services.save) -> None:
    link = StockCatch if isinstance(series, CatchSeries) else StockIndex
    key: dict[str, Any] = {"stock": stock, "series": series}
    if not link.objects.filter(**key).exists():
        save(link(**key))
