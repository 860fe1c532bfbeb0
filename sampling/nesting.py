"""Bounds on JSON from outside, so that nothing which walks it later runs out of stack or time. No Django."""

from sampling.language import Text, say

DEEPEST = 20
LONGEST = 5000


def is_within_bounds(document: object) -> bool:
    level = [document]
    for _depth in range(DEEPEST + 1):
        containers = [each for each in level if isinstance(each, list | dict)]
        if not containers:
            return True
        if max(map(len, containers)) > LONGEST:
            return False
        level = [item for each in containers for item in (each.values() if isinstance(each, dict) else each)]
    return False


def out_of_bounds() -> Text:
    return say(
        "JSON may be nested {deepest} deep, with {longest:,} items in a list or object, and no more",
        deepest=DEEPEST,
        longest=LONGEST,
    )
