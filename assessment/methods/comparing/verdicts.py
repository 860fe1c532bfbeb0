"""Sets methods of different kinds side by side: on whether fishing is too heavy, and on quantities that they share."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Literal

from assessment.methods import METHODS
from assessment.methods.presenting.display import TextTable, interval
from assessment.methods.presenting.summarising import GROWTH, MORTALITY, latest
from assessment.methods.production.summary import PROBABLE, last_year
from assessment.methods.result import Result
from sampling.language import Text, say

Answer = Literal["yes", "no", "uncertain"]
_ANSWERS: dict[Answer, Text] = {"yes": say("Yes"), "no": say("No"), "uncertain": say("Uncertain")}
#: By topic, the estimates that mean the same in every method that gives them.
_SHARED = {GROWTH: ("linf", "k"), MORTALITY: ("z",)}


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
    judges = {"production": _production, "lbspr": _spawning_potential, "yield-per-recruit": _per_recruit}
    found = (
        (voice.name, judges[voice.result.method](voice.result)) for voice in voices if voice.result.method in judges
    )
    return [Verdict(name, *said) for name, said in found if said]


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
        if method is rival or (method.topic, one.sex) != (rival.topic, other.sex):
            continue
        for name in _SHARED.get(method.topic, ()) if method.topic else ():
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


def _answer(*, is_yes: bool, is_no: bool) -> Answer:
    return "yes" if is_yes else "no" if is_no else "uncertain"


def _production(result: Result) -> tuple[Answer, Text]:
    chance = result.estimates["p_red"].value + result.estimates["p_orange"].value
    ground = say("F was above Fmsy in {year} with probability {p:chance}.", year=last_year(result), p=chance)
    return _answer(is_yes=chance >= PROBABLE, is_no=chance <= 1 - PROBABLE), ground


def _spawning_potential(result: Result) -> tuple[Answer, Text]:
    spr, limit = latest(result, "spr")[1]["spr"], result.settings["spr_limit"]
    ground = say(
        "The spawning potential is {spr:.0%} ({interval}), against a limit of {limit:.0%}.",
        spr=spr.value,
        interval=interval(spr, ".0%"),
        limit=limit,
    )
    return _answer(is_yes=(spr.upper or 1) < limit, is_no=(spr.lower or 0) >= limit), ground


def _per_recruit(result: Result) -> tuple[Answer, Text] | None:
    if not (f := result.estimates.get("f")):
        return None
    safe, peak = result.estimates["f_01"].value, result.estimates.get("f_max")
    ground = say(
        "F is {f:.2f}, against an F0.1 of {safe:.2f} and an Fmax of {peak}.",
        f=f.value,
        safe=safe,
        peak=Text.of(peak.value, ".2f") if peak else "–",
    )
    return _answer(is_yes=bool(peak and f.value > peak.value), is_no=f.value <= safe), ground
