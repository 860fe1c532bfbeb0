"""The worker's count of each season: it appends what may be published, and has staff told of thresholds."""

from collections.abc import Iterable
from datetime import date
from typing import Any

from django.db import transaction
from django.db.models import Count, Sum
from django.utils import timezone

from reports.models import AdoptedLimit, Release, SeasonCount, SeasonLedger
from reports.quota import alerts
from reports.quota.declared import Declared, counted_species
from reports.quota.ledger import Ledger, Total, grams_by_processor
from reports.quota.season import Season
from sampling.models import Conversion, Declaration, Regulation, Species


def count_seasons(today: date | None = None) -> None:
    """Only those whose data has changed."""
    today = today or timezone.localdate()
    counted = {row[:2]: row[2] for row in SeasonLedger.objects.values_list("year", "simulated", "fingerprint")}
    tracked: tuple[Any, ...] = (AdoptedLimit, Conversion, Regulation, Species)
    edits = sum(model.history.count() for model in tracked)
    for year, simulated in set(AdoptedLimit.objects.filter(revoked=False).values_list("year", "simulated")):
        # Every edit and decision raises a revision, and no record is deleted. The latest id or time would miss a
        # transaction that began earlier but committed later.
        last_day = min(today, date(year + 1, 12, 31))
        rows = Declaration.objects.filter(simulated=simulated, received_on__range=(date(year, 1, 1), last_day))
        state = rows.aggregate(Count("pk"), Sum("pk"), Sum("revision"))
        fingerprint = " ".join(map(str, (edits, *state.values())))
        if counted.get((year, simulated)) != fingerprint:
            _count_season(year, simulated, fingerprint, today)


def curve_of(limit: AdoptedLimit) -> list[Release]:
    """The releases that stand. A later one replaces those that run to the same day or beyond."""
    curve: list[Release] = []
    for release in limit.releases.filter(scope=limit.scope):
        while curve and curve[-1].through >= release.through:
            curve.pop()
        curve.append(release)
    return [release for release in curve if release.tonnes]


def _count_season(year: int, simulated: bool, fingerprint: str, today: date) -> None:
    limits = AdoptedLimit.objects.filter(year=year, simulated=simulated, revoked=False)
    with transaction.atomic():
        row, _created = SeasonLedger.objects.select_for_update().get_or_create(year=year, simulated=simulated)
        ledger = Ledger.model_validate(row.ledger_json)
        # Where limits overlap and only one can be published, it is the wider.
        for limit in sorted(limits, key=lambda limit: -len(counted_species(limit))):
            _count(limit, ledger, today)
        row.ledger_json, row.fingerprint = ledger.model_dump(mode="json"), fingerprint
        row.save()


def _count(limit: AdoptedLimit, ledger: Ledger, today: date) -> None:
    season = Season.of(limit)
    declared = Declared(limit, season, today)
    last = limit.releases.filter(scope=limit.scope).last()
    days, whole = declared.days, declared.total()
    is_held_back = False
    # With every declaration voided, a total of nothing takes the curve away.
    latest = days[-1:] or ([season.opens] if last else [])
    # The latest day is always offered: a late declaration or a correction restates it, and no earlier point.
    for day in _week_ends(each for each in days if not last or each > last.through) or latest:
        total = declared.total(day)
        is_held_back = not ledger.admit(total)
        if not is_held_back and (not last or (last.through, last.tonnes) != (day, _published_tonnes(total))):
            last = Release.objects.create(limit=limit, scope=limit.scope, through=day, tonnes=_published_tonnes(total))

    count = SeasonCount.objects.filter(limit=limit).first() or SeasonCount(limit=limit)
    count.scope, count.tonnes, count.is_held_back = limit.scope, _tonnes(whole) if whole else None, is_held_back
    count.has_unconverted, count.has_unreviewed = declared.has_unconverted, declared.has_unreviewed
    if today <= season.counts_until:
        alerts.tell_of_change(limit, count)
    count.save()


def _week_ends(days: Iterable[date]) -> list[date]:
    return list({day.isocalendar()[:2]: day for day in days}.values())


def _tonnes(total: Total) -> float:
    return sum(grams_by_processor(total).values()) / 1e6


def _published_tonnes(total: Total) -> float:
    """Rounded down to 100 kg, so that the page never has a threshold reached before it is."""
    return sum(grams_by_processor(total).values()) // 100_000 / 10
