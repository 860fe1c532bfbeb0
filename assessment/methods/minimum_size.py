"""Judges a minimum size. The aim is that at least half of the females mature before they may be caught.

The minimum is set against the 95% interval of the length at 50% maturity, so that a vague estimate changes no rule.
"""

import math
from dataclasses import dataclass
from enum import Enum, auto

from assessment.methods.result import Estimate


class Standing(Enum):
    NO_MINIMUM = auto()
    TOO_SMALL = auto()
    IN_DOUBT = auto()
    ENOUGH = auto()


@dataclass(frozen=True)
class MinimumSize:
    """Both lengths are of one kind, in millimetres."""

    l50: Estimate
    #: The legal one, if there is one.
    minimum: float | None

    @property
    def advised(self) -> int:
        """The smallest whole size that meets the aim."""
        return math.ceil(self.l50.value)

    @property
    def standing(self) -> Standing:
        if not self.minimum:
            return Standing.NO_MINIMUM
        if self.l50.lower is not None and self.minimum < self.l50.lower:
            return Standing.TOO_SMALL
        if self.l50.upper is not None and self.minimum >= self.l50.upper:
            return Standing.ENOUGH
        return Standing.IN_DOUBT
