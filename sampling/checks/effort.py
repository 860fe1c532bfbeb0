import calendar
from collections.abc import Iterator, Sequence

from django.utils import timezone

from sampling.checks.dates import check_date, check_duration
from sampling.checks.findings import Finding, found
from sampling.checks.thresholds import SOAK_DAYS
from sampling.models import EFFORT_FIELDS, FleetMonth, GearKind, Voyage

_ALL_EFFORT_FIELDS = dict.fromkeys(name for names in EFFORT_FIELDS.values() for name in names)


def check_voyage(voyage: Voyage, neighbours: Sequence[Voyage]) -> Iterator[Finding]:
    yield from check_date(voyage)
    yield from check_duration(voyage)
    for name in _ALL_EFFORT_FIELDS:
        if name not in EFFORT_FIELDS[voyage.gear.kind] and getattr(voyage, name) is not None:
            yield found("effort_of_other_gear", name)
    days, soak = voyage.days_at_sea or 0, 0 if voyage.gear.kind == GearKind.DIVING else SOAK_DAYS
    if days > 0 and voyage.fishing_days and voyage.fishing_days > days + soak:
        yield found("fishing_beyond_trip", "fishing_days", value=voyage.fishing_days, days=days)
    if voyage.vessel_id and any(_is_same_trip(voyage, other) for other in neighbours):
        yield found("likely_duplicate")


def _is_same_trip(voyage: Voyage, other: Voyage) -> bool:
    """A vessel may leave on the day it lands, but is not on two trips at once."""
    left, other_left = voyage.departed_on or voyage.landed_on, other.departed_on or other.landed_on
    return other.landed_on == voyage.landed_on or (other.landed_on > left and other_left < voyage.landed_on)


def check_fleet_month(record: FleetMonth, neighbours: Sequence[FleetMonth]) -> Iterator[Finding]:
    month, today = record.month, timezone.localdate()
    days = calendar.monthrange(month.year, month.month)[1]
    if month.day != 1:
        yield found("not_first_of_month", "month")
    if month > today:
        yield found("future_date", "month")
    if record.fishable_days > days:
        yield found("beyond_month", "fishable_days", days=days)
    if neighbours:
        yield found("month_repeated", "month")
    for at, count in enumerate(record.counts):
        if count.day > days:
            yield found("beyond_month", f"counts.{at}.day", days=days)
        elif month.replace(day=count.day) > today:
            yield found("future_date", f"counts.{at}.day")
        if any(earlier.day == count.day for earlier in record.counts[:at]):
            yield found("day_repeated", f"counts.{at}.day")
        if count.boats_out > record.active_boats:
            yield found("more_out_than_active", f"counts.{at}.boats_out", active=record.active_boats)
