"""What every method returns. Runs store it as JSON, so fields may be added but not changed."""

from collections.abc import Callable
from typing import Any, Literal, NamedTuple, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pydantic import BaseModel, ConfigDict, Field, computed_field

from sampling.language import Text

Floats = NDArray[np.float64]
Record = dict[str, int | float | str | None]
Answer = Literal["yes", "no", "uncertain"]
Status = Literal["ok", "warning", "not_estimable"]

#: How many standard errors a 95% interval reaches to each side.
Z_95 = 1.959964


def records_of(frame: pd.DataFrame) -> list[Record]:
    """A frame's rows as plain values, with None for what is missing."""
    plain = frame.astype(object).where(frame.notna(), None)
    return [dict(zip(map(str, frame), row, strict=True)) for row in plain.to_numpy().tolist()]


class NotEstimable(Exception):
    """The data support no estimate. The reason says why, and what to sample."""

    def __init__(self, reason: Text) -> None:
        self.reason = reason


class Judgement(NamedTuple):
    """A method's answer to “Is fishing too heavy?”, by its own reference point."""

    answer: Answer
    ground: Text

    @classmethod
    def of(cls, ground: Text, *, is_yes: bool, is_no: bool) -> Self:
        if is_yes:
            return cls("yes", ground)
        return cls("no" if is_no else "uncertain", ground)


class _Finite(BaseModel):
    model_config = ConfigDict(allow_inf_nan=False)


class Estimate(_Finite):
    """A posterior median or point estimate, with its 95% interval where it has one."""

    value: float
    lower: float | None = None
    upper: float | None = None

    @classmethod
    def from_draws(cls, draws: Floats) -> Self:
        lower, value, upper = np.quantile(draws, [0.025, 0.5, 0.975])
        return cls(value=value, lower=lower, upper=upper)

    @classmethod
    def with_draws(cls, value: float, draws: Floats) -> Self:
        """A point estimate with the central 95% of its draws, widened to hold it. An infinite limit is left out."""
        lower, upper = np.quantile(draws, [0.025, 0.975], method="closest_observation")
        limits = (min(lower, value), max(upper, value))
        return cls(
            value=value, **{side: x for side, x in zip(("lower", "upper"), limits, strict=True) if np.isfinite(x)}
        )

    @classmethod
    def around(cls, value: float, margin: float) -> Self:
        return cls(value=value, lower=value - margin, upper=value + margin)

    @property
    def cv(self) -> float:
        """Its coefficient of variation, were it normal."""
        return ((self.upper or 0) - (self.lower or 0)) / (2 * Z_95 * self.value) if self.value else 0

    def mapped(self, function: Callable[[float], float]) -> Self:
        """Through a function that only rises or only falls."""
        if self.lower is None or self.upper is None:
            return type(self)(value=function(self.value))
        lower, upper = sorted((function(self.lower), function(self.upper)))
        return type(self)(value=function(self.value), lower=lower, upper=upper)

    def holding(self, other: Self) -> Self:
        """With its interval widened to hold the other's."""
        lower = None if self.lower is None or other.lower is None else min(self.lower, other.lower)
        upper = None if self.upper is None or other.upper is None else max(self.upper, other.upper)
        return type(self)(value=self.value, lower=lower, upper=upper)

    def not_negative(self) -> Self:
        return self.mapped(lambda value: max(value, 0))

    def columns(self, name: str) -> Record:
        return {name: self.value, f"{name}_lower": self.lower, f"{name}_upper": self.upper}


class Check(_Finite):
    name: str
    passed: bool
    value: float | None
    title: Text
    #: What was found and, for a failure, what to try. The production model puts that on a second line.
    message: Text

    @property
    def lines(self) -> list[Text]:
        pairs = zip(self.message.pt.split("\n"), self.message.en.split("\n"), strict=True)
        return [Text(pt=pt, en=en) for pt, en in pairs]


class SamplerReport(_Finite):
    min_ess: float
    max_rhat: float
    divergences: int
    cpu_seconds: float
    compile_seconds: float
    draws: int
    attempts: int


class Result(_Finite):
    method: str
    #: Why the data cannot support an estimate, and what would help.
    reason: Text | None = None
    estimates: dict[str, Estimate] = {}
    tables: dict[str, list[Record]] = {}
    checks: list[Check] = []
    #: How the input was treated, where a reader would not assume it.
    notes: list[Text] = []
    #: As used, with defaults filled in.
    settings: dict[str, Any]
    sampler: SamplerReport | None = None
    #: What is too large for JSON, by file name. Each is made only if wanted, from attributes that describe it.
    files: dict[str, Callable[[dict[str, str]], bytes]] = Field({}, exclude=True)

    @computed_field  # type: ignore[prop-decorator]
    @property
    def status(self) -> Status:
        if self.reason:
            return "not_estimable"
        return "warning" if self.failed_checks else "ok"

    @property
    def failed_checks(self) -> list[Check]:
        return [check for check in self.checks if not check.passed]

    def frame(self, table: str) -> pd.DataFrame:
        return pd.DataFrame(self.tables[table])
