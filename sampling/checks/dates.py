from collections.abc import Iterator
from datetime import date

from django.utils import timezone

from sampling.checks.findings import Finding, found
from sampling.checks.thresholds import FRESH_ENTRY_DAYS, LONG_TRIP_DAYS, OLD_ENTRY_DAYS, USUAL_TRIP_DAYS
from sampling.models import Record, Voyage


def check_date(record: Record) -> Iterator[Finding]:
    """The record's own date: not in the future, and not today's with day and month swapped."""
    name = record.date_field
    day, entered = getattr(record, name), timezone.localdate(record.created_at)
    if day > timezone.localdate():
        yield found("future_date", name)
    elif (entered - day).days > OLD_ENTRY_DAYS and 0 <= (entered - _swapped(day)).days <= FRESH_ENTRY_DAYS:
        yield _swap(name, day)


def check_duration(voyage: Voyage) -> Iterator[Finding]:
    departed, landed = voyage.departed_on, voyage.landed_on
    if departed is None:
        return
    days = (landed - departed).days
    if days < 0:
        yield found("departure_after_landing", "departed_on")
    elif days > USUAL_TRIP_DAYS and 0 <= (landed - _swapped(departed)).days <= USUAL_TRIP_DAYS:
        yield _swap("departed_on", departed)
    elif days > USUAL_TRIP_DAYS and 0 <= (_swapped(landed) - departed).days <= USUAL_TRIP_DAYS:
        yield _swap("landed_on", landed)
    elif days >= LONG_TRIP_DAYS:
        yield found("long_trip", "departed_on", value=days + 1)


def _swapped(day: date) -> date:
    """The date with day and month exchanged, or itself where that makes no date."""
    return day.replace(month=day.day, day=day.month) if day.day <= 12 else day


def _swap(name: str, day: date) -> Finding:
    return found("swapped_date", name, value=day.isoformat(), swapped=_swapped(day).isoformat())
