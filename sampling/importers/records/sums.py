"""The totals of a file of records, added up part by part."""

from collections import defaultdict
from datetime import date
from typing import Any

import pandas as pd

from sampling.models import Species


class Sums:
    def __init__(self) -> None:
        self._counts: dict[str, int] = defaultdict(int)
        self._means: dict[str, tuple[float, int]] = {}
        self._days: set[date] = set()

    def count(self, **counts: Any) -> None:
        for name, count in counts.items():
            self._counts[name] += int(count)

    def average(self, name: str, values: "pd.Series[Any]") -> None:
        total, count = self._means.get(name, (0.0, 0))
        self._means[name] = total + float(values.sum()), count + int(values.count())

    def span(self, days: "pd.Series[Any]") -> None:
        self._days.update(days.dropna().unique())

    def totals(self) -> dict[str, Any]:
        means = {name: round(total / count, 4) if count else None for name, (total, count) in self._means.items()}
        span = (
            {"first_date": min(self._days).isoformat(), "last_date": max(self._days).isoformat()} if self._days else {}
        )
        return {**self._counts, **means, **span}


class Weights:
    """Kilograms by species and form."""

    def __init__(self) -> None:
        self._kg: dict[str, float] = defaultdict(float)

    def add(self, species: Species, form: str, kg: float) -> None:
        self._kg[f"{species.code} {form}"] += kg

    def totals(self) -> dict[str, Any]:
        return {"kg": {product: round(kg, 3) for product, kg in sorted(self._kg.items())}}
