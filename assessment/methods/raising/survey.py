"""Raises a year's landing interviews to its total catch, as FAO's ARTFISH does. In each port, month and gear:

    effort = active boats × fishable days × share of boats out,    in boat-days at sea
    catch  = effort × summed catch / summed days at sea of the sampled landings

A stratum with too few observations borrows from ever wider pools of the same kind of gear. The variance is that of
the two ratio estimators, by the jackknife, allowing for strata that share a pool; borrowing adds the error that the
well-sampled strata would have had by borrowing. A ratio of few landings is biased, and that does not average out over
strata, so the interval is stretched by the jackknife's estimate of the bias.
"""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from assessment.methods.result import Z_95, Estimate, Floats

FEWEST_LANDINGS, FEWEST_COUNTS = 3, 2
STRATUM = ["port", "month", "gear"]
#: What a stratum shares with its pool, from its own observations outwards.
POOLS = {
    "": STRATUM,
    "port": ["port", "month", "kind"],
    "state": ["state", "month", "kind"],
    "month": ["month", "kind"],
    "year": ["kind"],
}
_FLEET = ["port", "gear"]


@dataclass(frozen=True)
class Survey:
    #: A row for each stratum with boats. `fleet_from`, `activity_from` and `rate_from` name what it borrowed.
    strata: pd.DataFrame
    total: Estimate
    #: The share of the catch in strata that borrowed.
    borrowed: float
    #: The open months with no fleet count or no landing anywhere, or with a stratum that could not be estimated.
    gaps: list[int]
    #: The port and gear of each fleet that was fishing the year before, and that nobody has counted since.
    dropped: list[tuple[str, str]]
    #: Landings of a port, month and gear that the survey has no boats for.
    outside: int


def raise_catch(
    year: int, landings: pd.DataFrame, fleets: pd.DataFrame, counts: pd.DataFrame, open_months: Collection[int]
) -> Survey | None:
    """None for a year with no fleet count.

    Each table has `year`, `port`, `state`, `month`, `gear` and `kind`. Besides, `landings` has `catch` and `days`;
    `fleets` has `active`, `fishable` and `is_open`; `counts` has `out`, `active` and `fishable`.
    """
    landings, counts = landings[landings["year"] == year], counts[(counts["year"] == year) & (counts["active"] > 0)]
    counted = fleets[fleets["year"] == year]
    if counted.empty:
        return None
    strata = _frame(counted, open_months)
    strata = strata[strata["active"] * strata["fishable"] > 0].sort_values(STRATUM, ignore_index=True)
    activity = _Ratios(strata, counts, "out", "active", FEWEST_COUNTS)
    rate = _Ratios(strata, landings, "catch", "days", FEWEST_LANDINGS)
    capacity = (strata["active"] * strata["fishable"]).to_numpy(dtype=float)
    strata = strata.assign(
        share_out=activity.values,
        activity_from=activity.pools,
        boat_days=capacity * activity.values,
        landings=rate.own,
        rate=rate.values,
        rate_from=rate.pools,
        catch=np.where(activity.values == 0, 0, capacity * activity.values * rate.values),
    )
    catch = strata["catch"].fillna(0).to_numpy()
    days_counted = counts.groupby(STRATUM)["out"].transform("size")
    variance = (
        activity.variance(capacity * rate.values, catch, unseen=(1 - days_counted / counts["fishable"]).clip(0, 1))
        + rate.variance(strata["boat_days"].to_numpy(), catch)
        + _variance_of_borrowing(strata, strata["fleet_from"] != "", catch, _spread_of_fleets(counted))
    )
    has_borrowed = (strata[["fleet_from", "activity_from", "rate_from"]] != "").any(axis="columns")
    fishing = strata[strata["boat_days"] != 0]
    unobserved = (set(open_months) - set(counted["month"])) | (set(fishing["month"]) & set(open_months)) - set(
        landings["month"]
    )
    return Survey(
        strata=strata,
        total=_lognormal(catch.sum(), variance, rate.bias(strata["boat_days"].to_numpy())),
        borrowed=float(catch[has_borrowed].sum() / catch.sum()) if catch.sum() else 0,
        gaps=sorted(map(int, unobserved | set(strata["month"][strata["catch"].isna()]))),
        dropped=_dropped(year, fleets),
        outside=len(landings) - int(rate.own.sum()),
    )


def _dropped(year: int, fleets: pd.DataFrame) -> list[tuple[str, str]]:
    """The fleets that had boats when last counted in the year before, and have no count in this one."""
    before = (
        fleets[(fleets["year"] == year - 1) & fleets["is_open"]].sort_values("month").groupby(_FLEET)["active"].last()
    )
    counted = set(fleets.loc[fleets["year"] == year, _FLEET].itertuples(index=False, name=None))
    return [fleet for fleet in before.index[before > 0] if fleet not in counted]


