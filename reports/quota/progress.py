"""How a season stands against its limit, worked out from the releases alone."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from functools import cached_property, lru_cache
from itertools import takewhile
from typing import Any, Self

from reports.models import AdoptedLimit, Release
from reports.quota.forecast import COVERAGE, Forecast, forecast
from reports.quota.releases import curve_of
from reports.quota.season import Season

_forecast = lru_cache(maxsize=32)(forecast)


class State(StrEnum):
    """These names are in the page's JSON."""

    NOT_OPEN = "not_open"
    NO_WEIGHT_BASIS = "no_weight_basis"
    REACHED = "reached"
    ENDED = "ended"
    TOO_EARLY = "too_early"
    NOT_EXPECTED = "not_expected"
    FORECAST = "forecast"


@dataclass(frozen=True)
class Progress:
    limit: AdoptedLimit
    season: Season
    curve: list[Release]
    today: date

    @classmethod
    def of(cls, limit: AdoptedLimit, today: date) -> Self:
        return cls(limit, Season.of(limit), [each for each in curve_of(limit) if each.through <= today], today)

    @property
    def latest(self) -> Release | None:
        return self.curve[-1] if self.curve else None

    @property
    def state(self) -> State:
        if self.today < self.season.opens:
            return State.NOT_OPEN
        if not self.limit.weight_basis:
            return State.NO_WEIGHT_BASIS
        if self.reached_on:
            return State.REACHED
        if self._is_over:
            return State.ENDED
        if self.forecast is None:
            return State.TOO_EARLY
        return State.FORECAST if self.forecast.median else State.NOT_EXPECTED

    @property
    def reached_on(self) -> date | None:
        """The first published day from which the catch has stayed at the closure threshold or above."""
        above = list(takewhile(lambda each: each.tonnes >= self.limit.closure_t, reversed(self.curve)))
        return above[-1].through if above and self.limit.weight_basis else None

    @cached_property
    def forecast(self) -> Forecast | None:
        if not self.limit.weight_basis or self.reached_on or self._is_over:
            return None
        points = tuple((self.season.number_of(each.through), each.tonnes) for each in self.curve)
        return _forecast(points, self.limit.closure_t, len(self.season.days))

    @property
    def forecast_days(self) -> list[date | None]:
        """The earliest, the median and the latest. None is “not before the closed season”."""
        numbers = (self.forecast.earliest, self.forecast.median, self.forecast.latest) if self.forecast else [None] * 3
        return [self.season.day(number) if number else None for number in numbers]

    def share_of_limit(self, release: Release) -> float | None:
        return release.tonnes / self.limit.tonnes if self.limit.weight_basis and self.limit.tonnes else None

    def as_data(self) -> dict[str, Any]:
        """For programs. Keys may be added, and none renamed."""
        limit, days = self.limit, dict(zip(("earliest", "median", "latest"), self.forecast_days, strict=True))
        return {
            "year": limit.year,
            "species": limit.species_codes.split(),
            "counts_unidentified": limit.counts_unidentified,
            "simulated": limit.simulated,
            "limit_t": limit.tonnes,
            "weight_basis": limit.weight_basis or None,
            "closure_threshold_t": limit.closure_t,
            "act": {"name": limit.act_name, "date": limit.act_date, "url": limit.act_url or None},
            "opens_on": self.season.opens,
            "ends_on": self.season.ends,
            "state": self.state,
            "declared_t": self.latest.tonnes if self.latest else None,
            "declared_weight_basis": limit.counting_basis,
            "declared_through": self.latest.through if self.latest else None,
            "reached_on": self.reached_on,
            "forecast": self.forecast and days | {"coverage": COVERAGE, "chance": round(self.forecast.chance, 2)},
            "curve": [{"through": each.through, "declared_t": each.tonnes} for each in self.curve],
        }

    def as_rows(self) -> tuple[list[str], list[list[object]]]:
        """Headers, and a row for each published total. Only the newest has the forecast."""
        data = self.as_data()
        terms = {
            name: data[name] for name in ("declared_weight_basis", "limit_t", "weight_basis", "closure_threshold_t")
        }
        terms |= {"species": self.limit.species_codes, "simulated": int(self.limit.simulated)}
        ahead = [f"forecast_{name}" for name in ("earliest", "median", "latest")]
        rows = [
            [each.through, each.tonnes, *terms.values(), *(self.forecast_days if each == self.latest else [None] * 3)]
            for each in self.curve
        ]
        return ["through", "declared_t", *terms, *ahead], rows

    @property
    def _is_over(self) -> bool:
        return self.today > self.season.ends or any(each.through >= self.season.ends for each in self.curve)
