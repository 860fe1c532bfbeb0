"""A CPUE result in words, tables and a figure."""

from assessment.methods.cpue.data import UNKNOWN
from assessment.methods.cpue.settings import FACTORS
from assessment.methods.presenting.display import Fact, Field, Listing, Summary, interval
from assessment.methods.presenting.drawing import ACCENT, ORANGE, Canvas, Chart
from assessment.methods.presenting.summarising import YEAR_FIELD
from assessment.methods.result import Result
from sampling.language import Text, say

_LEVELS = {UNKNOWN: say("not known"), "sail": say("sail"), "motor": say("motor")}

BY_YEAR = Listing(
    say("CPUE by year"),
    (
        YEAR_FIELD,
        Field("trips", say("Trips"), ","),
        Field("zero_catches", say("With no catch"), ","),
        Field("nominal", say("Nominal"), "amount"),
        Field("standardised", say("Standardised"), "amount", has_interval=True),
        Field("se", say("Standard error of the log"), ".3f"),
    ),
)
_EFFECTS = Listing(
    say("Effects of the factors"),
    (
        Field("factor", say("Factor"), words=FACTORS),
        Field("level", say("Level"), words=_LEVELS),
        Field("trips", say("Trips"), ","),
        Field("effect", say("Multiplier"), ".2f", has_interval=True),
    ),
    note=say("Each multiplies the catch rate of its factor's commonest level."),
)


def summarise(result: Result, unit: Text) -> Summary:
    rows = result.tables["by_year"]
    first, last = (result.frame("by_year").dropna(subset="standardised").iloc[at] for at in (0, -1))
    latest, change = result.estimates["last"], result.estimates.get("change")
    years = {"first": int(first["year"]), "last": int(last["year"])}
    facts = [
        Fact(label=say("Standardised CPUE in {last}", **years), value=Text.of(latest.value, "amount"), detail=unit),
        Fact(label=say("Nominal CPUE in {last}", **years), value=Text.of(last["nominal"], "amount"), detail=unit),
        Fact(
            label=say("Trips"),
            value=Text.of(int(result.frame("by_year")["trips"].sum()), ","),
            detail=say("with no catch: {count:,}", count=int(result.frame("by_year")["zero_catches"].sum())),
        ),
    ]
    if change is None or change.lower is None or change.upper is None:
        reading = say("Only {last} has an index, so there is no trend yet.", **years)
    else:
        detail = say("95% interval: {interval}", interval=interval(change, ".2f"))
        facts.insert(
            1, Fact(label=say("{last} over {first}", **years), value=Text.of(change.value, ".2f"), detail=detail)
        )
        if change.upper < 1:
            reading = say(
                "The standardised catch rate fell by {size:.0%} from {first} to {last}.", size=1 - change.value, **years
            )
        elif change.lower > 1:
            reading = say(
                "The standardised catch rate rose by {size:.0%} from {first} to {last}.", size=change.value - 1, **years
            )
        else:
            reading = say("The standardised catch rate shows no clear change from {first} to {last}.", **years)
    effects = {"effects": _EFFECTS.table(result.tables["effects"])} if result.tables["effects"] else {}
    return Summary(reading=reading, facts=facts, tables={"by_year": BY_YEAR.table(rows)}, appendices=effects)


def _draw(canvas: Canvas, result: Result) -> None:
    axes, rows = canvas.figure.subplots(), result.frame("by_year").astype(float)
    bars = (rows["standardised"] - rows["standardised_lower"], rows["standardised_upper"] - rows["standardised"])
    axes.plot(rows["year"], rows["nominal"], "s--", color=ORANGE, markersize=4, label=canvas.word(say("Nominal")))
    axes.errorbar(
        rows["year"], rows["standardised"], bars, fmt="o-", color=ACCENT, label=canvas.word(say("Standardised"))
    )
    axes.set_title(canvas.word(canvas.unit))
    canvas.year_axes(axes)
    canvas.leave_headroom(axes)
    canvas.legend(axes)


CHARTS = {
    "index": Chart(
        say("Catch per unit of effort"),
        say(
            "The standardised index, with its 95% interval, allows for changes in when, where and with what the trips "
            "fished. The nominal one does not."
        ),
        _draw,
    )
}