def _frame(counted: pd.DataFrame, open_months: Collection[int]) -> pd.DataFrame:
    """A year's counts, and for an open month that a fleet lacks, those of its nearest open month."""
    usual_days = counted[counted["active"] > 0].groupby("month")["fishable"].mean()
    rows = []
    for _, fleet in counted[counted["is_open"]].groupby(_FLEET):
        for month in sorted(set(open_months) - set(fleet["month"])):
            nearest = fleet.iloc[int((fleet["month"] - month + 0.1).abs().argmin())].to_dict()
            days = usual_days.get(month, nearest["fishable"])
            rows.append(nearest | {"month": month, "fishable": days, "fleet_from": "nearest"})
    return pd.concat([counted.assign(fleet_from=""), *([pd.DataFrame(rows)] if rows else [])], ignore_index=True)


class _Ratios:
    """For each stratum, summed y over summed x in the nearest pool that has enough observations."""

    def __init__(self, strata: pd.DataFrame, seen: pd.DataFrame, y: str, x: str, fewest: int) -> None:
        self._strata, self._seen, self._y, self._x = strata, seen, seen[y].to_numpy(float), seen[x].to_numpy(float)
        groups: dict[str, Any] = {pool: seen.groupby(keys).indices for pool, keys in POOLS.items()}
        self._members: list[Any] = []
        self.pools: list[str] = []
        own = []
        for row in strata.to_dict("records"):
            keys = {pool: tuple(row[name] for name in names) for pool, names in POOLS.items()}
            found = {pool: groups[pool].get(key if len(key) > 1 else key[0], ()) for pool, key in keys.items()}
            pool = next((pool for pool in POOLS if len(found[pool]) >= fewest), "none")
            self.pools.append(pool)
            self._members.append(found.get(pool, np.zeros(0, dtype=int)))
            own.append(len(found[""]))
        self.own = np.array(own, dtype=int)
        self.values: Floats = np.array([self._ratio(members) for members in self._members], dtype=float)

    def variance(self, weights: Floats, catch: Floats, unseen: "pd.Series[float] | None" = None) -> float:
        """Of the sum of the ratios times `weights`. `unseen` is the share of a stratum's days that was not counted."""
        influence = np.zeros(len(self._seen))
        for weight, ratio, members, pool in zip(
            np.nan_to_num(weights), self.values, self._members, self.pools, strict=True
        ):
            if count := len(members):
                share = unseen.to_numpy()[members] if unseen is not None and not pool else 1
                influence[members] += (
                    weight * (ratio - self._without_each(members)) * np.sqrt(share * (count - 1) / count)
                )
        borrows = pd.Series(self.pools, dtype=object) != ""
        return float(influence @ influence) + _variance_of_borrowing(self._strata, borrows, catch, self._spread())

    def bias(self, weights: Floats) -> float:
        """Of the sum of the ratios times `weights`."""
        strata = zip(np.nan_to_num(weights), self.values, self._members, strict=True)
        return float(
            sum(
                w * (len(each) - 1) * (self._without_each(each).mean() - ratio)
                for w, ratio, each in strata
                if len(each)
            )
        )

    def _without_each(self, members: Any) -> Floats:
        y, x = self._y[members], self._x[members]
        ratios: Floats = (y.sum() - y) / (x.sum() - x)
        return ratios

    def _ratio(self, members: Any) -> float:
        return float(self._y[members].sum() / self._x[members].sum()) if len(members) else np.nan

    def _spread(self) -> float:
        """The mean squared relative error that strata with their own ratio would have had by borrowing."""
        kinds, months = self._seen["kind"].to_numpy(), self._seen["month"].to_numpy()
        errors = []
        for members, ratio, pool in zip(self._members, self.values, self.pools, strict=True):
            if not pool:
                alike = np.setdiff1d(np.flatnonzero(kinds == kinds[members[0]]), members)
                same_month = alike[months[alike] == months[members[0]]]
                if (borrowed := self._ratio(same_month if len(same_month) else alike)) > 0:
                    errors.append((ratio / borrowed - 1) ** 2)
        return float(np.mean(errors)) if errors else np.nan


def _spread_of_fleets(counted: pd.DataFrame) -> float:
    """The mean squared relative change of a fleet's boat-days from one counted month to the next."""
    fleets = counted.assign(days=counted["active"] * counted["fishable"]).query("days > 0").sort_values("month")
    return float((fleets.groupby(_FLEET)["days"].pct_change() ** 2).mean())


def _variance_of_borrowing(strata: pd.DataFrame, borrows: "pd.Series[bool]", catch: Floats, spread: float) -> float:
    """A fleet that differs from its pool does so in every month, so its strata err together."""
    by_fleet = strata.assign(catch=catch)[borrows.to_numpy(dtype=bool)].groupby(_FLEET)["catch"].sum()
    return spread * float((by_fleet**2).sum()) if by_fleet.any() else 0


def _lognormal(total: float, variance: float, bias: float) -> Estimate:
    if not total or np.isnan(variance):
        return Estimate(value=total)
    factor = np.exp(Z_95 * np.sqrt(np.log1p(variance / total**2)))
    return Estimate(value=total, lower=max(total - max(bias, 0), 0) / factor, upper=(total - min(bias, 0)) * factor)
