"""The spawning and moulting seasons from monthly shares, laid against the closed season.

A season is the months whose share is above the midpoint of the lowest and the highest, if the months differ at all.
"""

from typing import Annotated, Any

import numpy as np
import pandas as pd

from assessment.methods.findings import Findings, as_fit
from assessment.methods.method import Method, Quotation, Tables
from assessment.methods.numerics.intervals import SIGNIFICANT, chi_square_p, share_of
from assessment.methods.presenting import plots
from assessment.methods.presenting.display import Field, Listing, Quantity
from assessment.methods.presenting.drawing import RULE, Canvas, Chart
from assessment.methods.presenting.months import NAMES, month_spans, stretches
from assessment.methods.presenting.summarising import FONTELES, INDEPENDENT, REPRODUCTION, YES_NO, Presentation
from assessment.methods.reading import columns
from assessment.methods.result import Estimate, NotEstimable, Result
from assessment.methods.settings import Label, Months, Settings
from sampling.language import Text, say
from sampling.tables import BadInput, Layout, Problem

NAME = "spawning-season"
_STATES = {"ovigerous": say("With eggs"), "spermatophore": say("With spermatophore"), "remains": say("With remains")}
_COLUMNS = (
    columns.MONTH,
    columns.number("ovigerous", "berried, ovadas, ovígeras"),
    columns.number("spermatophore", "with spermatophore, com espermateca", required=False),
    columns.number("remains", "spermatophore remains, restos, com restos", required=False),
    columns.number("no_signs", "without signs, sem sinais", required=False),
    columns.number("moulted", "moulting, em muda, muda", required=False),
    columns.number("examined", "examinados, examinadas", required=False),
)
#: This project's own thresholds.
_FEWEST_ANIMALS, _FEWEST_MONTHS = 20, 4


class SeasonSettings(Settings):
    closed_months: Annotated[
        Months | None, Label(say("Closed months"), say("The closed season that the spawning season is set against."))
    ] = None


def _fit(tables: Tables, settings: SeasonSettings, found: Findings) -> None:
    counts = _by_month(tables["months"])
    females = counts.filter([*_STATES, "no_signs"]).sum(axis="columns")
    rows = pd.DataFrame({"females": females}, index=list(NAMES)).fillna(0)
    for state in counts.filter(list(_STATES)):
        rows = rows.join(_shares(str(state), counts[state], females))
    if "ovigerous" not in rows or rows["ovigerous"].count() < _FEWEST_MONTHS or not counts["ovigerous"].any():
        raise NotEstimable(
            say(
                "It takes {months} months with {count} females examined in each, some of them with eggs. Examine more.",
                months=_FEWEST_MONTHS,
                count=_FEWEST_ANIMALS,
            )
        )
    if "no_signs" not in counts:
        found.notes.append(say("The shares are among the females that show a sign of breeding, not among all."))
    season, p = _season(counts["ovigerous"], females)
    found.estimates = {"p": Estimate(value=p)}
    rows["spawning"] = rows.index.isin(season).astype(int)
    if season:
        found.estimates = _stretch(season, rows["ovigerous"].dropna()) | found.estimates
    if "moulted" in counts and counts["moulted"].any():
        rows = rows.join(_moulting(counts, found))
    if settings.closed_months is not None:
        rows["closed"] = rows.index.isin(settings.closed_months).astype(int)
        if season and rows["ovigerous"].notna().all():
            found.estimates["season_closed"] = Estimate(value=len({*season} & {*settings.closed_months}) / len(season))
    found.table("by_month", rows.rename_axis("month").reset_index())
    missing = rows.index[rows["ovigerous"].isna()].tolist()
    found.check(
        "months",
        say("Months sampled"),
        not missing,
        len(NAMES) - len(missing),
        say("Every month has at least {count} females.", count=_FEWEST_ANIMALS),
        say(
            "Too few females in {months}, so the season may lie there too. Sample those months.",
            months=month_spans(missing),
        ),
    )


def _by_month(table: pd.DataFrame) -> pd.DataFrame:
    if not {"spermatophore", "remains", "no_signs"} & set(table):
        raise BadInput(Problem(say("add the females without eggs, as the column “no_signs”"), "months"))
    if {"moulted", "examined"} <= set(table) and (is_over := table["moulted"] > table["examined"]).any():
        cause = say("more animals moulted than were examined")
        raise BadInput(Problem(cause, "months", int(str(is_over.idxmax())), "moulted"))
    counts = table.filter([column.name for column in _COLUMNS[1:]]).astype(float)
    return counts.groupby(table["month"].astype(int) % 100).sum()


def _shares(name: str, part: "pd.Series[Any]", whole: "pd.Series[Any]") -> pd.DataFrame:
    months = whole.index[whole >= _FEWEST_ANIMALS]
    return pd.DataFrame([share_of(part[month], whole[month]).columns(name) for month in months], months)


def _season(part: "pd.Series[Any]", whole: "pd.Series[Any]") -> tuple[list[int], float]:
    """Its months, and the p of a chi-square test that the share is the same in all."""
    part, whole = part[whole >= _FEWEST_ANIMALS], whole[whole >= _FEWEST_ANIMALS]
    if len(part) < 2 or not 0 < part.sum() < whole.sum():
        return [], 1
    shares, overall = part / whole, part.sum() / whole.sum()
    p = chi_square_p((whole * (shares - overall) ** 2).sum() / overall / (1 - overall), len(shares) - 1)
    return (shares.index[shares > (shares.min() + shares.max()) / 2].tolist() if p < SIGNIFICANT else []), p


