"""Counts the boats behind a figure. A landing that names no vessel counts for none."""

from collections.abc import Iterable
from typing import Any

import pandas as pd
from django.db.models import QuerySet

from assessment.inputs.boats import boats_of_vessels
from assessment.inputs.records import frame_of
from assessment.models import Run
from reports.disclosure import FEWEST_CONTRIBUTORS
from sampling.models import Landing


def unchanged_since(run: Run, records: QuerySet[Any]) -> QuerySet[Any]:
    """A record accepted or edited later may not have been in the run, so it is not counted."""
    return records.filter(updated_at__lte=run.records_as_of)


def visits_of(landings: QuerySet[Landing]) -> pd.DataFrame:
    rows = frame_of(landings, "vessel", day="landed_on")
    days = pd.to_datetime(rows["day"])
    return rows.assign(year=days.dt.year, month=days.dt.month, all=0)


def too_few(visits: pd.DataFrame, by: str, wanted: Iterable[int]) -> list[int]:
    """Those of a column's values that have too few boats. One that no visit has is among them."""
    counts = visits["vessel"].map(boats_of_vessels()).groupby(visits[by]).nunique()
    return [int(key) for key in wanted if counts.get(key, 0) < FEWEST_CONTRIBUTORS]


def thin_years(landings: QuerySet[Landing], years: Iterable[int]) -> list[int]:
    """As `too_few` by year, but it reads a year's landings only until it has found enough boats."""
    boat_of = boats_of_vessels()

    def has_enough(year: int) -> bool:
        vessels = landings.filter(landed_on__year=year).order_by("landed_on").values_list("vessel", flat=True)
        boats = set()
        for vessel in vessels.iterator(chunk_size=20):
            if vessel in boat_of:
                boats.add(boat_of[vessel])
            if len(boats) >= FEWEST_CONTRIBUTORS:
                return True
        return False

    return [year for year in years if not has_enough(year)]
