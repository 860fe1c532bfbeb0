"""Decides whether one more total may be published, given all that were. No Django.

A total is a sum of intakes, each times a factor. It is admitted on two conditions.

1. Against nothing, and against each earlier total, it differs in the weight of three processors or more.
2. It counts intakes of three processors that no total has counted; or it parts a group of intakes that every total
   has treated alike, leaving three processors on each side.

The second covers sums and differences of any number of totals. Take the newest total in such a combination. No other
can cancel its new intakes, nor both sides of the group that it parted, so three processors remain. The first covers
what the second cannot see, such as the same weights imported again in other rows.
"""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from pydantic import BaseModel

from reports.disclosure import FEWEST_CONTRIBUTORS

_NEVER_COUNTED = 0


class Intake(NamedTuple):
    """A declared weight. It is known by its value and not its row, so that declaring it anew makes nothing new."""

    processor: int
    grams: int
    #: How many of the processor's earlier intakes weigh the same.
    repeat: int = 0

    @property
    def key(self) -> str:
        return f"{self.processor} {self.grams} {self.repeat}"


#: The intakes that a total counts, each with the factor that converts it. Neither is zero.
Total = Mapping[Intake, float]


def grams_by_processor(total: Total) -> dict[int, int]:
    grams: dict[int, float] = defaultdict(float)
    for intake, factor in total.items():
        grams[intake.processor] += intake.grams * factor
    return {processor: round(weight) for processor, weight in grams.items()}


def _differing(one: Mapping[int, int], other: Mapping[int, int]) -> int:
    """How many processors the difference of two totals draws on. A gram is only rounding."""
    return sum(abs(one.get(processor, 0) - other.get(processor, 0)) > 1 for processor in {*one, *other})


class Ledger(BaseModel):
    """What the published totals of one season were made of. It is stored as JSON, and is as private as the records."""

    totals: list[dict[int, int]] = []
    #: By each counted intake's key, a number that it shares with those that every total has treated alike.
    groups: dict[str, int] = {}

    def admit(self, total: Total) -> bool:
        """Whether the total may be published. If so it is entered, and the caller must store the ledger."""
        grams = grams_by_processor(total)
        closest = min(_differing(grams, earlier) for earlier in ({}, *self.totals))
        if closest == 0:
            return True  # It is public already.
        if closest < FEWEST_CONTRIBUTORS:
            return False
        factors = {intake.key: factor for intake, factor in total.items()}
        sides = {key: (self.groups.get(key, _NEVER_COUNTED), factors.get(key, 0)) for key in self.groups | factors}
        if not _stands_apart(sides):
            return False
        numbers = {side: number for number, side in enumerate(dict.fromkeys(sides.values()), start=1)}
        self.groups = {key: numbers[side] for key, side in sides.items()}
        self.totals.append(grams)
        return True


def _stands_apart(sides: Mapping[str, tuple[int, float]]) -> bool:
    """The second condition, from each intake's group so far and its factor in the new total."""
    processors: dict[tuple[int, float], set[str]] = defaultdict(set)
    for key, (group, factor) in sides.items():
        processors[group, 1 if group == _NEVER_COUNTED else factor].add(key.partition(" ")[0])
    large = [group for (group, _), members in processors.items() if len(members) >= FEWEST_CONTRIBUTORS]
    return _NEVER_COUNTED in large or len(large) > len(set(large))
