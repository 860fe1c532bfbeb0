"""Simulated limits for the simulated stock, so that there is a season to look at on any day of the year."""

from datetime import date

from django.db.models import Sum
from django.utils import timezone

from assessment.models import Stock
from monitoring.demo import red_lobster
from reports.models import AdoptedLimit
from reports.quota.releases import count_seasons
from reports.selectors import standing_reports
from sampling import services
from sampling.models import Declaration, Status

_NO_ACT = "Nenhum: simulação / none: simulation"


def record_limits(today: date | None = None) -> None:
    """For this season and the last. Call it once the reports are published. It alters no limit that is there."""
    today = today or timezone.localdate()
    stock = Stock.objects.get(slug=red_lobster.SLUG)
    for year in (today.year - 1, today.year):
        if not AdoptedLimit.objects.filter(year=year, simulated=True).exists():
            limit = AdoptedLimit(
                year=year,
                species_codes=stock.species.code,
                tonnes=_tonnes(stock, year),
                weight_basis=stock.weight_basis,
                closure_percent=95,
                act_name=_NO_ACT,
                report=standing_reports().filter(slug=stock.slug, year=year).first(),
                simulated=True,
            )
            services.save(limit, reason="manzua demo")
    count_seasons(today)


def _tonnes(stock: Stock, year: int) -> float:
    """A little under what was declared the year before, so that the season is likely to close early."""
    rows = Declaration.objects.filter(simulated=True, status=Status.ACCEPTED, species=stock.species)
    kg: float = rows.filter(received_on__year=year - 1).aggregate(kg=Sum("weight_kg", default=0.0))["kg"]
    return float(f"{0.9 * kg / 1000:.2g}")
