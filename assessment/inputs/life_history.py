"""Chooses among the life-history rows for a stock.

A stock's own row comes before its species', one sex's before both, an ogive nearer in time before a farther, and a
newer row before an older.
"""

from typing import Any, TypeVar

from django.db.models import Q

from assessment.models import LifeValue, Stock
from sampling.models.series import this_year

V = TypeVar("V", bound=LifeValue)


def rows_of(model: type[V], stock: Stock) -> list[V]:
    """In use or not. A real stock has no simulated row."""
    rows = model.objects.filter(Q(stock=stock) | Q(stock=None), species=stock.species_id)
    return list(rows if stock.simulated else rows.filter(simulated=False))


def ranked(model: type[V], stock: Stock, sex: str = "F", year: int | None = None) -> list[V]:
    """The rows in use that apply to the sex, the one to take first."""
    year = year or stock.last_year or this_year()

    def rank(row: Any) -> tuple[bool, bool, int, int]:
        distance = abs((getattr(row, "year", None) or year) - year)
        return row.stock_id is None, not getattr(row, "sex", ""), distance, -row.pk

    return sorted(
        (row for row in rows_of(model, stock) if row.active and getattr(row, "sex", "") in ("", sex)), key=rank
    )


def chosen(model: type[V], stock: Stock, sex: str = "F", year: int | None = None) -> V | None:
    return next(iter(ranked(model, stock, sex, year)), None)
