"""A table of lengths as counts in equal classes."""

from dataclasses import dataclass, replace
from typing import Annotated, Self

import numpy as np
import pandas as pd

from assessment.methods.findings import Findings
from assessment.methods.method import Tables
from assessment.methods.numerics.intervals import student
from assessment.methods.presenting import labels
from assessment.methods.reading import columns
from assessment.methods.reading.selection import SelectionSettings, rows_with, select
from assessment.methods.result import Estimate, Floats, NotEstimable
from assessment.methods.settings import Label, Positive, Rate
from sampling.language import say
from sampling.tables import BadInput, Layout, Problem

#: This project's own thresholds.
FEWEST_ANIMALS, _MUCH_ABOVE_LINF = 30, 0.1
#: As shares of L∞: the largest length that is doubted and that is refused, and the range of L50.
_FAR_BELOW_LINF, _TOO_FAR_BELOW_LINF, _L50_RANGE = 0.55, 0.4, (0.35, 0.9)
_MOST_CLASSES = 3000
#: Midpoints are often rounded, so they may miss their place by this share of a class.
_SLACK = 0.06

_GROUPS = (columns.OPTIONAL_YEAR, replace(columns.MONTH, required=False), columns.SEX, columns.GEAR, columns.MEASURE)
_KEY = ("year", "month", "date", "sex", "gear", "measure", "length_mid")
INPUTS = {"lengths": Layout((columns.LENGTH_MID, columns.COUNT, replace(columns.DATE, required=False), *_GROUPS), _KEY)}
DATED_INPUTS = {"lengths": Layout((columns.DATE, columns.LENGTH_MID, columns.COUNT, *_GROUPS), _KEY)}

Linf = Annotated[Positive, labels.LINF]
GrowthRate = Annotated[
    Rate, Label(say("K (per year)"), say("How fast lobsters approach L∞. Take both from the same growth curve."))
]


class LengthSettings(SelectionSettings):
    gear: Annotated[str | None, labels.GEAR] = None
    class_width: Annotated[
        Positive | None,
        Label(
            say("Width of the length classes"),
            say(
                "Field records are grouped in classes of this many whole millimetres. A supplied table needs it only "
                "if its midpoints do not show it."
            ),
            is_rare=True,
        ),
    ] = None


@dataclass(frozen=True)
class Frequency:
    """A class includes its lower limit, and its animals are taken as spread evenly over it."""

    mids: Floats
    counts: Floats
    width: float

    @property
    def lower(self) -> Floats:
        return self.mids - self.width / 2

    @property
    def upper(self) -> Floats:
        return self.mids + self.width / 2

    @property
    def total(self) -> float:
        return float(self.counts.sum())

    @property
    def is_raised(self) -> bool:
        """Counts that are not whole are of a catch, and do not tell how many animals were measured."""
        return bool((self.counts % 1).any())

    @property
    def mean(self) -> Estimate:
        return Estimate.around(self._mean, student(self.total - 1) * self.standard_error)

    @property
    def standard_error(self) -> float:
        return float((self.counts @ (self.mids - self._mean) ** 2 / (self.total - 1) / self.total) ** 0.5)

    @property
    def _mean(self) -> float:
        return float(self.counts @ self.mids / self.total)

    def shares_below(self, length: float) -> Floats:
        """Of each class."""
        shares: Floats = ((length - self.lower) / self.width).round(9).clip(0, 1)
        return shares

    def below(self, length: float) -> float:
        return float(self.counts @ self.shares_below(length))

    def quantiles(self, shares: Floats) -> Floats:
        reached = self.counts.cumsum()
        at = np.searchsorted(reached, shares * self.total).clip(max=len(reached) - 1)
        lengths: Floats = self.upper[at] - self.width * (reached[at] - shares * self.total) / self.counts[at]
        return lengths

    def trimmed(self) -> Self:
        """From the first class that has animals to the last."""
        first, last = np.flatnonzero(self.counts)[[0, -1]]
        return replace(self, mids=self.mids[first : last + 1], counts=self.counts[first : last + 1])

    def enough(self, fewest: int = FEWEST_ANIMALS) -> Self:
        if self.total < fewest:
            raise NotEstimable(say("Too few animals were measured. Measure at least {fewest}.", fewest=fewest))
        return self

    def frame(self) -> pd.DataFrame:
        return pd.DataFrame({"length_mid": self.mids, "count": self.counts})