def _stretch(season: list[int], shares: "pd.Series[float]") -> dict[str, Estimate]:
    """The unbroken part of the season around its peak. An end next to a month that was not sampled is not known."""
    peak = int(str(shares.idxmax()))
    first, last = min(stretches(season), key=lambda ends: (peak - ends[0]) % 12)
    months = {"first_month": first, "peak_month": peak, "last_month": last}
    beyond = ((first - 2) % 12 + 1, peak, last % 12 + 1)
    return {name: Estimate(value=months[name]) for name, month in zip(months, beyond, strict=True) if month in shares}


def _moulting(counts: pd.DataFrame, found: Findings) -> pd.DataFrame:
    if "examined" in counts:
        whole = counts["examined"]
    else:
        whole = pd.Series(counts["moulted"].sum(), counts.index)
        found.notes.append(
            say("Moulting is each month's share of all the moulting animals seen, so it also follows the sampling.")
        )
    shares = _shares("moulted", counts["moulted"], whole)
    return shares.assign(moulting=shares.index.isin(_season(counts["moulted"], whole)[0]).astype(int))


def _read(result: Result, unit: Text) -> Text:
    def months(flag: str) -> set[int]:
        return {int(row["month"] or 0) for row in result.tables["by_month"] if row.get(flag)}

    spawning, moulting, closed = months("spawning"), months("moulting"), months("closed")
    if spawning:
        parts = [say("Of the months sampled, females carry eggs most in {months}.", months=month_spans(spawning))]
    else:
        parts = [say("The share of females with eggs differs no more than chance allows among the months sampled.")]
    if spawning and closed:
        parts.append(
            say(
                "The closed season ({closed}) leaves {months} open.",
                closed=month_spans(closed),
                months=month_spans(spawning - closed),
            )
            if spawning - closed
            else say("The closed season ({closed}) covers all of them.", closed=month_spans(closed))
        )
    if moulting:
        parts.append(say("Moulting is commonest in {months}.", months=month_spans(moulting)))
    return Text.joined(parts)


def _chart(title: Text, shares: dict[str, Text]) -> Chart:
    def draw(canvas: Canvas, result: Result) -> None:
        axes, rows = plots.axes_of(canvas, say("Share of the animals")), result.frame("by_month")
        for at, month in enumerate(result.settings["closed_months"] or ()):
            label = canvas.word(say("Closed season")) if at == 0 else None
            axes.axvspan(month - 0.5, month + 0.5, color=RULE, alpha=0.7, linewidth=0, label=label)
        for (name, text), (colour, line, marker) in zip(shares.items(), plots.STYLES, strict=False):
            if name in rows:
                plots.error_bars(
                    axes,
                    rows["month"],
                    rows,
                    name,
                    color=colour,
                    linestyle=line,
                    marker=marker,
                    label=canvas.word(text),
                )
        axes.set_xticks(np.array(list(NAMES)), [canvas.word(name)[0].upper() for name in NAMES.values()])
        axes.set(xlim=(0.5, 12.5), ylim=(0, None))
        plots.in_percent(axes)
        canvas.legend(axes, columns=2)

    return Chart(
        title, say("By month, all the years together, with 95% intervals."), draw, "by_month", next(iter(shares))
    )


QUANTITIES = {
    "first_month": Quantity(say("Spawning begins"), words=NAMES),
    "peak_month": Quantity(say("Peak of spawning"), words=NAMES),
    "last_month": Quantity(say("Spawning ends"), words=NAMES),
    "season_closed": Quantity(say("Spawning months that are closed"), ".0%"),
    "p": Quantity(say("Test among the months, p"), "p"),
}
_BY_MONTH = Listing(
    say("By month"),
    (
        Field("month", say("Month"), words=NAMES),
        Field("females", say("Females"), ",.0f"),
        *(Field(name, text, ".0%", has_interval=name == "ovigerous") for name, text in _STATES.items()),
        Field("moulted", say("Moulting"), ".1%"),
        Field("closed", say("Closed season"), words=YES_NO),
    ),
)

METHOD = Method(
    name=NAME,
    version=1,
    title=say("Spawning and moulting seasons"),
    topic=REPRODUCTION,
    inputs={"months": Layout((*_COLUMNS, columns.OPTIONAL_YEAR), ("year", "month"))},
    settings=SeasonSettings,
    reads=("breeding", "life-history"),
    adoptable_as="spawning-season",
    quoted=Quotation(
        order=3,
        figure="spawning",
        tables=("by_month",),
        columns=(*_STATES, "spawning", "moulted", "moulting", "closed"),
        pools_years=True,
    ),
    selectors=("gear_kind", "years"),
    fit=as_fit(NAME, _fit),
    quantities=QUANTITIES,
    summarise=Presentation(_read, QUANTITIES, tuple(QUANTITIES), {"by_month": _BY_MONTH}, grave=()),
    charts={
        "spawning": _chart(say("Reproductive states of the females"), _STATES),
        "moulting": _chart(say("Moulting"), {"moulted": say("Moulting")}),
    },
    assumptions=(
        say("A season is the months whose share is above halfway between the lowest and the highest."),
        say("Females with eggs are landed as readily as others. Where the law has them put back, they are not."),
        INDEPENDENT,
    ),
    citations=(FONTELES,),
)
