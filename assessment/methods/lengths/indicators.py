"""Shares of the catch that are immature, undersized, at the optimal length and above it.

Lopt = 3 L∞ / (3 + M/K) is the length at which an unfished year class weighs most.
"""

from dataclasses import dataclass
from typing import Annotated, Self

from pydantic import Field as Limits
from pydantic import model_validator

from assessment.methods.findings import Estimates, Findings, as_fit, columns_of
from assessment.methods.lengths import frequency as freq
from assessment.methods.lengths.frequency import Frequency, GrowthRate, Lengths, LengthSettings, Linf
from assessment.methods.method import EVERY_SELECTOR, Method, Quotation, Tables
from assessment.methods.numerics.intervals import share_of
from assessment.methods.presenting import labels, plots
from assessment.methods.presenting.display import Field, Listing, Quantity, measured
from assessment.methods.presenting.drawing import GREEN, Canvas, Chart
from assessment.methods.presenting.summarising import (
    COUNT_FIELD,
    GEAR_KINDS,
    INDEPENDENT,
    SIZES,
    THESIS,
    YEAR_FIELD,
    Presentation,
    latest,
)
from assessment.methods.result import Estimate, Result
from assessment.methods.settings import Label, MRange, Positive, Range, Rate
from sampling.language import Text, say
from sampling.tables import BadInput

NAME = "length-indicators"
#: This project's own thresholds: for a sample's size, and for the share that makes a reading of overfishing.
_ENOUGH, _MOST = 100, 0.5
_USUAL_MARGIN = 0.1


class IndicatorSettings(LengthSettings):
    linf: Linf
    k: GrowthRate
    m: Annotated[Rate | None, labels.M] = None
    m_range: MRange = None
    optimal_margin: Annotated[
        float | None,
        Limits(ge=0, lt=1),
        Label(
            say("Margin around Lopt, as a share"),
            say(
                "With 0.1, the optimal lengths are Lopt ± 10%. With none given, they follow from the range of M, if "
                "there is one."
            ),
            is_rare=True,
        ),
    ] = None
    l50: Annotated[Positive | None, labels.L50] = None
    minimum_size: Annotated[Positive | None, labels.MINIMUM_SIZE] = None
    stage_limits: Annotated[
        Range | None,
        Label(
            say("Lengths that end the juveniles and begin the adults"),
            say("In mm. They add the share of the catch in each stage."),
        ),
    ] = None

    @model_validator(mode="after")
    def _below_linf(self) -> Self:
        for name, length in (("l50", self.l50), ("minimum_size", self.minimum_size)):
            if length and length >= self.linf:
                raise ValueError(
                    say("“{name}” must be less than “linf”, in the same unit and kind of length", name=name)
                )
        return self


@dataclass(frozen=True)
class _Marks:
    settings: IndicatorSettings
    optimal: tuple[float, float]

    def estimates(self, frequency: Frequency) -> Estimates:
        below, total = frequency.enough().below, frequency.total
        low, high = self.optimal
        counts = {
            "share_immature": self.settings.l50 and below(self.settings.l50),
            "share_undersized": self.settings.minimum_size and below(self.settings.minimum_size),
            "share_below_optimal": below(low),
            "share_optimal": below(high) - below(low),
            "share_megaspawners": total - below(high),
        }
        if limits := self.settings.stage_limits:
            juveniles, young = map(below, limits)
            counts |= {
                "share_juveniles": juveniles,
                "share_prerecruits": young - juveniles,
                "share_adults": total - young,
            }
        shares = {name: share_of(max(count, 0), total) for name, count in counts.items() if count is not None}
        return shares | {"mean_length": frequency.mean}


def _fit(tables: Tables, settings: IndicatorSettings, found: Findings) -> None:
    lopt = _lopt(settings)
    margin = settings.optimal_margin
    margin = found.chosen["optimal_margin"] = (0 if lopt.lower else _USUAL_MARGIN) if margin is None else margin
    marks = _Marks(settings, ((lopt.lower or lopt.value) * (1 - margin), (lopt.upper or lopt.value) * (1 + margin)))
    lengths = freq.read_lengths(tables, settings, found, one_gear=False)
    whole = lengths.frequency().enough()
    freq.check_against_linf(whole, settings.linf, found)
    freq.check_maturity(settings.l50, settings.linf, found)
    found.estimates = {"lopt": lopt, **marks.estimates(whole)}
    found.table("optimal", [dict(zip(("from", "to"), marks.optimal, strict=True))])
    found.by_year(lengths.table, lambda rows: columns_of(marks.estimates(lengths.frequency(rows))))
    _by_gear(lengths, marks, found)

    years = [row["year"] for row in found.tables.get("by_year", ()) if row.get("mean_length")]
    shown = lengths.table[lengths.table["year"] == years[-1]] if years else lengths.table
    found.table("by_length", lengths.frequency(shown).trimmed().frame().assign(year=years[-1] if years else None))
    sizes = lengths.table.groupby("year")["count"].sum().to_dict() if "year" in lengths.table else {None: whole.total}
    found.check_animals(sizes, _ENOUGH)


def _lopt(settings: IndicatorSettings) -> Estimate:
    def at(m: float) -> float:
        return 3 * settings.linf / (3 + m / settings.k)

    if not settings.m_range:
        if not settings.m:
            raise BadInput(say("give natural mortality as the setting “m” or “m_range”"))
        return Estimate(value=at(settings.m))
    lowest, highest = settings.m_range
    if not lowest <= (m := settings.m or (lowest + highest) / 2) <= highest:
        raise BadInput(say("the setting “m” is outside “m_range”"))
    return Estimate(value=m, lower=lowest, upper=highest).mapped(at) if lowest < highest else Estimate(value=at(m))


