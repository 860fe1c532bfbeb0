"""Says where two models' advice for one stock differs by enough to matter to a regulator."""

from collections.abc import Iterator

from assessment.methods.advice import Advice
from assessment.methods.comparing.trends import LEVEL_GAP, MSY_GAP
from assessment.methods.presenting.display import measured
from sampling.language import Text, say

#: The gap that matters between two probabilities: that from “probably” to “probably not”.
_CHANCE_GAP = 1 / 3


def disagreements(one: Advice, other: Advice, unit: Text) -> Iterator[Text]:
    """Each names a quantity, and gives the first's value against the second's."""
    for name, first, second in (
        (say("the limit"), one.limit, other.limit),
        (say("the MSY"), one.msy.value, other.msy.value),
    ):
        if _are_apart(first, second, MSY_GAP):
            yield _against(name, measured(first, unit), measured(second, unit))
    if _are_apart(one.b_bmsy.value, other.b_bmsy.value, LEVEL_GAP):
        yield _against(say("B/Bmsy"), Text.of(one.b_bmsy.value, ".2f"), Text.of(other.b_bmsy.value, ".2f"))
    for name, first, second in (
        (say("the chance that the stock is below Bmsy"), one.status.p_depleted, other.status.p_depleted),
        (say("the chance of overfishing"), one.status.p_overfishing, other.status.p_overfishing),
    ):
        if abs(first - second) >= _CHANCE_GAP:
            yield _against(name, Text.of(first, "chance"), Text.of(second, "chance"))


def _are_apart(first: float, second: float, factor: float) -> bool:
    return max(first, second) > factor * min(first, second)


def _against(name: Text, first: Text, second: Text) -> Text:
    return say("{name} ({first} against {second})", name=name, first=first, second=second)
