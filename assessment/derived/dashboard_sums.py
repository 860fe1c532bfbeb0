"""What the dashboards read in place of the records: sums for the whole coast, each state and each port.

A page reads only those of its own place, so its time follows the calendar and not the number of records.
"""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from assessment.derived.year_sums import KEYS, YearSums, joined
from sampling.models import Conversion, Gear, Landing, LogEntry, Port, Species, StoredSummary
from sampling.services.summaries import Family

SOURCES = {False: "real", True: "simulated"}


def refresh(*, when_quiet: bool = False) -> bool:
    """Sum the records again if they have changed. The worker waits for a quiet moment; a command does not."""
    return _FAMILY.refresh(when_quiet=when_quiet)


def head() -> StoredSummary | None:
    return _FAMILY.head()


def years(stored: StoredSummary | None, name: str, *, simulated: bool) -> list[int]:
    """Those in which a table has rows."""
    return list(stored.content["years"].get(f"{name}/{SOURCES[simulated]}", ())) if stored else []


def is_outdated(stored: StoredSummary) -> bool:
    """A quick look, for a page: whether a record has been written since."""
    return bool(stored.content["newest_entry"] != _newest_entry())


def table(name: str, *, simulated: bool, state: str = "", port: Port | None = None) -> pd.DataFrame:
    place = f"port-{port.pk}" if port else state or "all"
    return pd.DataFrame(_FAMILY.part(f"{name}/{SOURCES[simulated]}/{place}"))


def coverage(year: int, *, simulated: bool) -> pd.DataFrame:
    return pd.DataFrame(_FAMILY.part(f"coverage/{SOURCES[simulated]}/{year}"))


def _build() -> dict[str, Any]:
    contents: dict[str, Any] = {"": {"newest_entry": _newest_entry(), "years": {}}}
    for simulated, source in SOURCES.items():
        days = Landing.objects.filter(simulated=simulated).dates("landed_on", "year")
        by_year = {day.year: YearSums(day.year, simulated=simulated) for day in days}
        contents |= {f"coverage/{source}/{year}": sums.coverage().to_dict("list") for year, sums in by_year.items()}
        for name, keys in KEYS.items() if by_year else ():
            rows = joined([getattr(sums, name)().assign(year=year) for year, sums in by_year.items()])
            contents[""]["years"][f"{name}/{source}"] = rows["year"].unique().tolist()
            for place, own in _by_place(rows):
                totals = own.drop(columns="port").groupby(["year", "kind", *keys], as_index=False).sum()
                contents[f"{name}/{source}/{place}"] = totals.to_dict("list")
    return contents


def _by_place(rows: pd.DataFrame) -> Iterator[tuple[str, pd.DataFrame]]:
    yield "all", rows
    states = dict(Port.objects.values_list("pk", "state"))
    yield from ((str(state), own) for state, own in rows.groupby(rows["port"].map(states)))
    yield from ((f"port-{port}", own) for port, own in rows.groupby("port"))


def _newest_entry() -> int | None:
    return LogEntry.objects.values_list("pk", flat=True).last()


_FAMILY = Family("dashboards", 1, (Port, Gear, Species, Conversion), _build)
