from collections.abc import Mapping
from dataclasses import dataclass, field

from sampling.tables.dates import Order
from sampling.tables.numbers import Mark


@dataclass(frozen=True)
class ReadOptions:
    """Answers to what a file can leave open."""

    decimal: Mark | None = None
    sheet: str | None = None
    dates: Order | None = None
    #: For columns whose header names no unit: each takes the one of these that suits it.
    units: tuple[str, ...] = ()
    #: The column that a header stands for, by the header in `plain` form. An empty name leaves the column out.
    columns: Mapping[str, str] = field(default_factory=dict)
    #: A value for every row, by the name of a column that the file lacks.
    constants: Mapping[str, str] = field(default_factory=dict)
