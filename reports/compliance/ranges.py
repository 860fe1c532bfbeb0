"""What may be said in public of one figure, given each vessel's counts and what was said of it before."""

from collections import Counter
from collections.abc import Iterable, Mapping

from pydantic import BaseModel

from reports.compliance.counting import UNNAMED, Counts
from reports.disclosure import FEWEST_CONTRIBUTORS

#: The width of a range, in percentage points.
STEP = 5
_NOTHING = (0, 0)

#: From the first percentage, to under the second; or up to 100.
Range = tuple[int, int]
#: For each vessel's key, a number that it shares with the entries that may be the same boat.
Boats = Mapping[int, int]


def range_of(counts: Counts, boats: Boats) -> Range | None:
    """The range that holds the share, unless it draws on too few vessels or half of it on one.

    The lowest and the highest range are each wider than any vessel's part of the sample. So “none” reads the same as
    “all of one vessel's”, and “all” the same as “all but one vessel's”. Whether there is a range, and where the ranges
    are cut, depends on how much was sampled and never on the breaches.
    """
    sizes: Counter[int] = Counter()
    for vessel, (_, judged) in counts.items():
        if vessel != UNNAMED:
            sizes[boats.get(vessel, vessel)] += judged
    if len(sizes) < FEWEST_CONTRIBUTORS:
        return None
    end = _rounded_down(max(sizes.values()), sizes.total()) + STEP
    if end > 50:
        return None
    lower = _rounded_down(*map(sum, zip(*counts.values(), strict=True)))
    if lower < end:
        return 0, end
    return (100 - end, 100) if lower >= 100 - end else (lower, lower + STEP)


class Ledger(BaseModel):
    """One figure's releases. It holds each vessel's counts, and so is never shown."""

    released: Range | None = None
    counts: Counts = {}
    #: For each earlier release, oldest first: the counts of the vessels that the next one changed.
    earlier: list[Counts] = []

    def release(self, counts: Counts, boats: Boats) -> Range | None:
        """The range to show now: a new one if it is safe to tell, else the last one.

        A release is noted even when its range is the same. Otherwise the one landing that tipped it would show.
        """
        fresh = range_of(counts, boats)
        if fresh is None:
            return None
        changed = {each for each in {*counts, *self.counts} if counts.get(each) != self.counts.get(each)}
        if changed and self._differs_enough(counts, changed, boats):
            if self.released:
                self.earlier.append({vessel: self.counts.get(vessel, _NOTHING) for vessel in changed})
            self.released, self.counts = fresh, counts
        return self.released

    def _differs_enough(self, counts: Counts, changed: set[int], boats: Boats) -> bool:
        """From every release and not only the last, since a change may undo part of the one before it."""
        differing = set(changed)
        for before in ({}, *reversed(self.earlier)):
            for vessel, old in before.items():
                (differing.discard if counts.get(vessel, _NOTHING) == old else differing.add)(vessel)
            if differing and not _are_enough(differing, boats):
                return False
        return True


def _are_enough(vessels: Iterable[int], boats: Boats) -> bool:
    found = set()
    for vessel in vessels:
        if vessel != UNNAMED:
            found.add(boats.get(vessel, vessel))
        if len(found) >= FEWEST_CONTRIBUTORS:
            return True
    return False


def _rounded_down(part: int, whole: int) -> int:
    return 100 * part // whole // STEP * STEP
