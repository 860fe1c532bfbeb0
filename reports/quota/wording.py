"""The season's page in words."""

from collections.abc import Iterator

from assessment.methods.presenting.display import Fact, TextTable, labelled, measured
from reports.disclosure import FEWEST_CONTRIBUTORS
from reports.models import SeasonCount
from reports.quota.declared import counted_species
from reports.quota.forecast import COVERAGE
from reports.quota.progress import Progress, State
from reports.quota.proposals import Comparison, tonnes
from reports.quota.weights import Weights
from sampling.language import Text, say

_NONE = Text.of("–")


def headline(progress: Progress) -> Text:
    season, (_, median, _) = progress.season, progress.forecast_days
    match progress.state:
        case State.NOT_OPEN:
            return say("The season opens on {day}.", day=season.opens)
        case State.NO_WEIGHT_BASIS:
            return say(
                "The record of this limit does not say whether it means whole or tail weight, so the declared catch "
                "is not compared with it."
            )
        case State.REACHED:
            return say("The declared catch had reached the closure threshold by {day}.", day=progress.reached_on)
        case State.ENDED if progress.latest:
            return say(
                "The season ended on {day}. The published catch is below the closure threshold.", day=season.ends
            )
        case State.ENDED:
            return say("The season ended on {day}.", day=season.ends)
        case State.TOO_EARLY:
            return say("It is too early to say when the closure threshold will be reached.")
        case State.NOT_EXPECTED:
            return say(
                "The closure threshold is not expected to be reached before the season ends, on {day}.", day=season.ends
            )
        case State.FORECAST:
            return say("The declared catch is forecast to reach the closure threshold around {day}.", day=median)


def no_legal_force() -> Text:
    return say("These figures and any forecast have no legal force. Only an act of the regulator closes the season.")


def outlook(progress: Progress) -> Iterator[Text]:
    """What a reader must know beside the headline."""
    if progress.forecast and progress.latest:
        earliest, _, _ = progress.forecast_days
        yield say("The chance of reaching it this season is {chance:chance}.", chance=progress.forecast.chance)
        if earliest and earliest <= progress.today:
            yield say(
                "The published declarations run only to {day}, so it may have been reached already.",
                day=progress.latest.through,
            )
    if progress.reached_on and progress.latest and (excess := progress.latest.tonnes - progress.limit.tonnes) > 0:
        yield say("It is above the limit itself, by {excess}.", excess=tonnes(excess))
    if progress.state != State.NOT_OPEN and not progress.latest:
        yield say(
            "No catch can be shown until at least {count} processors have accepted declarations in it.",
            count=FEWEST_CONTRIBUTORS,
        )


def facts(progress: Progress) -> list[Fact]:
    value, detail = _NONE, say("no figure yet")
    if latest := progress.latest:
        value = measured(latest.tonnes, Text.of("t"), ",.1f")
        if (share := _share(progress.share_of_limit(latest))) == _NONE:
            detail = say("{basis}, received up to {day}", basis=progress.limit.counting_basis.text, day=latest.through)
        else:
            detail = say("{share} of the limit, received up to {day}", share=share, day=latest.through)
    declared = Fact(label=say("Declared catch"), value=value, detail=detail)
    return [declared, *Comparison(progress.limit).facts[:2], _closing(progress)]


def _closing(progress: Progress) -> Fact:
    earliest, median, latest = progress.forecast_days
    if progress.reached_on:
        return Fact(label=say("Threshold reached by"), value=Text.of(progress.reached_on), detail=Text.of(""))
    if not progress.forecast:
        opening = say("open from {day}", day=progress.season.opens)
        return Fact(label=say("Last day of the season"), value=Text.of(progress.season.ends), detail=opening)
    if latest:
        span = say("{lower} to {upper}", lower=earliest, upper=latest)
    elif earliest:
        span = say("from {day} on, or not this season", day=earliest)
    else:
        span = say("not this season")
    value = Text.of(median) if median else say("Not expected")
    detail = say("{coverage:.0%} range: {span}", coverage=COVERAGE, span=span)
    return Fact(label=say("Forecast closing date"), value=value, detail=detail)


def omissions(progress: Progress, count: SeasonCount | None) -> Iterator[Text]:
    """What the published catch leaves out at present. How much is never said."""
    if count is None:
        yield say("The declarations are yet to be counted toward this limit. Look again in a minute.")
        return
    if count.is_held_back and progress.latest:
        yield say(
            "Some declarations or corrections are held back, because publishing them could reveal a firm. The true "
            "total differs from the one shown."
        )
    if count.has_unconverted:
        yield say(
            "Some declarations are left out, because no conversion between tail and whole weight applies to them."
        )
    if count.has_unreviewed:
        yield say("Some declarations await review, and will count once they are accepted.")


def counting(progress: Progress) -> Iterator[Text]:
    limit, season = progress.limit, progress.season
    yield say(
        "The catch is the sum of the accepted declarations of what processors received from {first} to {last}, in "
        "{basis}. What they receive in the closed season counts toward the season just ended. Catch that no processor "
        "declares is not in it.",
        first=season.opens,
        last=season.counts_until,
        basis=limit.counting_basis.text,
    )
    if limit.counts_unidentified:
        yield say("Lobsters declared with no species count in full.")
    else:
        yield say("Lobsters declared with no species do not count.")
    yield from Weights(limit).in_words(counted_species(limit), [season.opens, season.ends, season.counts_until])
    yield say("A late declaration or a correction enters the newest total. Earlier totals are not revised.")
    yield say(
        "Each total, and each difference between totals, draws on at least {count} processors. A declaration waits "
        "until that is so.",
        count=FEWEST_CONTRIBUTORS,
    )
    if progress.forecast:
        yield say("The forecast carries this season's rate of declarations forward, with its trend and its swings.")


def table(progress: Progress) -> TextTable:
    weight = labelled(say("Declared catch"), progress.limit.counting_basis.unit)
    return TextTable(
        caption=say("Published totals"),
        headers=[say("Received up to"), weight, say("Share of the limit")],
        rows=[
            [Text.of(each.through), Text.of(each.tonnes, ",.1f"), _share(progress.share_of_limit(each))]
            for each in progress.curve
        ],
        numeric=[1, 2],
    )


def _share(share: float | None) -> Text:
    """Rounded down, so that it never reads as a threshold that was not reached."""
    return _NONE if share is None else Text.of(int(round(share * 1000, 6)) / 1000, ",.1%")
