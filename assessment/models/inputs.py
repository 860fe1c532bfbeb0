"""Everything a run is given. Snapshots store it as JSON, so fields may be added but not changed."""

from typing import Any, Literal, Self

import pandas as pd
from pydantic import BaseModel

from assessment.methods.presenting.display import TextTable
from assessment.methods.result import Record
from sampling.language import Text, say, year_range
from sampling.models import WeightBasis

_FIRST_ROWS = 300
#: Empty for one that nothing is traced to.
SourceKind = Literal[
    "",
    "catch",
    "catch-by-gear",
    "index",
    "trips",
    "lobsters",
    "length-counts",
    "catch-by-length",
    "catch-at-age",
    "tags",
    "life-history",
    "supplied-table",
]


class Source(BaseModel):
    """Data that went in, and whom to credit for it. Code goes by `kind` and `key`: a release may reword the rest."""

    kind: SourceKind = ""
    #: A derived series' `derivation`, or the `subject` of a row of life history.
    key: str = ""
    role: Text
    name: str | Text
    first_year: int | None = None
    last_year: int | None = None
    credit: str | Text


class _Context(BaseModel):
    """All but the tables."""

    weight_basis: WeightBasis
    simulated: bool
    sources: list[Source]
    #: What was left out or combined on the way.
    notes: list[Text]
    #: Why the records do not make usable tables. With any, the method is not run.
    problems: list[Text]
    #: The unit of the results, where it is not the stock's tonnes.
    result_unit: Text | None = None
    #: The settings that the stock supplies, such as its life history. The analysis's own come before them.
    settings: dict[str, Any] = {}
    #: The most sampled, where the analysis names none and the method must keep gears apart.
    gear_taken: str = ""
    #: Whether its main table was supplied, and not made from the stock's records.
    is_supplied: bool = False

    @property
    def unit(self) -> Text:
        return self.result_unit or self.weight_basis.unit

    def sources_table(self) -> TextTable:
        return TextTable(
            caption=say("Data sources"),
            headers=[say("Data"), say("Years"), say("Source")],
            rows=[
                [
                    Text.joined([source.role, Text.of(source.name)], ": "),
                    Text.of(year_range((source.first_year, source.last_year)) if source.first_year else "–"),
                    Text.of(source.credit),
                ]
                for source in self.sources
            ],
        )


class Inputs(_Context):
    tables: dict[str, list[Record]]

    def frames(self) -> dict[str, pd.DataFrame]:
        """Their rows count from 1, as a message would name them."""
        return {name: pd.DataFrame(rows, range(1, len(rows) + 1)) for name, rows in self.tables.items()}


class Outline(_Context):
    """What a page needs of the inputs. It does not grow with the records, as a table of trips does."""

    #: The rows in each table.
    sizes: dict[str, int]
    first_rows: dict[str, list[Record]]

    @classmethod
    def of(cls, inputs: Inputs) -> Self:
        return cls(
            **{name: getattr(inputs, name) for name in _Context.model_fields},
            sizes={name: len(rows) for name, rows in inputs.tables.items()},
            first_rows={name: rows[:_FIRST_ROWS] for name, rows in inputs.tables.items()},
        )

    def table(self, name: str) -> TextTable:
        """As the method was given it, under the column names of the command line. It must have rows."""
        rows, total = self.first_rows[name], self.sizes[name]
        cut = say("The first {shown} rows of {total:,}.", shown=len(rows), total=total)
        return TextTable(
            note=cut if len(rows) < total else None,
            caption=say("Input table “{name}”", name=name),
            headers=[Text.of(column) for column in rows[0]],
            rows=[[Text.of("" if cell is None else cell) for cell in row.values()] for row in rows],
            numeric=[at for at, cell in enumerate(rows[0].values()) if not isinstance(cell, str)],
        )
