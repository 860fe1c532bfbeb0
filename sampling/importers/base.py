"""What an importer is told, and what it reports."""

from dataclasses import dataclass, field
from typing import Any

from django.contrib.auth.base_user import AbstractBaseUser
from pydantic import BaseModel, ConfigDict, Field

from sampling.language import Text
from sampling.models import Series
from sampling.tables import ReadOptions


@dataclass(frozen=True)
class ImportOptions:
    """What the file does not say. An option that contradicts the file is an error."""

    #: The species of every row; or, if the file names species, the only one to take.
    species: str = ""
    series: str = ""
    #: The series' name when neither the file nor `series` gives one. Without it, the file's own name.
    default_series: str = ""
    source: str = ""
    weight_basis: str = ""
    unit: str = ""
    sum_areas: bool = False
    simulated: bool = False
    dry_run: bool = False
    read: ReadOptions = field(default_factory=ReadOptions)
    by: AbstractBaseUser | None = None


class Outcome(BaseModel):
    model_config = ConfigDict(arbitrary_types_allowed=True)

    read: int
    created: int = 0
    updated: int = 0
    unchanged: int = 0
    skipped: int = 0
    warnings: list[Text] = []
    #: For checking against the paper sheet.
    totals: dict[str, Any] = {}
    #: The series that the file belongs to.
    series: list[Series] = Field(default=[], exclude=True)