def _by_gear(lengths: Lengths, marks: _Marks, found: Findings) -> None:
    if "gear" not in lengths.table or lengths.table["gear"].nunique() < 2:
        return
    keys, rows = [name for name in ("gear", "year") if name in lengths.table], []
    for _, own in lengths.table.groupby(keys):
        frequency = lengths.frequency(own)
        estimates = marks.estimates(frequency) if frequency.total >= freq.FEWEST_ANIMALS else {}
        rows.append({key: own[key].iloc[0] for key in keys} | {"count": frequency.total} | columns_of(estimates))
    found.table("by_gear", rows)
    found.notes.append(say("Figures for all gears together weigh each gear by the animals measured, not by its catch."))


def _read(result: Result, unit: Text) -> Text:
    year, shown = latest(result, "mean_length")
    low = measured(float(result.tables["optimal"][0]["from"] or 0), unit)
    small = {"share": shown["share_below_optimal"].value, "length": low}
    parts = [
        say(
            "{share:.0%} of the animals are under the optimal lengths, which begin at {length}: they are caught before "
            "they have put on their weight. Where fishing is heavy, that is growth overfishing.",
            **small,
        )
        if shown["share_below_optimal"].value > _MOST
        else say("Only {share:.0%} of the animals are under {length}: no sign of growth overfishing.", **small)
    ]
    if immature := shown.get("share_immature"):
        parts.append(
            say(
                "{share:.0%} are under the length at maturity, so most are caught before they spawn. Where fishing is "
                "heavy, that risks recruitment overfishing.",
                share=immature.value,
            )
            if immature.value > _MOST
            else say(
                "{share:.0%} are under the length at maturity, so most have had a chance to spawn.",
                share=immature.value,
            )
        )
    return say("{name}: {message}", name=year, message=Text.joined(parts)) if year else Text.joined(parts)


def _draw_histogram(canvas: Canvas, result: Result) -> None:
    rows, optimal = result.frame("by_length"), result.frame("optimal").iloc[0]
    year = result.tables["by_length"][0]["year"]
    title = say("Lobsters in {year}", year=year) if year else say("Lobsters")
    axes = plots.axes_of(canvas, title, plots.LENGTH_LABEL, unit_on="x")
    plots.histogram(axes, rows)
    plots.mark_lengths(canvas, axes, result.settings["l50"], result.settings["minimum_size"])
    axes.axvspan(optimal["from"], optimal["to"], color=GREEN, alpha=0.2, linewidth=0, label="Lopt")
    canvas.legend(axes)


QUANTITIES = {
    "lopt": Quantity(say("Optimal length, Lopt"), has_unit=True, limits=say("Over the range of M")),
    "share_immature": Quantity(say("Immature"), ".1%"),
    "share_undersized": Quantity(say("Undersized"), ".1%"),
    "share_below_optimal": Quantity(say("Under Lopt"), ".1%"),
    "share_optimal": Quantity(say("Within Lopt"), ".1%"),
    "share_megaspawners": Quantity(say("Above Lopt"), ".1%"),
    "share_juveniles": Quantity(say("Juveniles"), ".1%"),
    "share_prerecruits": Quantity(say("Pre-recruits"), ".1%"),
    "share_adults": Quantity(say("Adults"), ".1%"),
    "mean_length": Quantity(say("Mean length"), has_unit=True),
}
_HEADLINE = ("share_immature", "share_undersized", "share_optimal", "share_megaspawners", "mean_length")
_FIELDS = (
    YEAR_FIELD,
    COUNT_FIELD,
    *(QUANTITIES[name].field(name, has_interval=name == "share_immature") for name in _HEADLINE),
)

METHOD = Method(
    name=NAME,
    version=1,
    title=say("Length indicators"),
    topic=SIZES,
    inputs=freq.INPUTS,
    settings=IndicatorSettings,
    reads=("lengths", "life-history"),
    sexes="each",
    quoted=Quotation(order=2, figure="immature", tables=("by_year", "optimal"), columns=("from", "to")),
    selectors=EVERY_SELECTOR,
    fit=as_fit(NAME, _fit),
    quantities=QUANTITIES,
    summarise=Presentation(
        _read,
        QUANTITIES,
        _HEADLINE,
        {
            "by_year": Listing(say("By year"), _FIELDS),
            "by_gear": Listing(say("By gear"), (Field("gear", say("Gear"), words=GEAR_KINDS), *_FIELDS)),
        },
        latest_of="mean_length",
        grave=("linf", "maturity"),
    ),
    charts={
        "lengths": Chart(
            say("Lengths in the catch"),
            say("The lines mark the minimum size and the length at maturity; the band, the optimal lengths."),
            _draw_histogram,
        ),
        "immature": plots.trend_chart(
            "share_immature",
            QUANTITIES["share_immature"],
            say("Immature animals by year"),
            say("The share of the measured animals that are under the length at maturity, with 95% intervals."),
        ),
    },
    assumptions=(
        say("The measured animals stand for the catch. The shares describe the catch, not the population."),
        say("Every animal under the females' L50 counts as immature, and every other as mature."),
        INDEPENDENT,
    ),
    citations=(THESIS,),
)