@dataclass(frozen=True)
class Lengths:
    #: The chosen rows, with each one's class as `place`.
    table: pd.DataFrame
    mids: Floats
    width: float

    def frequency(self, rows: pd.DataFrame | None = None) -> Frequency:
        rows = self.table if rows is None else rows
        counts = np.bincount(rows["place"], rows["count"].to_numpy(dtype=float), len(self.mids))
        return Frequency(self.mids, counts.astype(float), self.width)


def read_lengths(tables: Tables, settings: LengthSettings, found: Findings, *, one_gear: bool = True) -> Lengths:
    """Empty classes may be left out of the table."""
    table = select("lengths", tables["lengths"], settings, found)
    if settings.gear is not None:
        table = rows_with("lengths", table, "gear", settings.gear)
    elif one_gear and "gear" in table and len(gears := list(table["gear"].unique())) > 1:
        cause = say("the table has several gears ({names}); choose one with the setting “gear”", names=gears[:10])
        raise BadInput(Problem(cause, "lengths", column="gear"))
    mids = table["length_mid"].to_numpy(dtype=float)
    if np.unique(mids[table["count"] > 0]).size < 2:
        raise NotEstimable(say("The animals fill fewer than two length classes. Measure a wider range of sizes."))
    width = _width(table, settings.class_width)
    places = np.rint((mids - mids.min()) / width).astype(int)
    grid = (mids.min() + width * np.arange(places.max() + 1)).round(9)
    found.notes.append(
        say(
            "The lengths are taken as midpoints of classes {width:.6g} wide, from {first:.6g} to {last:.6g}.",
            width=width,
            first=float(grid[0] - width / 2),
            last=float(grid[-1] + width / 2),
        )
    )
    return Lengths(table.assign(place=places), grid, width)


def check_against_linf(frequency: Frequency, linf: float, found: Findings) -> None:
    """Catches an L∞ in another unit or kind of length than the table."""
    largest, above = frequency.trimmed().upper[-1], 1 - frequency.below(linf) / frequency.total
    mismatch = say(
        "L∞ is {linf:.4g}, but the lengths reach {largest:.4g} and {above:.0%} of them exceed it. Check that both are "
        "in the same unit and kind of length, and of the same sex.",
        linf=linf,
        largest=float(largest),
        above=above,
    )
    if above > 0.5 or largest < _TOO_FAR_BELOW_LINF * linf:
        raise NotEstimable(mismatch)
    passed = above <= _MUCH_ABOVE_LINF and largest >= _FAR_BELOW_LINF * linf
    good = say("The largest class ends at {share:.0%} of L∞.", share=float(largest / linf))
    found.check("linf", say("L∞ against the lengths"), passed, largest / linf, good, mismatch)


def check_maturity(l50: float | None, linf: float | None, found: Findings) -> None:
    if l50 and linf:
        share = say("L50 is {share:.0%} of L∞.", share=l50 / linf)
        odd = say("{finding} That is unusual: check that both are in the same unit and kind of length.", finding=share)
        found.check(
            "maturity", say("L50 against L∞"), _L50_RANGE[0] <= l50 / linf <= _L50_RANGE[1], l50 / linf, share, odd
        )


def _width(table: pd.DataFrame, given: float | None) -> float:
    mids = np.unique(table["length_mid"].to_numpy(dtype=float).round(9))
    span, steps = mids[-1] - mids[0], np.diff(mids)
    width = given or float(f"{span / np.rint(steps / steps.min()).sum():.9g}")
    if span / width > _MOST_CLASSES:
        cause = say("there would be more than {most:,} classes; group the lengths", most=_MOST_CLASSES)
        raise BadInput(Problem(cause, "lengths", column="length_mid"))
    # Named against the commonest step, the class at fault is the odd one and not its neighbours.
    usual = given or float(pd.Series(steps.round(6)).mode().iloc[0])
    if _misfits(mids, width).any() or (_misfits(mids, usual).sum() == 1 and len(mids) > 5):
        odd = mids[_misfits(mids, usual).argmax()]
        cause = say(
            "the classes must be equally wide, and this midpoint does not fit classes of {width:.6g}; correct it, or "
            "give the setting “class_width”",
            width=usual,
        )
        line = table.index[np.isclose(table["length_mid"], odd)][0]
        raise BadInput(Problem(cause, "lengths", int(line), "length_mid", f"{odd:g}"))
    return width


def _misfits(mids: Floats, width: float) -> "np.ndarray[tuple[int], np.dtype[np.bool_]]":
    """Against whichever of the middle three midpoints most others agree with."""
    places = (mids - mids[max(len(mids) // 2 - 1, 0) :][:3, None]) / width
    return np.asarray(min(np.abs(places - np.rint(places)) > _SLACK, key=sum))
