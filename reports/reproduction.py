"""Reruns a report's bundle, and compares the numbers."""

import math
from dataclasses import dataclass, field

from assessment.methods import METHODS
from assessment.methods.comparing.repeatability import LIMIT, Difference, differences
from assessment.methods.method import Progress
from reports.bundle import Bundle, Entry
from sampling.language import Text, say
from sampling.tables import BadInput


@dataclass
class Rerun:
    entry: Entry
    skipped: Text | None = None
    #: Why it gave no numbers this time.
    failure: Text | None = None
    differences: list[Difference] = field(default_factory=list)

    @property
    def disagreements(self) -> list[Difference]:
        return [each for each in self.differences if not each.agrees]

    @property
    def agrees(self) -> bool | None:
        return None if self.skipped else not (self.failure or self.disagreements)


def reproduce(bundle: Bundle, progress: Progress, seed: int | None = None) -> list[Rerun]:
    """With a seed, the Bayesian fits draw anew. Without, every run has its own seed again."""
    return [_rerun(bundle, entry, progress, seed) for entry in bundle.manifest.runs]


def limit_of(bundle: Bundle, reruns: list[Rerun]) -> Difference | None:
    """The report's limit against the sum of the stocks' new ones, unless one of those was skipped."""
    parts = [each for each in reruns if each.entry.factor is not None]
    if any(each.skipped for each in parts):
        return None
    limits = [(part.entry.factor or 0, each) for part in parts for each in part.differences if each.name == LIMIT]
    is_whole = len(limits) == len(parts) and all(each.after is not None for _, each in limits)
    return Difference(
        "catch_limit_t",
        bundle.manifest.catch_limit_t,
        sum(factor * (each.after or 0) for factor, each in limits) if is_whole else None,
        math.hypot(*(factor * each.allowed for factor, each in limits)),
    )


def _rerun(bundle: Bundle, entry: Entry, progress: Progress, seed: int | None) -> Rerun:
    if not entry.is_included:
        return Rerun(entry, skipped=say("its input is not public; it is in the full bundle"))
    if (method := METHODS.get(entry.method)) is None:
        return Rerun(entry, skipped=say("this version of Manzuá has no method “{name}”", name=entry.method))
    inputs, before = bundle.contents[entry.run]
    progress(say("Rerunning {name}", name=entry.title))
    settings = entry.settings | ({"seed": seed} if seed is not None and before.sampler else {})
    try:
        after = method.fit(inputs.frames(), method.settings.parse(settings), lambda step: None)
    except BadInput as bad:
        return Rerun(entry, failure=Text.joined([problem.cause for problem in bad.problems], "; "))
    return Rerun(entry, failure=after.reason, differences=[] if after.reason else list(differences(before, after)))
