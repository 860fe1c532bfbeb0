"""The stock's other approved models, beside the one that carries its limit."""

from collections.abc import Iterator

from assessment.methods.advice import Advice
from assessment.methods.comparing.advice import disagreements
from assessment.methods.presenting.display import TextTable, interval, labelled
from assessment.methods.result import Estimate
from reports.assembly import Assembly, Part
from reports.composition.evidence import reason_for_approval
from reports.disclosure import FEWEST_CONTRIBUTORS
from reports.disclosure.shown import Shown
from reports.document import Notice, Section
from sampling.language import Text, say


def notices(assembly: Assembly) -> Iterator[Notice]:
    """For the first page."""
    for part in assembly.parts:
        for other in part.beside:
            if text := _disagreement(part, other):
                named = say("{name}: {message}", name=part.stock.name, message=text)
                yield Notice(label=say("The models disagree"), text=named if len(assembly.parts) > 1 else text)


def sections(parts: list[Part]) -> Iterator[Section]:
    heading, compared = say("The models side by side"), [part for part in parts if part.others]
    if len(parts) == 1:
        yield from (_section(part, heading) for part in compared)
    elif compared:
        yield Section(heading=heading)
        yield from (_section(part, part.stock.name).model_copy(update={"is_minor": True}) for part in compared)


def _section(part: Part, heading: Text) -> Section:
    paragraphs = [say("The limit comes from one model alone: {name}.", name=part.advice.method.title)]
    for other in part.beside:
        paragraphs.append(
            say("{name}: {message}", name=other.method.title, message=Text.joined([*_reading(part, other)]))
        )
    for other in part.kept_private:
        text = say(
            "Another approved model is not shown, because some of its data may come from fewer than {count} vessels "
            "or firms: {name}.",
            count=FEWEST_CONTRIBUTORS,
            name=other.method.title,
        )
        paragraphs.append(text)
    return Section(heading=heading, paragraphs=paragraphs, tables=[_table(part)] if part.beside else [])


def _as_reported(part: Part, shown: Shown) -> Advice:
    assert shown.run.advice, "only a run with estimates can be approved"
    return shown.run.advice.in_other_weight(part.factor)


def _points(part: Part, other: Shown) -> list[Text]:
    return list(disagreements(part.as_reported, _as_reported(part, other), part.unit))


def _disagreement(part: Part, other: Shown) -> Text | None:
    if not (points := _points(part, other)):
        return None
    return say(
        "The limit comes from “{chosen}”, which differs from “{other}” on {points}.",
        chosen=part.advice.method.title,
        other=other.method.title,
        points=Text.joined(points, "; "),
    )


def _reading(part: Part, other: Shown) -> Iterator[Text]:
    yield other.summary.reading
    if points := _points(part, other):
        yield say("The chosen model differs from this one on {points}.", points=Text.joined(points, "; "))
    else:
        yield say("The two agree on the stock's status, the MSY and the limit.")
    if _as_reported(part, other).rule != part.as_reported.rule:
        yield say("Their limits follow different harvest rules.")
    if failed := other.result.failed_checks:
        yield say("Failed checks: {names}.", names=[check.title for check in failed])
    yield from reason_for_approval(other)


def _table(part: Part) -> TextTable:
    shown = [part.advice, *part.beside]
    columns = [_column(_as_reported(part, each)) for each in shown]
    labels = [
        labelled(say("Catch limit"), part.unit),
        labelled(say("MSY"), part.unit),
        say("95% interval"),
        say("Biomass in {year} (B/Bmsy)", year=part.last_year),
        say("95% interval"),
        say("Fishing pressure in {year} (F/Fmsy)", year=part.last_year),
        say("95% interval"),
        say("Chance of being below Bmsy"),
        say("Chance of overfishing"),
    ]
    return TextTable(
        caption=say("What each model finds"),
        headers=[
            say("Quantity"),
            say("{name} (chosen)", name=part.advice.method.title),
            *(each.method.title for each in part.beside),
        ],
        rows=[list(row) for row in zip(labels, *columns, strict=True)],
        numeric=list(range(1, len(shown) + 1)),
        note=say(
            "Each model measures biomass and fishing in its own way. They read the same catch and indices, so their "
            "agreement proves little."
        ),
    )


def _column(advice: Advice) -> list[Text]:
    return [
        Text.of(advice.limit, "amount"),
        *_with_interval(advice.msy, "amount"),
        *_with_interval(advice.b_bmsy, ".2f"),
        *_with_interval(advice.f_fmsy, ".2f"),
        Text.of(advice.status.p_depleted, "chance"),
        Text.of(advice.status.p_overfishing, "chance"),
    ]


def _with_interval(estimate: Estimate, spec: str) -> tuple[Text, Text]:
    """On two rows, so that two models fit on a phone."""
    return Text.of(estimate.value, spec), interval(estimate, spec)
