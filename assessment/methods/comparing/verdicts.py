"""Sets methods of different kinds side by side: on whether fishing is too heavy, and on quantities that they share."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from assessment.methods import METHODS
from assessment.methods.presenting.display import TextTable
from assessment.methods.result import Answer, Result
from sampling.language import Text, say

_ANSWERS: dict[Answer, Text] = {"yes": say("Yes"), "no": say("No"), "uncertain": say("Uncertain")}


@dataclass(frozen=True)
class Voice:
    """One analysis's latest result."""

    name: Text
    result: Result
    unit: Text
    sex: str


@dataclass(frozen=True)
class Verdict:
    name: Text
    answer: Answer
    ground: Text


def verdicts(voices: Sequence[Voice]) -> list[Verdict]:
    """Is fishing too heavy? From each method that has a reference point of its own."""
    judged = [(voice.name, METHODS[voice.result.method].judgement(voice.result)) for voice in voices]
    return [Verdict(name, *judgement) for name, judgement in judged if judgement]


def reading(found: Sequence[Verdict]) -> Text:
    answers = {verdict.answer for verdict in found}
    if {"yes", "no"} <= answers:
        return say("The methods contradict each other on whether fishing is too heavy.")
    if len(answers) > 1:
        return say("No method contradicts another on whether fishing is too heavy, but not all are sure.")
    return say("The methods give the same answer on whether fishing is too heavy.")


def table(found: Sequence[Verdict]) -> TextTable:
    return TextTable(
        caption=say("Is fishing too heavy?"),
        headers=[say("Analysis"), say("Answer"), say("Ground")],
        rows=[[each.name, _ANSWERS[each.answer], each.ground] for each in found],
        note=say("Each method judges by its own reference point, and may cover other years."),
    )


def conflicts(voices: Sequence[Voice]) -> Iterator[Text]:
    """Estimates of one quantity, for the same sex and in the same unit, whose intervals do not meet."""
    for one, other in combinations(voices, 2):
        method, rival = METHODS[one.result.method], METHODS[other.result.method]
        if method is rival or one.sex != other.sex:
            continue
        for name in (name for name in method.comparable if name in rival.comparable):
            first, second = one.result.estimates.get(name), other.result.estimates.get(name)
            if not (first and second) or (method.quantities[name].has_unit and one.unit != other.unit):
                continue
            low, high = sorted((first, second), key=lambda estimate: estimate.value)
            if low.upper is not None and high.lower is not None and low.upper < high.lower:
                quantity = method.quantities[name]
                yield say(
                    "{quantity}: {first} by “{one}”, but {second} by “{other}”. Their intervals do not meet.",
                    quantity=quantity.label,
                    first=quantity.value(first.value, one.unit),
                    second=quantity.value(second.value, other.unit),
                    one=one.name,
                    other=other.name,
                )
