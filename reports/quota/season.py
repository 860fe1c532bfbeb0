"""A limit's season, from the closed seasons in the regulations."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Self

from reports.models import AdoptedLimit
from sampling.models import Regulation

_DAY = timedelta(days=1)


@dataclass(frozen=True)
class Season:
    #: The days of the year on which any of the limit's species may be fished.
    days: tuple[date, ...]
    #: The eve of the next season. What processors receive in the closed season counts toward the season just ended.
    counts_until: date

    @classmethod
    def of(cls, limit: AdoptedLimit) -> Self:
        rules = list(Regulation.objects.filter(kind=Regulation.Kind.CLOSED_SEASON))
        closures = [[rule for rule in rules if rule.species_id in (None, each.pk)] for each in limit.species]
        return cls(_open_days(limit.year, closures), _open_days(limit.year + 1, closures)[0] - _DAY)

    @property
    def opens(self) -> date:
        return self.days[0]

    @property
    def ends(self) -> date:
        return self.days[-1]

    def number_of(self, day: date) -> int:
        """How many open days have passed by the end of this one."""
        return bisect_right(self.days, day)

    def day(self, number: int) -> date:
        return self.days[number - 1]


def _open_days(year: int, closures: Sequence[Sequence[Regulation]]) -> tuple[date, ...]:
    """From each species' closed seasons. A year that is closed throughout is counted whole."""
    days = tuple(map(date.fromordinal, range(date(year, 1, 1).toordinal(), date(year + 1, 1, 1).toordinal())))

    def is_open(day: date) -> bool:
        return not all(any(rule.is_in_force(day) and rule.closes(day) for rule in own) for own in closures)

    return tuple(filter(is_open, days)) or days
