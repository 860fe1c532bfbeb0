"""Any model's advice in words, headline figures and a chart. The wording follows from the numbers."""

from assessment.methods.advice import Advice
from assessment.methods.presenting.display import Fact, interval
from assessment.methods.presenting.drawing import ACCENT, INK, RED, Canvas, Chart
from assessment.methods.result import Estimate, Judgement
from sampling.language import Text, say

#: Odds of two to one, either way, are worded as “probably”; anything closer is uncertain.
PROBABLE = 2 / 3


def reading(advice: Advice) -> Text:
    """The stock's status in two sentences."""
    depleted, overfishing, year = advice.status.p_depleted, advice.status.p_overfishing, advice.last_year
    if depleted >= PROBABLE:
        size = say(
            "In {year} the stock was {likely} below the size that gives the maximum sustainable yield "
            "(probability {p:chance}).",
            year=year,
            **_odds(depleted),
        )
    elif depleted <= 1 - PROBABLE:
        size = say(
            "In {year} the stock was {likely} above the size that gives the maximum sustainable yield "
            "(probability {p:chance}).",
            year=year,
            **_odds(1 - depleted),
        )
    else:
        size = say(
            "It is uncertain whether in {year} the stock was below the size that gives the maximum sustainable yield "
            "(probability {p:chance}).",
            year=year,
            p=depleted,
        )
    if overfishing >= PROBABLE:
        fishing = say("There was {likely} overfishing (probability {p:chance}).", **_odds(overfishing))
    elif overfishing <= 1 - PROBABLE:
        fishing = say(
            "Fishing was {likely} within the sustainable rate (probability {p:chance}).", **_odds(1 - overfishing)
        )
    else:
        fishing = say("It is uncertain whether there was overfishing (probability {p:chance}).", p=overfishing)
    return Text.joined([size, fishing])


def _odds(p: float) -> dict[str, object]:
    return {"p": p, "likely": say("almost certainly") if p > 0.99 else say("probably")}


def verdict(advice: Advice) -> Judgement:
    chance = advice.status.p_overfishing
    ground = say("F was above Fmsy in {year} with probability {p:chance}.", year=advice.last_year, p=chance)
    return Judgement.of(ground, is_yes=chance >= PROBABLE, is_no=chance <= 1 - PROBABLE)


def facts(advice: Advice, unit: Text) -> list[Fact]:
    """The limit comes first, which is where lists of runs look for it."""
    year = advice.last_year

    def weight(amount: float) -> Text:
        return Text.joined([Text.of(amount, "amount"), unit])

    return [
        Fact(
            label=say("Proposed catch limit"),
            value=weight(advice.limit),
            detail=say("Catch in {year}: {catch}", year=year, catch=weight(advice.catches[year])),
        ),
        Fact(
            label=say("Biomass in {year} (B/Bmsy)", year=year),
            value=Text.of(advice.b_bmsy.value, ".2f"),
            detail=_within(advice.b_bmsy, ".2f"),
        ),
        Fact(
            label=say("Fishing pressure in {year} (F/Fmsy)", year=year),
            value=Text.of(advice.f_fmsy.value, ".2f"),
            detail=_within(advice.f_fmsy, ".2f"),
        ),
        Fact(
            label=say("Maximum sustainable yield (MSY)"),
            value=weight(advice.msy.value),
            detail=_within(advice.msy, "amount"),
        ),
    ]


def _within(estimate: Estimate, spec: str) -> Text:
    limits = interval(estimate, spec)
    return say("95% interval: {interval}", interval=limits) if limits.en else limits


def _draw_catch(canvas: Canvas, advice: Advice) -> None:
    axes = canvas.figure.subplots()
    years, catches = list(advice.catches), list(advice.catches.values())
    axes.bar(years, catches, color=ACCENT, alpha=0.55, linewidth=0, label=canvas.word(say("Catch")))
    axes.axhline(advice.msy.value, color=INK, linestyle="--", linewidth=1.2, label=canvas.word(say("MSY")))
    axes.axhline(advice.limit, color=RED, linewidth=1.8, label=canvas.word(say("Proposed limit")))
    axes.set_ylabel(canvas.word(say("Catch ({unit})", unit=canvas.unit)))
    canvas.year_axes(axes)
    canvas.figure.legend(loc="outside lower center", ncols=3, columnspacing=1.2, handlelength=1.6)


CATCH: Chart[Advice] = Chart(
    say("Catch"),
    say("Each year's catch, against the maximum sustainable yield (MSY) and the proposed limit."),
    _draw_catch,
)
