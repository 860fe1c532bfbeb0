"""The variants of a model that are fitted: what each assumes, and which index values it sees."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Generic, Protocol, Self, TypeVar

import numpy as np
from numpy.typing import NDArray

from assessment.methods.assessing.series import FEWEST_INDEX_YEARS, StockData
from assessment.methods.assessing.settings import LeftOut, NamedScenario, Split
from sampling.language import say
from sampling.tables import BadInput


class _OfIndices(Protocol):
    @property
    def splits(self) -> Sequence[Split] | None: ...
    @property
    def left_out(self) -> Sequence[LeftOut]: ...


S = TypeVar("S", covariant=True)
M = TypeVar("M", bound=_OfIndices)


@dataclass(frozen=True)
class Scenario(Generic[S]):
    name: str
    weight: float
    settings: S
    #: For each of the data's observations: the series or part of one that shares a catchability, by name.
    groups: NDArray[np.str_]
    used: NDArray[np.bool_]
    #: How many of the data's years it follows.
    years: int
    has_lone_value: bool = False

    def seeing(self, wanted: NDArray[np.bool_]) -> Self:
        """A group left with one value is dropped, because that only fixes its own catchability."""
        used = self.used & wanted
        names, counts = np.unique(self.groups[used], return_counts=True)
        return replace(self, used=used & np.isin(self.groups, names[counts > 1]), has_lone_value=1 in counts)

    def peeled(self, data: StockData, last_year: int) -> Self:
        """As it stood in that year."""
        return replace(
            self.seeing(data.observations["year"].to_numpy() <= last_year), years=last_year - data.first_year + 1
        )

    def has_enough(self, data: StockData) -> bool:
        years = data.observations["year"][self.used].nunique()
        return years >= FEWEST_INDEX_YEARS and bool(data.catch[: self.years].any())


def laid_out(stated: Sequence[NamedScenario], model_of: Callable[[Any], M], data: StockData) -> list[Scenario[M]]:
    """`model_of` gives a scenario's settings, or raises `BadInput`. With none stated there is one, with no name."""
    scenarios = []
    for each in stated or [NamedScenario.model_construct(name="")]:
        try:
            scenarios.append(_scenario(each, model_of(each), data))
        except BadInput as bad:
            named = say("scenario “{name}”: {cause}", name=each.name, cause=bad.problems[0].cause)
            raise (BadInput(named) if each.name else bad) from None
    return scenarios


def _scenario(stated: NamedScenario, model: M, data: StockData) -> Scenario[M]:
    rows = data.observations
    series, years, used = rows["series"].to_numpy(str), rows["year"].to_numpy(), np.ones(len(rows), bool)

    def of_series(name: str | None) -> NDArray[np.bool_]:
        if name is not None and name not in data.series:
            raise BadInput(say("there is no index “{name}”; the indices are {names}", name=name, names=data.series))
        return np.full(len(rows), True) if name is None else series == name

    for gap in model.left_out:
        if not (is_inside := of_series(gap.series) & (years >= gap.years[0]) & (years <= gap.years[1])).any():
            raise BadInput(
                say("“left_out” names {first}–{last}, which have no index value", first=gap.years[0], last=gap.years[1])
            )
        used &= ~is_inside
    groups = series.astype(object)
    for split in sorted(model.splits or (), key=lambda split: split.year):
        is_later = of_series(split.series) & (years >= split.year) & np.isin(series, series[years < split.year])
        if not is_later.any():
            raise BadInput(say("“splits” names {year}, but no index has values on both sides of it", year=split.year))
        groups[is_later] = [f"{name} ({split.year}–)" for name in series[is_later]]
    return Scenario(stated.name, stated.weight, model, groups.astype(str), used, len(data.years)).seeing(used)
