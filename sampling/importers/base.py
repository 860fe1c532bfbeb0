"""What an importer is told, and what it reports. Batches store both as JSON, so fields may be added but not changed."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from sampling.language import Text
from sampling.models import Series
from sampling.tables import ReadOptions

Existing = Literal["", "replace", "keep", "add"]
Review = Literal["", "all", "none"]


@dataclass(frozen=True)
class ImportOptions:
    """What the file does not say. An option that contradicts the file is an error."""

    #: The species of every row; or, if a file of annual series names species, the only one to take.
    species: str = ""
    series: str = ""
    #: The series' name when neither the file nor `series` gives one. Without it, the file's own name.
    default_series: str = ""
    source: str = ""
    weight_basis: str = ""
    unit: str = ""
    sum_areas: bool = False
    #: What to do where the file contradicts a stored record and is not plainly its revision. Empty refuses.
    existing: Existing = ""
    #: Which new records wait for review. Empty: those with a warning.
    review: Review = ""
    #: Whether a row with no date and port belongs to the landing above it.
    fill_down: bool = False
    #: Whether a month that a file of exports lacks had none.
    whole_years: bool = False
    simulated: bool = False
    dry_run: bool = False
    #: By list, the code that a value in `plain` form stands for. An empty code reads it as a blank.
    values: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    read: ReadOptions = field(default_factory=ReadOptions)


class Outcome(BaseModel):
    model_config = ConfigDict(arbitrary_types_allowed=True)

    read: int = 0
    created: int = 0
    updated: int = 0
    unchanged: int = 0
    skipped: int = 0
    warnings: list[Text] = []
    #: For checking against the paper sheet.
    totals: dict[str, Any] = {}
    #: The number by which it can be undone, if it saved anything.
    batch: int | None = None
    #: The series that the file belongs to.
    series: list[Series] = Field(default=[], exclude=True)

    def warn(self, warning: Text) -> None:
        if warning not in self.warnings:
            self.warnings.append(warning)


class ColumnReading(BaseModel):
    written: str
    example: str
    #: The column that it was read as, if any; and the one that its name alone would make it.
    name: str
    by_name: str


class ValueReading(BaseModel):
    """A value that no list has under that spelling."""

    vocabulary: str
    written: str
    #: None until somebody says what it stands for.
    code: str | None


class Account(BaseModel):
    """Everything that the browser shows of an attempt."""

    outcome: Outcome = Field(default_factory=Outcome)
    problems: list[Text] = []
    columns: list[ColumnReading] = []
    #: The names of the needed columns that the file lacks.
    missing: list[str] = []
    values: list[ValueReading] = []
    sheets: list[str] = []
    #: The first rows as they were understood, under their headers.
    preview: list[list[Text]] = []
