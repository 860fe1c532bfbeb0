"""Catches lengths in another unit or kind than they are said to be."""

from sampling.language import Text, say
from sampling.models import Measure, Species

#: Roughly how many cephalothoraxes long each kind is. It only sets wide bounds, and converts nothing.
_SCALES = {Measure.CEPHALOTHORAX: 1, Measure.TOTAL: 3, Measure.TAIL: 2}


def doubt(length_mm: float, measure: str, species: Species, shares: tuple[float, float]) -> Text | None:
    """Why the length cannot be believed, if it is outside those shares of the species' largest, where that is known."""
    largest = (species.largest_cephalothorax_mm or 0) * _SCALES[Measure(measure)]
    lowest, highest = (round(share * largest, -1) for share in shares)
    if not largest or lowest <= length_mm <= highest:
        return None
    return say(
        "For this species and kind of length, {lowest:,.0f} to {highest:,.0f} mm is expected, not {length:,.6g}. "
        "Check the unit and the kind.",
        lowest=lowest,
        highest=highest,
        length=length_mm,
    )
