"""What a minimum and a maximum size would do, from one per-recruit result or one for each sex.

Effort and the gear's selection stay as they are. Today's fishery keeps whatever it catches, undersized or not; under
the limits everything outside them is put back.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from assessment.methods.lengths.frequency import Frequency
from assessment.methods.per_recruit.fitting import spanning
from assessment.methods.per_recruit.model import Fishery, YearClass
from assessment.methods.per_recruit.settings import PerRecruitSettings
from assessment.methods.per_recruit.summary import OVER_M
from assessment.methods.presenting import plots
from assessment.methods.presenting.display import Quantity
from assessment.methods.presenting.drawing import ACCENT, GREEN, INK, MUTED, ORANGE, Canvas, Chart
from assessment.methods.presenting.summarising import Presentation
from assessment.methods.result import Estimate, Result
from sampling.language import Text, say


@dataclass(frozen=True)
class Limits:
    minimum: float
    maximum: float | None = None
    release_mortality: float = 0


@dataclass(frozen=True)
class _Group:
    """One sex, or both."""

    #: At the stated M, and at the ends of its interval.
    over_m: list[YearClass]
    linf: float
    catch: Frequency | None

    @classmethod
    def of(cls, result: Result) -> Self:
        settings = PerRecruitSettings.parse(result.settings)
        catch = None
        if "by_length" in result.tables:
            mids, counts = result.frame("by_length")[["length_mid", "count"]].to_numpy(float).T
            catch = Frequency(mids, counts, float(mids[1] - mids[0]))
        return cls(YearClass(settings, settings.m).over_m(), settings.linf or math.nan, catch)

    def fishery(self, at: int, limits: Limits | None) -> Fishery:
        today = self.over_m[at].at_same_z(self.over_m[at].fishery())
        if limits is None:
            return today
        minimum, maximum = limits.minimum / self.linf, (limits.maximum or math.inf) / self.linf
        return replace(today, minimum=minimum, maximum=maximum, release_mortality=limits.release_mortality)

    def weights(self, limits: Limits, *, as_observed: bool) -> tuple[float, float]:
        """Of today's catch: what the limits allow, and all of it."""
        year_class, today = self.over_m[0], self.fishery(0, None)
        if not (as_observed and self.catch):
            return year_class.yields(today, within=self.fishery(0, limits)), year_class.yields(today)
        own, catch = year_class.settings, self.catch
        weights = catch.counts * own.winf * (catch.mids / self.linf) ** own.weight_exponent
        allowed = catch.shares_below(limits.maximum or math.inf) - catch.shares_below(limits.minimum)
        return float(weights @ allowed), float(weights.sum())


def can_answer(result: Result) -> bool:
    return bool(result.estimates and result.settings["linf"] and result.settings["f"])


def what_if(results: Sequence[Result], limits: Limits, *, with_curves: bool = False) -> Result:
    """The groups recruit in equal numbers. The spawning potential is that of the first with a length at maturity."""
    groups = [*map(_Group.of, results)]
    spawners = next((group for group in groups if group.over_m[0].settings.l50), None)
    as_observed = all(group.catch for group in groups)

    def yields(at: int, own: Limits | None) -> float:
        return sum(group.over_m[at].yields(group.fishery(at, own)) for group in groups)

    def outcomes(own: Limits, at: int) -> dict[str, float]:
        allowed, caught = np.sum([group.weights(own, as_observed=as_observed) for group in groups], axis=0)
        values = {"loss": float(1 - allowed / caught), "yield_change": yields(at, own) / yields(at, None) - 1}
        for name, each in (("spr_today", None), ("spr", own)) if spawners else ():
            values[name] = spawners.over_m[at].spr(spawners.fishery(at, each)) if spawners else 0
        return values

    over_m = [outcomes(limits, at) for at in range(3)]
    estimates: dict[str, Estimate] = {name: spanning([each[name] for each in over_m]) for name in over_m[0]}
    linf = min(group.linf for group in groups)
    last = min(max(0.85 * linf, limits.minimum), limits.maximum or math.inf)
    minimums = np.linspace(min(0.3 * linf, limits.minimum, last / 2), last, 30).tolist() if with_curves else []
    return Result(
        method="what-if",
        estimates=estimates,
        tables={"by_minimum": [{"minimum": size, **outcomes(replace(limits, minimum=size), 0)} for size in minimums]},
        notes=[
            say("The immediate loss is worked out on the lengths in the latest catch.")
            if as_observed
            else say("The immediate loss is worked out on the catch that the model expects, for lack of lengths.")
        ],
        settings={"minimum": limits.minimum},
    )


def _read(result: Result, unit: Text) -> Text:
    estimates, change = result.estimates, result.estimates["yield_change"]
    if estimates["loss"].value < 0.005 and abs(change.value) < 0.005:
        return say("Almost nothing that is caught today lies outside these limits, so little would change.")
    parts = [say("At first the catch would fall by {share:.0%} in weight.", share=estimates["loss"].value)]
    if abs(change.value) < 0.005:
        parts.append(say("In the long run it would be about as today."))
    elif change.value > 0:
        parts.append(say("In the long run it would be {share:.0%} above today's.", share=change.value))
    else:
        parts.append(say("In the long run it would stay {share:.0%} below today's.", share=-change.value))
    if (change.lower or 0) < -0.005 and (change.upper or 0) > 0.005:
        parts.append(say("M is too uncertain to tell gain from loss."))
    if "spr" in estimates:
        shares = {"before": estimates["spr_today"].value, "after": estimates["spr"].value}
        parts.append(say("The spawning potential would go from {before:.0%} to {after:.0%}.", **shares))
    return Text.joined(parts)


def _draw(canvas: Canvas, result: Result) -> None:
    axes, rows = plots.axes_of(canvas, Text.of(""), say("Minimum size"), unit_on="x"), result.frame("by_minimum")
    axes.axhline(0, color=MUTED, linewidth=1)
    axes.plot(rows["minimum"], -rows["loss"], color=ORANGE, linestyle="--", label=canvas.word(say("Catch at first")))
    axes.plot(rows["minimum"], rows["yield_change"], color=ACCENT, label=canvas.word(say("Long run")))
    if "spr" in rows:
        axes.plot(rows["minimum"], rows["spr"], color=GREEN, linestyle="-.", label=canvas.word(say("Eggs")))
    axes.axvline(result.settings["minimum"], color=INK, linestyle=":")
    plots.in_percent(axes)
    canvas.legend(axes)


_QUANTITIES = {
    "loss": Quantity(say("Immediate loss of catch"), ".0%"),
    "yield_change": Quantity(say("Long-term yield"), "+z.0%", limits=OVER_M),
    "spr_today": Quantity(say("Spawning potential today"), ".0%", limits=OVER_M),
    "spr": Quantity(say("Spawning potential with the limits"), ".0%", limits=OVER_M),
}
PRESENTATION = Presentation(_read, _QUANTITIES, tuple(_QUANTITIES))
CHART = Chart(
    say("Other minimum sizes"),
    say(
        "The change in catch against today's, and the eggs as a share of the unfished. The dotted line is your choice."
    ),
    _draw,
)
