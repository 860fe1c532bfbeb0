"""Works out a stock's derived tables again when its records have changed."""

import logging
from collections.abc import Iterable
from datetime import datetime

from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from assessment.derived import biometry, trade
from assessment.derived.product import Work
from assessment.derived.products import PRODUCTS
from assessment.inputs import cpue, records
from assessment.models import Analysis, Derivation, PendingDerivation, Stock
from assessment.services import series
from sampling import services
from sampling.models import Change, Tally

logger = logging.getLogger(__name__)

_SUBJECTS = {
    *records.SUBJECTS,
    "sampling.gear",
    "sampling.tagevent",
    "assessment.growthcurve",
    *(each._meta.label_lower for each in Tally.__subclasses__()),
}


def subjects_of(stock: Stock) -> set[str]:
    """Length frequencies are raised to the catch that the stock uses, so those series count too."""
    links = stock.catch_links.filter(series__derivation="").select_related("series")
    return {*_SUBJECTS, stock.subject, *(link.series.subject for link in links)}


def is_waiting(stock: Stock) -> bool:
    return PendingDerivation.objects.filter(stock=stock).exists() or Change.about(subjects_of(stock)).exists()


def derive_each(stocks: Iterable[Stock]) -> None:
    """A stock whose tables cannot be made stays pending, and holds up no other."""
    for stock in stocks:
        try:
            derive(stock)
        except Exception:
            logger.exception("The derived tables of %s could not be made", stock.slug)
            PendingDerivation.objects.filter(stock=stock).update(
                first_change_at=timezone.now(), last_change_at=timezone.now()
            )


def announce_new_year() -> None:
    """A year that has ended may now count as whole, though no record has changed."""
    new_year = datetime(timezone.localdate().year, 1, 1, tzinfo=timezone.get_current_timezone())
    stocks = Stock.objects.filter(Q(derivations__as_of__lt=new_year), pending=None).distinct()
    Change.objects.bulk_create(Change(subject=stock.subject) for stock in stocks)


def derive(stock: Stock) -> None:
    """The records are read with no transaction open. A change meanwhile leaves its notice, and so comes round again."""
    as_of, pending = timezone.now(), PendingDerivation.objects.filter(stock=stock).values().first()
    stock.refresh_from_db()
    work = Work(stock)
    work.results["catch"] = PRODUCTS["catch"].build(work)
    with transaction.atomic():
        if _is_overtaken(stock, as_of):
            return
        series.drop_orphans()
        series.keep_catch(stock, work.results["catch"], list(trade.export_notes(work)))
        _add_cpue_analyses(work)
        _store(work, as_of)
    for name in (name for name in PRODUCTS if name not in work.results):
        work.results[name] = PRODUCTS[name].build(work)
    work.results["biometry"] = biometry.build(work)
    with transaction.atomic():
        if not _is_overtaken(stock, as_of):
            _store(work, as_of)
            if pending and not PendingDerivation.objects.filter(**pending).delete()[0]:
                PendingDerivation.objects.filter(stock=stock).update(first_change_at=as_of)


def _is_overtaken(stock: Stock, as_of: datetime) -> bool:
    """Whether another worker has stored tables from later records. It takes the stock's lock."""
    Stock.objects.select_for_update(no_key=True).get(pk=stock.pk)
    return stock.derivations.filter(as_of__gt=as_of).exists()


def _store(work: Work, as_of: datetime) -> None:
    before = {name: bytes(content) for name, content in work.stock.derivations.values_list("name", "content")}
    contents = {name: Derivation.packed(result) for name, result in work.results.items()}
    for name, content in contents.items():
        fields = {"content": content, "as_of": as_of, "simulated": work.stock.simulated}
        Derivation.objects.update_or_create(stock=work.stock, name=name, defaults=fields)
    if not contents.items() <= before.items():
        Change.objects.create(subject=Derivation.subject_of(work.stock))


def _add_cpue_analyses(work: Work) -> None:
    """One for each kind of gear that has caught the species with a known effort."""
    landings = work.landings.dropna(subset="effort")
    existing = work.stock.analyses.filter(method_name="cpue").values_list("gear_kind", flat=True)
    for kind in (kind for kind in cpue.UNITS if kind not in existing):
        if (landings["own"][landings["kind"] == kind] > 0).any():
            services.save(Analysis(stock=work.stock, method_name="cpue", gear_kind=kind))
