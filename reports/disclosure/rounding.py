"""Exact figures in two reports would give, by their difference, the one landing accepted in between."""

from typing import Any


def rounded(values: dict[str, Any], *, is_p: bool = False) -> dict[str, Any]:
    def coarse(value: float) -> float:
        return float(f"{value:.3g}") if is_p or abs(value) >= 1 else round(value, 2)

    return {key: coarse(value) if isinstance(value, float) else value for key, value in values.items()}
