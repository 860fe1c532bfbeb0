"""One stock's findings on size and maturity, and what they mean for the minimum size and the closed season."""

import math
from collections.abc import Iterator

from assessment.inputs.size_limits import effect_of_minimum, matching_runs
from assessment.methods.minimum_size import MinimumSize, Standing
from assessment.methods.presenting.display import TextTable, interval, measured
from assessment.methods.presenting.months import month_spans
from assessment.methods.presenting.summarising import latest
from reports.assembly import Part
from reports.composition.evidence import reason_for_approval
from reports.composition.gallery import Gallery
from reports.disclosure.shown import Shown
from reports.document import Figure, Section
from sampling.language import Text, say


def section(part: Part, heading: Text, gallery: Gallery) -> Section:
    figures = []
    for each in part.findings:
        for figure in gallery.of_run(each, each.quotation.figure):
            title = Text.joined([figure.title, *_qualifier(each)], ": ")
            figures.append(Figure(name=figure.name, title=title, caption=each.quotation.caption or figure.caption))
    table = TextTable(
        caption=say("Findings"),
        headers=[say("Analysis"), say("Finding")],
        rows=[[each.run.analysis.title, Text.joined(list(_finding(part, each)))] for each in part.findings],
    )
    paragraphs = [
        *_minimum_size(part, gallery),
        Text.joined(list(_undersized(part))),
        Text.joined(list(_closed_season(part))),
    ]
    return Section(
        heading=heading,
        paragraphs=[paragraph for paragraph in paragraphs if paragraph.en],
        figures=figures,
        tables=[table] if part.findings else [],
    )


def _qualifier(shown: Shown) -> list[Text]:
    title = shown.run.analysis.title
    own = Text(**{code: title[code].removeprefix(shown.method.title[code]).lstrip(": ") for code in ("pt", "en")})
    return [own] if own.en else []


def _finding(part: Part, shown: Shown) -> Iterator[Text]:
    yield shown.summary.reading
    yield from _maturity_taken(part, shown)
    if failed := shown.result.failed_checks:
        yield say("Failed checks: {names}.", names=[check.title for check in failed])
    yield from reason_for_approval(shown)


def _maturity_taken(part: Part, shown: Shown) -> Iterator[Text]:
    """Other methods take it from the life history, which need not be the report's own estimate."""
    if not (taken := shown.result.settings.get("l50")):
        return
    own = [each.result.estimates["l50"] for each in _by(part, "maturity") if each.unit == shown.unit]
    length = measured(taken, shown.unit, ".1f")
    if own and not any((each.lower or 0) <= round(taken, 1) <= (each.upper or math.inf) for each in own):
        yield say("This takes the length at maturity as {length}, and not as this report estimates it.", length=length)
    else:
        yield say("This takes the length at maturity as {length}.", length=length)


def _by(part: Part, method: str) -> list[Shown]:
    return [each for each in part.findings if each.method.name == method]


def _minimum_size(part: Part, gallery: Gallery) -> Iterator[Text]:
    ogives = [each for each in _by(part, "maturity") if each.result.settings["sex"] != "M"]
    if not ogives:
        yield say("This report has no finding on the females' maturity, and gives no advice on the minimum size.")
    for each in ogives:
        verdict = Text.joined(list(_against_maturity(each, part.stock.historical)))
        yield say("{name}: {message}", name=each.run.analysis.title, message=verdict) if len(ogives) > 1 else verdict
        size = _size_by(each)
        gallery.quote(part.stock.slug, size_that_lets_half_mature_mm=size.advised)
        if size.standing is Standing.TOO_SMALL and not part.stock.historical:
            yield Text.joined(list(_effect(part, each, gallery)))


def _size_by(ogive: Shown) -> MinimumSize:
    return MinimumSize(ogive.result.estimates["l50"], ogive.result.settings["minimum_size"])


def _undersized(part: Part) -> Iterator[Text]:
    for each in _by(part, "length-indicators"):
        year, found = latest(each.result, "share_undersized")
        if share := found.get("share_undersized"):
            group = [*_qualifier(each), *([Text.of(year)] if year else [])] or [say("all the years")]
            yield say("Undersized in the samples ({group}): {share:.0%}.", group=group, share=share.value)


def _against_maturity(ogive: Shown, is_historical: bool) -> Iterator[Text]:
    size = _size_by(ogive)
    words = {
        "minimum": measured(size.minimum or 0, ogive.unit, "g"),
        "advised": measured(size.advised, ogive.unit, "d"),
    }
    yield say(
        "Half of the females are mature at {length} (95% interval: {interval}).",
        length=measured(size.l50.value, ogive.unit, ".1f"),
        interval=interval(size.l50, ".1f"),
    )
    if is_historical:
        yield say("That is too long ago to advise on today's rules.")
    elif size.standing is Standing.NO_MINIMUM:
        yield say("No minimum size is on record. One of {advised} would let half of them mature first.", **words)
    elif size.standing is Standing.TOO_SMALL:
        yield say(
            "The minimum size of {minimum} is below that. To let half of them mature first, it should be raised to "
            "at least {advised}.",
            **words,
        )
    elif size.standing is Standing.ENOUGH:
        yield say("The minimum size of {minimum} lets at least half of them mature first, and should be kept.", **words)
    else:
        yield say(
            "The data cannot tell whether the minimum size of {minimum} lets half of them mature first. It should not "
            "be lowered.",
            **words,
        )
    if ogive.result.failed_checks:
        yield say("A failed check puts this in doubt.")


def _effect(part: Part, ogive: Shown, gallery: Gallery) -> Iterator[Text]:
    runs = matching_runs(each.run for each in _by(part, "yield-per-recruit"))
    if runs and runs[0].settings["measure"] == ogive.result.settings["measure"]:
        outcome, reading = effect_of_minimum(runs, _size_by(ogive).advised, ogive.unit)
        yield say("Suppose that such a size were obeyed, and that every lobster put back survived.")
        gallery.quote(part.stock.slug, **{f"raised_size_{name}": each for name, each in outcome.estimates.items()})
        yield reading
        yield from _maturity_taken(part, next(each for each in part.findings if each.run == runs[0]))


def _closed_season(part: Part) -> Iterator[Text]:
    if not (seasons := _by(part, "spawning-season")):
        yield say("This report has no finding on the spawning season, and gives no advice on the closure.")
    for each in seasons:
        rows = each.result.tables["by_month"]
        spawning = {int(row["month"] or 0) for row in rows if row["spawning"]}
        closed = set(each.result.settings["closed_months"] or ())
        if not spawning:
            yield say("The samples show no spawning season, and give no ground for changing the closure.")
        else:
            yield say("Of the months sampled, females carry eggs most in {months}.", months=month_spans(spawning))
            yield _closure(spawning, closed, part.stock.historical)
        if unseen := [int(row["month"] or 0) for row in rows if row["ovigerous"] is None]:
            yield say("Too little is known of {months} to say whether they spawn then too.", months=month_spans(unseen))


def _closure(spawning: set[int], closed: set[int], is_historical: bool) -> Text:
    if is_historical:
        return say("That is too long ago to advise on today's rules.")
    if not closed:
        return say("A closure to protect them should cover those months.")
    if spawning <= closed:
        return say("The closure ({closed}) covers that, and should be kept.", closed=month_spans(closed))
    return say(
        "To protect them then, the closure ({closed}) should also cover {months}: {count} of the {total} open months. "
        "What that would cost in catch has not been worked out.",
        closed=month_spans(closed),
        months=month_spans(spawning - closed),
        count=len(spawning - closed),
        total=12 - len(closed),
    )
